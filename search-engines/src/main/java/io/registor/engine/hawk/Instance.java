package io.registor.engine.hawk;

import io.registor.protocol.nvme.StatusException;
import java.util.ArrayList;
import java.util.List;

/**
 * One accelerator instance: 8W pattern automata for a shard of the patterns, and the intermediate
 * match unit, which intersects their PMVs into the intermediate match vector (IMV).
 */
final class Instance {
  /** The query's number for each pattern of the shard. */
  final int[] patternNumbers;

  /** Of the part of the IMV that belongs to one lane. */
  final int laneWords;

  final int mostStates;

  /** What the simulation keeps, which is less than the hardware does. */
  final long heapBytes;

  private final int width;

  /** The tables of all automata, by lane and then bit, with their states numbered through. */
  private final int[] next;

  /**
   * The PMVs, a column at a time: most lanes look at the first few only, which stay in the cache.
   */
  private final long[][] columns;

  private final int[] latched;
  private final int[] reached;

  Instance(List<MaskedString> shard, int[] patternNumbers, Resources resources, long budgetBytes)
      throws StatusException {
    this.patternNumbers = patternNumbers;
    this.laneWords = Math.ceilDiv(shard.size(), Long.SIZE);
    this.width = resources.width();
    this.latched = new int[Byte.SIZE * width];
    this.reached = new int[latched.length];
    List<BitSplitAutomaton> automata = new ArrayList<>();
    long used = 0;
    int states = 0;
    for (int index = 0; index < latched.length; index++) {
      PaddedPatterns padded =
          new PaddedPatterns(shard, width, index / Byte.SIZE, index % Byte.SIZE);
      automata.add(new BitSplitAutomaton(padded, resources, budgetBytes - used));
      latched[index] = states;
      states += automata.getLast().states();
      used += automata.getLast().heapBytes();
    }
    this.heapBytes = used;
    this.mostStates = automata.stream().mapToInt(BitSplitAutomaton::states).max().orElseThrow();
    this.next = new int[2 * states];
    this.columns = new long[Math.min(width, PaddedPatterns.longest(shard))][states * laneWords];
    for (int index = 0; index < latched.length; index++) {
      load(automata.get(index), latched[index]);
    }
  }

  private void load(BitSplitAutomaton automaton, int firstState) {
    for (int state = 0; state < automaton.states(); state++) {
      int entry = firstState + state;
      next[2 * entry] = firstState + automaton.next(state, 0);
      next[2 * entry + 1] = firstState + automaton.next(state, 1);
      for (int word = 0; word < columns.length * laneWords; word++) {
        columns[word / laneWords][entry * laneWords + word % laneWords] =
            automaton.partialMatches(state, word);
      }
    }
  }

  /** Each automaton looks up its bit of the window. Until {@link #latch} this can be done over. */
  void lookUp(byte[] window) {
    for (int index = 0; index < latched.length; index++) {
      int input = window[index / Byte.SIZE] >> (index % Byte.SIZE) & 1;
      reached[index] = next[2 * latched[index] + input];
    }
  }

  /** The clock's edge. */
  void latch() {
    System.arraycopy(reached, 0, latched, 0, reached.length);
  }

  /** A word of the IMV: the patterns that end in this lane, since all automata say they may. */
  long intermediateMatches(int endLane, int word) {
    long matches = -1L;
    for (int column = 0; column < columns.length && matches != 0; column++) {
      int first = Byte.SIZE * (column <= endLane ? endLane - column : endLane - column + width);
      for (int index = first; index < first + Byte.SIZE; index++) {
        matches &= columns[column][reached[index] * laneWords + word];
      }
    }
    return matches;
  }
}
