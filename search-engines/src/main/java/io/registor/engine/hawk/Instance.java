package io.registor.engine.hawk;

import io.registor.protocol.nvme.StatusException;
import java.util.Arrays;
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

  private final int width;
  private final int columns;

  /** By lane, then bit. */
  private final BitSplitAutomaton[] automata;

  private final int[] latched;
  private final int[] reached;

  Instance(List<MaskedString> shard, int[] patternNumbers, Resources resources, long budgetBytes)
      throws StatusException {
    this.patternNumbers = patternNumbers;
    this.laneWords = Math.ceilDiv(shard.size(), Long.SIZE);
    this.width = resources.width();
    this.columns = Math.min(width, PaddedPatterns.longest(shard));
    this.automata = new BitSplitAutomaton[Byte.SIZE * width];
    this.latched = new int[automata.length];
    this.reached = new int[automata.length];
    long left = budgetBytes;
    for (int index = 0; index < automata.length; index++) {
      PaddedPatterns padded =
          new PaddedPatterns(shard, width, index / Byte.SIZE, index % Byte.SIZE);
      automata[index] = new BitSplitAutomaton(padded, resources, left);
      left -= automata[index].heapBytes();
    }
  }

  int mostStates() {
    return Arrays.stream(automata).mapToInt(BitSplitAutomaton::states).max().orElseThrow();
  }

  long heapBytes() {
    return Arrays.stream(automata).mapToLong(BitSplitAutomaton::heapBytes).sum();
  }

  /** Each automaton looks up its bit of the window. Until {@link #latch} this can be done over. */
  void lookUp(byte[] window) {
    for (int index = 0; index < automata.length; index++) {
      int input = window[index / Byte.SIZE] >> (index % Byte.SIZE) & 1;
      reached[index] = automata[index].next(latched[index], input);
    }
  }

  /** The clock's edge. */
  void latch() {
    System.arraycopy(reached, 0, latched, 0, reached.length);
  }

  /** A word of the IMV: the patterns that end in this lane, since all automata say they may. */
  long intermediateMatches(int endLane, int word) {
    long matches = -1L;
    for (int column = 0; column < columns && matches != 0; column++) {
      int first = Byte.SIZE * (column <= endLane ? endLane - column : endLane - column + width);
      for (int index = first; index < first + Byte.SIZE; index++) {
        matches &= automata[index].partialMatches(reached[index], column * laneWords + word);
      }
    }
    return matches;
  }
}
