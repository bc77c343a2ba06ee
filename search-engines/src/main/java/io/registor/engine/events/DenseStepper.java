package io.registor.engine.events;

import java.util.ArrayList;
import java.util.List;

/**
 * For a small rule without a window. A key is one word for each state: the latest start, or zero. A
 * table says, for each vector of predicate bits, which states feed which, so a step is a few masks
 * and maxima and has no branch that depends on the data.
 */
final class DenseStepper extends Stepper {
  private static final int MAX_STATES = KeyTable.MAX_STATE_WORDS;
  private static final int MAX_PREDICATES = 10;

  /** A target's sources take a bit for each state, and this one for a fresh start. */
  private static final int FRESH = MAX_STATES;

  private static final int SOURCE_BITS = FRESH + 1;

  /** The fresh start's bit of every target. */
  private static final int ANY_FRESH = 0b10000_10000_10000_10000_10000;

  /** By predicate bits: the sources of a match, then those of each state. */
  private final int[] moves;

  private final int stateCount;

  DenseStepper(Automaton automaton, boolean keepsRows) {
    super(automaton, new KeyTable(automaton.stateCount, false, keepsRows));
    stateCount = automaton.stateCount;
    moves = new int[1 << automaton.filledBy.length];
    long[] filled = new long[1];
    for (int truths = 0; truths < moves.length; truths++) {
      automaton.fill(new long[] {truths}, 0, 1, filled);
      for (int state = 0; state <= stateCount; state++) {
        long reached = automaton.enabled[state][0] & filled[0];
        moves[truths] |= targets(reached) << (state == stateCount ? FRESH : state);
      }
    }
  }

  static boolean suits(Automaton automaton) {
    return automaton.stateCount <= MAX_STATES
        && automaton.words == 1
        && automaton.filledBy.length <= MAX_PREDICATES;
  }

  @Override
  boolean starts(Events events, int index) {
    return (moves[(int) events.truths[index]] & ANY_FRESH) != 0;
  }

  @Override
  long step(int slot, Events events, int index, long row) {
    long[] cells = table.cells;
    int at = slot * (stateCount + 1) + 1;
    int move = moves[(int) events.truths[index]];
    // Words past the key's own are read too, but no move selects them.
    long a = cells[at];
    long b = cells[at + 1];
    long c = cells[at + 2];
    long d = cells[at + 3];
    for (int state = 0; state < stateCount; state++) {
      cells[at + state] = latest(move >>> (SOURCE_BITS * (state + 1)), a, b, c, d, row);
    }
    return latest(move, a, b, c, d, row);
  }

  @Override
  long earliestStart(int slot) {
    long earliest = Long.MAX_VALUE;
    for (int state = 0; state < stateCount; state++) {
      long start = table.cells[slot * table.stride + 1 + state];
      earliest = start == NO_ROW ? earliest : Math.min(earliest, start);
    }
    return earliest;
  }

  @Override
  KeyState save(int slot, List<KeptRow> rows) {
    List<KeyState.Partial> partials = new ArrayList<>();
    for (int state = 0; state < stateCount; state++) {
      long start = table.cells[slot * table.stride + 1 + state];
      if (start != NO_ROW) {
        partials.add(new KeyState.Partial(automaton.positionOf[state], start, 0, 0));
      }
    }
    return new KeyState(table.key(slot), partials, 0, 0, rows);
  }

  @Override
  void restore(int slot, KeyState saved) {
    for (KeyState.Partial partial : saved.partials()) {
      int at = slot * table.stride + 1 + automaton.stateOf[partial.position()];
      table.cells[at] = Math.max(table.cells[at], partial.firstRow());
    }
  }

  /** The lowest source bit of each target that these positions lead to. */
  private int targets(long reached) {
    int targets = (reached & automaton.last[0]) != 0 ? 1 : 0;
    for (long bits = reached; bits != 0; bits &= bits - 1) {
      int state = automaton.stateOf[Long.numberOfTrailingZeros(bits)];
      targets |= state == Automaton.NO_STATE ? 0 : 1 << (SOURCE_BITS * (state + 1));
    }
    return targets;
  }

  private static long latest(int sources, long a, long b, long c, long d, long row) {
    long old =
        max(
            max(pick(a, sources, 0), pick(b, sources, 1)),
            max(pick(c, sources, 2), pick(d, sources, 3)));
    return max(old, pick(row, sources, FRESH));
  }

  private static long pick(long start, int sources, int bit) {
    return start & -(sources >>> bit & 1);
  }

  /** Of numbers that are not negative. The JIT may make a branch of {@link Math#max}. */
  private static long max(long x, long y) {
    return x - ((x - y) & (x - y) >> 63);
  }
}
