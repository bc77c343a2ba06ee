package io.registor.engine.events;

import io.registor.protocol.events.Tally;
import io.registor.protocol.events.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * For a small rule. A key is one word for each state: the latest start, or zero. A table says, for
 * each vector of predicate bits, which states feed which, so a step is a few masks and maxima. It
 * has no branch that the rows decide, since a wrong guess costs more than all the rest.
 *
 * <p>With a window, the whole part of the time of the key's last row follows, and then that of each
 * start. Their fractions get three more words only once a time has one.
 */
final class DenseStepper extends Stepper {
  private static final int MAX_STATES = 4;

  /**
   * A rule with fewer gets states that are never reached. With a window it may have no more, or a
   * million keys would take too much memory.
   */
  private static final int FEW_STATES = 2;

  private static final int MASKS = (FEW_STATES + 1) * (FEW_STATES + 1);
  private static final int MAX_PREDICATES = 10;

  /** A target's sources take a bit for each state, and the next for a fresh start. */
  private static final int SOURCE_BITS = MAX_STATES + 1;

  // With a window: where the times lie among a key's words.
  private static final int LAST_TIME = FEW_STATES;
  private static final int START_TIMES = LAST_TIME + 1;
  private static final int TIMES = 1 + FEW_STATES;

  /** By predicate bits: the sources of a match, then those of each state. */
  private final int[] moves;

  /** With two states and no window, the same with a word for each bit. */
  private final long[] masks;

  /** With a window, the same as {@link #picks} gives them, for each order of the two starts. */
  private final int[] picked;

  /** A start and its time: none, those of the two states, and the fresh one. */
  private final long[] offers = new long[8];

  private final long[] offeredFractions = new long[4];
  private boolean hasFractions;

  private final int states;
  private final int freshSources;
  private final @Nullable Window window;
  private final Tallies tallies;

  /** The start of the match at which {@link #stepUntilMatch} stopped, if it did. */
  long match;

  /** By source, before the step in hand. */
  private final long[] starts = new long[SOURCE_BITS];

  DenseStepper(Automaton automaton, @Nullable Window window, boolean keepsRows, Tallies tallies) {
    int states = Math.max(FEW_STATES, automaton.stateCount);
    super(
        automaton,
        new KeyTable(
            states, window == null ? 0 : TIMES, window == null ? 0 : TIMES, false, keepsRows));
    this.window = window;
    this.tallies = tallies;
    this.states = states;
    moves = new int[1 << automaton.filledBy.length];
    long[] filled = new long[1];
    for (int truths = 0; truths < moves.length; truths++) {
      automaton.fill(new long[] {truths}, 0, 1, filled);
      for (int state = 0; state <= automaton.stateCount; state++) {
        moves[truths] |=
            targets(automaton.enabled[state][0] & filled[0])
                << (state == automaton.stateCount ? states : state);
      }
    }
    masks = new long[states == FEW_STATES && window == null ? MASKS * moves.length : 0];
    for (int at = 0; at < masks.length; at++) {
      int target = at % MASKS / (FEW_STATES + 1);
      masks[at] = pick(-1, moves[at / MASKS], SOURCE_BITS * target + at % (FEW_STATES + 1));
    }
    picked = new int[window == null ? 0 : 2 * moves.length];
    for (int at = 0; at < picked.length; at++) {
      picked[at] = picks(moves[at / 2], at % 2 == 1);
    }
    freshSources = 0b00001_00001_00001_00001_00001 << states;
  }

  static boolean suits(Automaton automaton, boolean timed) {
    return automaton.stateCount <= (timed ? FEW_STATES : MAX_STATES)
        && automaton.words == 1
        && automaton.filledBy.length <= MAX_PREDICATES;
  }

  @Override
  boolean starts(Events events, int index) {
    return (moves[(int) events.truths[index]] & freshSources) != 0;
  }

  @Override
  long step(int slot, Events events, int index, long row) {
    return window == null
        ? stepPlain(slot, moves[(int) events.truths[index]], row)
        : stepTimed(slot, events, index, row, window);
  }

