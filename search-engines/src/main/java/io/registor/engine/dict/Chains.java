package io.registor.engine.dict;

import io.registor.protocol.dict.Phrases;

/**
 * The phrases as a trie of symbols: Polig's multi-token chains, which share their beginnings. A
 * node is a register of a chain. It points to a block of the entries that end there, as in his
 * cascaded lookup. Nodes are numbered breadth first from the root, 0. Immutable.
 *
 * <p>Failure links let one node stand for all that are live, where a token is at most one symbol.
 */
final class Chains {
  static final int ROOT = 0;

  private final int[] firstNodes;
  private final LongMap laterNodes = new LongMap();
  private final boolean[] continues;
  private final int[] depths;
  private final int[] failures;

  /** The nearest node with entries along the failure links, or the root. */
  private final int[] nextEndings;

  private final int[] pointers;
  private final int[] results;
  private int nodeCount = 1;

  Chains(Phrases phrases) {
    int room = phrases.symbols().length + 1;
    firstNodes = new int[phrases.symbolCount()];
    continues = new boolean[room];
    depths = new int[room];
    failures = new int[room];
    int[] endings = addLevelByLevel(phrases.lengths(), phrases.symbols());
    pointers = new int[nodeCount + 2];
    results = new int[endings.length];
    for (int node : endings) {
      pointers[node + 2]++;
    }
    for (int node = 2; node < pointers.length; node++) {
      pointers[node] += pointers[node - 1];
    }
    for (int entry = 0; entry < endings.length; entry++) {
      results[pointers[endings[entry] + 1]++] = entry + 1;
    }
    nextEndings = new int[nodeCount];
    for (int node = 1; node < nodeCount; node++) {
      nextEndings[node] = isEnding(failures[node]) ? failures[node] : nextEndings[failures[node]];
    }
  }

  /** Returns the node at which each entry ends. */
  private int[] addLevelByLevel(int[] lengths, int[] symbols) {
    int[] nodes = new int[lengths.length];
    int[] firstSymbols = new int[lengths.length];
    int[] unfinished = new int[lengths.length];
    for (int entry = 1; entry < lengths.length; entry++) {
      firstSymbols[entry] = firstSymbols[entry - 1] + lengths[entry - 1];
      unfinished[entry] = entry;
    }
    for (int depth = 0, count = lengths.length; count > 0; depth++) {
      int kept = 0;
      for (int index = 0; index < count; index++) {
        int entry = unfinished[index];
        nodes[entry] = add(nodes[entry], symbols[firstSymbols[entry] + depth]);
        unfinished[kept] = entry;
        kept += lengths[entry] > depth + 1 ? 1 : 0;
      }
      count = kept;
    }
    return nodes;
  }

  private int add(int parent, int symbol) {
    int node = child(parent, symbol);
    if (node != ROOT) {
      return node;
    }
    node = nodeCount++;
    depths[node] = depths[parent] + 1;
    continues[parent] = true;
    if (parent == ROOT) {
      firstNodes[symbol] = node;
    } else {
      failures[node] = follow(failures[parent], symbol);
      laterNodes.add(edge(parent, symbol), node);
    }
    return node;
  }

  private static long edge(int node, int symbol) {
    return (long) node << Integer.SIZE | symbol;
  }

  /** The root if there is none. */
  int child(int node, int symbol) {
    return node == ROOT ? firstNodes[symbol] : (int) laterNodes.get(edge(node, symbol));
  }

  /** The deepest live node after the symbol, given the deepest before it. */
  int follow(int deepest, int symbol) {
    for (int node = deepest; ; node = failures[node]) {
      int child = continues[node] ? child(node, symbol) : ROOT;
      if (child != ROOT || node == ROOT) {
        return child;
      }
    }
  }

  int depth(int node) {
    return depths[node];
  }

  boolean continues(int node) {
    return continues[node];
  }

  int failure(int node) {
    return failures[node];
  }

  int nextEnding(int node) {
    return nextEndings[node];
  }

  boolean isEnding(int node) {
    return firstResult(node) < firstResult(node + 1);
  }

  /** A node's results end where those of the next begin. */
  int firstResult(int node) {
    return pointers[node];
  }

  int key(int result) {
    return results[result];
  }
}
