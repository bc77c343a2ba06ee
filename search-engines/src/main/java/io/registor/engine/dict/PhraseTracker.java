package io.registor.engine.dict;

import io.registor.engine.automata.IntList;

/** Follows the phrases that are under way in one stream, a token at a time. */
final class PhraseTracker {
  final OpenTokens open = new OpenTokens();

  /** The live nodes, the deepest first. With failure links, that one is enough. */
  private IntList live = new IntList();

  private IntList nextLive = new IntList();
  private int endings;
  private int results;

  /** Takes a token that is one symbol or none, in time that does not grow with the phrases. */
  void follow(Chains chains, long start, long end, int word) {
    int deepest = live.size() == 0 ? Chains.ROOT : live.get(0);
    live.truncate(0);
    int node = word == TokenList.UNKNOWN ? Chains.ROOT : chains.follow(deepest, word);
    if (node == Chains.ROOT) {
      return;
    }
    open.open(start);
    for (int ending = node; ending != Chains.ROOT; ending = chains.nextEnding(ending)) {
      noteHits(chains, ending, end);
    }
    while (!chains.continues(node)) {
      node = chains.failure(node);
    }
    live.add(node);
  }

  /** Takes a token that is any number of symbols, and shifts every chain, as the hardware does. */
  void shift(Chains chains, long start, long end, IntList symbols) {
    endings = 0;
    results = 0;
    open.open(start);
    live.add(Chains.ROOT);
    nextLive.truncate(0);
    for (int index = 0; index < live.size(); index++) {
      for (int symbol = 0; symbol < symbols.size(); symbol++) {
        int node = chains.child(live.get(index), symbols.get(symbol));
        if (node != Chains.ROOT) {
          noteHits(chains, node, end);
          if (chains.continues(node)) {
            nextLive.add(node);
          }
        }
      }
    }
    IntList spare = live;
    live = nextLive;
    nextLive = spare;
  }

  private void noteHits(Chains chains, int node, long end) {
    int first = chains.firstResult(node);
    int last = chains.firstResult(node + 1);
    for (int result = first; result < last; result++) {
      open.add(chains.depth(node), end, chains.key(result));
    }
    endings += first < last ? 1 : 0;
    results += last - first;
  }

  /** The chains that ended at the last shift. */
  int endings() {
    return endings;
  }

  /** The hits that they gave. */
  int results() {
    return results;
  }

  /** How many of the last tokens may still start a hit. */
  int liveTokens(Chains chains) {
    return live.size() == 0 ? 0 : chains.depth(live.get(0));
  }
}