  /**
   * Steps the rows from {@code from} on whose slots are known, up to and including one that ends a
   * match, and returns the index of the next. {@code slots} starts with that of row {@code first}.
   */
  int stepUntilMatch(int[] slots, int first, Events events, int from, int to, long rowsBefore) {
    if (window == null && states == FEW_STATES) {
      return stepTwoStates(slots, first, events.truths, from, to, rowsBefore);
    } else if (window != null && !hasFractions) {
      return stepWholeTimes(slots, first, events, from, to, rowsBefore, window.whole());
    }
    int index = from;
    long start = NO_ROW;
    for (; index != to && start == NO_ROW && slots[index - first] >= 0; index++) {
      start = step(slots[index - first], events, index, rowsBefore + index + 1);
    }
    match = start;
    return index;
  }

  @Override
  long earliestStart(int slot) {
    long earliest = Long.MAX_VALUE;
    for (int state = 0; state < states; state++) {
      long start = table.cells[slot * table.stride + 1 + state];
      earliest = start == NO_ROW ? earliest : Math.min(earliest, start);
    }
    return earliest;
  }

  @Override
  KeyState save(int slot, List<KeptRow> rows) {
    int at = slot * table.stride + 1;
    List<KeyState.Partial> partials = new ArrayList<>();
    for (int state = 0; state < states; state++) {
      int timeAt = at + START_TIMES + state;
      if (table.cells[at + state] != NO_ROW) {
        partials.add(
            new KeyState.Partial(
                automaton.positionOf[state],
                table.cells[at + state],
                time(timeAt),
                fraction(timeAt)));
      }
    }
    return new KeyState(
        table.key(slot), partials, time(at + LAST_TIME), fraction(at + LAST_TIME), rows);
  }

  @Override
  void restore(int slot, KeyState saved) {
    allow(saved.fraction());
    for (KeyState.Partial partial : saved.partials()) {
      allow(partial.fraction());
    }
    int at = slot * table.stride + 1;
    setTime(at + LAST_TIME, saved.whole(), saved.fraction());
    for (KeyState.Partial partial : saved.partials()) {
      int state = automaton.stateOf[partial.position()];
      if (partial.firstRow() > table.cells[at + state]) {
        table.cells[at + state] = partial.firstRow();
        setTime(at + START_TIMES + state, partial.whole(), partial.fraction());
      }
    }
  }

  /** Two states stay in registers. */
  private int stepTwoStates(
      int[] slots, int first, long[] truths, int from, int to, long rowsBefore) {
    long[] cells = table.cells;
    long[] mask = masks;
    int index = from;
    long found = NO_ROW;
    for (; index != to && found == NO_ROW && slots[index - first] >= 0; index++) {
      int at = (1 + FEW_STATES) * slots[index - first] + 1;
      int move = MASKS * (int) truths[index];
      long row = rowsBefore + index + 1;
      long a = cells[at];
      long b = cells[at + 1];
      found = Math.max(Math.max(a & mask[move], b & mask[move + 1]), row & mask[move + 2]);
      cells[at] = Math.max(Math.max(a & mask[move + 3], b & mask[move + 4]), row & mask[move + 5]);
      cells[at + 1] =
          Math.max(Math.max(a & mask[move + 6], b & mask[move + 7]), row & mask[move + 8]);
    }
    match = found;
    return index;
  }

  /**
   * The same with a window, while all times are whole. It stops before a row whose time is not, or
   * runs backwards. A state takes its start and that one's time from a list, by an index.
   */
  private int stepWholeTimes(
      int[] slots, int first, Events events, int from, int to, long rowsBefore, long window) {
    long[] cells = table.cells;
    long[] truths = events.truths;
    long[] times = events.times;
    long[] offers = this.offers;
    int index = from;
    long found = NO_ROW;
    for (; index != to && found == NO_ROW && slots[index - first] >= 0; index++) {
      int at = (1 + FEW_STATES + TIMES) * slots[index - first] + 1;
      long time = times[2 * index];
      if (times[2 * index + 1] != 0 || time < cells[at + LAST_TIME]) {
        break;
      }
      long timeOfA = cells[at + START_TIMES];
      long timeOfB = cells[at + START_TIMES + 1];
      long a = cells[at] & ~Moments.beyond(time - timeOfA, window);
      long b = cells[at + 1] & ~Moments.beyond(time - timeOfB, window);
      offers[2] = a;
      offers[3] = timeOfA;
      offers[4] = b;
      offers[5] = timeOfB;
      offers[6] = rowsBefore + index + 1;
      offers[7] = time;
      int picks = picked[2 * (int) truths[index] + (int) ((a - b) >>> 63)];
      found = offers[picks & 6];
      cells[at] = offers[picks >>> 3 & 6];
      cells[at + 1] = offers[picks >>> 6 & 6];
      cells[at + LAST_TIME] = time;
      cells[at + START_TIMES] = offers[(picks >>> 3 & 6) + 1];
      cells[at + START_TIMES + 1] = offers[(picks >>> 6 & 6) + 1];
    }
    match = found;
    return index;
  }

