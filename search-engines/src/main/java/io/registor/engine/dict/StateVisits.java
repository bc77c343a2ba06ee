package io.registor.engine.dict;

import io.registor.protocol.dict.Literals;
import java.util.Arrays;

/**
 * Counts how often each state is visited in a sample, to choose the hot ones. One thread uses it.
 */
public final class StateVisits {
  /** As many as could have rows. */
  private static final int MAX_RANKED = 1 << 18;

  private final Literals literals;
  private final Automaton automaton;
  private final int[] visits;

  public StateVisits(Literals literals) {
    this.literals = literals;
    this.automaton = new Tables(literals).automaton();
    this.visits = new int[literals.trie().stateCount()];
  }

  /** Runs over a sample. All together must be under 2 GiB. */
  public void add(byte[] sample) {
    byte[] text = sample;
    int length = sample.length;
    if (literals.folding().isWide()) {
      text = new byte[length];
      length = literals.folding().fold(sample, 0, length, text);
    }
    for (int at = length - 1, state = Automaton.ROOT; at >= 0; at--) {
      visits[automaton.trieState(state)]++;
      state = automaton.next(state, text[at]);
    }
  }

  /** By state of the trie. Do not write to it. */
  public int[] counts() {
    return visits;
  }

  /**
   * The same strings, with the visited states ranked. A state ranks no lower than its children or
   * than those that fail to it, since its row is needed to make theirs.
   */
  public Literals trained() {
    int[] parents = literals.trie().parents();
    int[] heat = visits.clone();
    heat[0] = Integer.MAX_VALUE;
    int visited = 1;
    for (int state = heat.length - 1; state > 0; state--) {
      int failure = automaton.trieState(automaton.failure(state));
      heat[failure] = Math.max(heat[failure], heat[state]);
      heat[parents[state]] = Math.max(heat[parents[state]], heat[state]);
      visited += heat[state] > 0 ? 1 : 0;
    }
    long[] order = new long[visited];
    for (int state = 0, count = 0; count < visited; state++) {
      if (heat[state] > 0) {
        order[count++] = (long) -heat[state] << Integer.SIZE | state;
      }
    }
    Arrays.sort(order);
    int[] ranked = new int[Math.min(visited, MAX_RANKED)];
    for (int rank = 0; rank < ranked.length; rank++) {
      ranked[rank] = (int) order[rank];
    }
    return new Literals(literals.trie(), literals.folding(), ranked);
  }
}