  /** For each target, three bits that say where in {@link #offers} its latest source is. */
  private int picks(int move, boolean bIsLater) {
    int picks = 0;
    for (int target = 0; target <= FEW_STATES; target++) {
      int sources = move >>> (SOURCE_BITS * target) & 0b111;
      int latest =
          sources == 0b011 && !bIsLater ? 1 : Integer.SIZE - Integer.numberOfLeadingZeros(sources);
      picks |= (2 * latest) << (3 * target);
    }
    return picks;
  }

  /** Its loops are not counted ones: they are so short that unrolling costs more than it saves. */
  private long stepPlain(int slot, int move, long row) {
    long[] cells = table.cells;
    int at = slot * table.stride + 1;

    for (int state = 0; state != states; state++) {
      starts[state] = cells[at + state];
    }
    for (int state = 0; state != states; state++) {
      cells[at + state] = latest(move >>> (SOURCE_BITS * (state + 1)), row);
    }
    return latest(move, row);
  }

  private long stepTimed(int slot, Events events, int index, long row, Window window) {
    long whole = events.whole(index);
    long fraction = events.fraction(index);
    allow(fraction);
    long[] cells = table.cells;
    int at = slot * table.stride + 1;
    if (fraction == Events.NO_TIME
        || Moments.isBefore(whole, fraction, cells[at + LAST_TIME], fraction(at + LAST_TIME))) {
      tallies.add(Tally.BACKWARDS_ROWS, fraction == Events.NO_TIME || table.isIdle(slot) ? 0 : 1);
      Arrays.fill(cells, at, at + FEW_STATES, NO_ROW);
      if (fraction == Events.NO_TIME) {
        return NO_ROW;
      }
    }
    setTime(at + LAST_TIME, whole, fraction);
    for (int state = 0; state < FEW_STATES; state++) {
      long wholeOfStart = cells[at + START_TIMES + state];
      long fractionOfStart = fraction(at + START_TIMES + state);
      long expired = Moments.beyond(wholeOfStart, fractionOfStart, whole, fraction, window);
      offer(1 + state, cells[at + state] & ~expired, wholeOfStart, fractionOfStart);
    }
    offer(1 + FEW_STATES, row, whole, fraction);
    int picks = picked[2 * (int) events.truths[index] + (int) ((offers[2] - offers[4]) >>> 63)];
    for (int state = 0; state < FEW_STATES; state++) {
      int pick = picks >>> (3 * (state + 1)) & 6;
      cells[at + state] = offers[pick];
      setTime(at + START_TIMES + state, offers[pick + 1], offeredFractions[pick / 2]);
    }
    return offers[picks & 6];
  }

  private void offer(int source, long start, long whole, long fraction) {
    offers[2 * source] = start;
    offers[2 * source + 1] = whole;
    offeredFractions[source] = fraction;
  }

  /** Makes room for fractions, if this is the first. */
  private void allow(long fraction) {
    if (fraction > 0 && !hasFractions) {
      hasFractions = true;
      table.widen();
    }
  }

  private long latest(int sources, long fresh) {
    long latest = pick(fresh, sources, states);
    for (int state = 0; state != states; state++) {
      latest = Math.max(latest, pick(starts[state], sources, state));
    }
    return latest;
  }

  private static long pick(long start, int sources, int bit) {
    return start & -((sources >>> bit) & 1);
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

  private long time(int at) {
    return window == null ? 0 : table.cells[at];
  }

  private long fraction(int at) {
    return hasFractions ? table.cells[at + TIMES] : 0;
  }

  private void setTime(int at, long whole, long fraction) {
    if (window != null) {
      table.cells[at] = whole;
    }
    if (hasFractions) {
      table.cells[at + TIMES] = fraction;
    }
  }
}
