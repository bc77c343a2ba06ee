package io.registor.engine.events;

import static java.util.Objects.requireNonNull;

import io.registor.protocol.events.Tally;
import io.registor.protocol.events.Window;
import io.registor.protocol.events.Wiring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * For any rule. A key lists its active states, the latest start first, so the first entry to reach
 * a state has the latest start, the list stays sorted, and a window cuts off its tail. Time and
 * memory follow the states that are active, not the size of the pattern.
 *
 * <p>The key's word in the table is the list's length. With a window, the list opens with the time
 * of the key's last row, and each entry is followed by the time of its start.
 */
final class ListStepper extends Stepper {
  /** An entry is its first row, above its state. */
  private static final int STATE_BITS = Integer.numberOfTrailingZeros(Wiring.MAX_POSITIONS);

  private static final int STATE_MASK = Wiring.MAX_POSITIONS - 1;

  /** A list that can be no longer gets all its room at once, and so leaves no garbage. */
  private static final int SHORT_WORDS = 14;

  private final @Nullable Window window;
  private final int headWords;
  private final int entryWords;
  private final Tallies tallies;

  private final long[] filled;
  private final long[] next;

  /** By state: the step in which it was last reached. */
  private final long[] reachedAt;

  private long steps;
  private int nextLength;
  private long match;

  ListStepper(Automaton automaton, @Nullable Window window, boolean keepsRows, Tallies tallies) {
    super(automaton, new KeyTable(1, 0, 0, true, keepsRows));
    this.window = window;
    this.tallies = tallies;
    headWords = window == null ? 0 : 2;
    entryWords = 1 + headWords;
    filled = new long[automaton.words];
    next = new long[headWords + entryWords * automaton.stateCount];
    reachedAt = new long[automaton.stateCount];
  }

  @Override
  boolean starts(Events events, int index) {
    automaton.fill(events.truths, index * events.truthWords, events.truthWords, filled);
    long[] first = automaton.enabled[automaton.stateCount];
    long any = 0;
    for (int word = 0; word < filled.length; word++) {
      any |= first[word] & filled[word];
    }
    return any != 0;
  }

  @Override
  long step(int slot, Events events, int index, long row) {
    long[] list = table.list(slot);
    int length = (int) table.cells[2 * slot + 1];
    if (window != null) {
      next[0] = events.whole(index);
      next[1] = events.fraction(index);
      if (next[1] == Events.NO_TIME) {
        table.cells[2 * slot + 1] = 0;
        return NO_ROW;
      }
      length = list == null || length == 0 ? 0 : unexpired(list, length, window);
    }
    automaton.fill(events.truths, index * events.truthWords, events.truthWords, filled);
    steps++;
    match = NO_ROW;
    nextLength = headWords;
    advance(automaton.stateCount, row, next, 0);
    for (int at = headWords; list != null && at < length; at += entryWords) {
      advance((int) list[at] & STATE_MASK, list[at] >>> STATE_BITS, list, at + 1);
    }
    store(slot, list);
    return match;
  }

  @Override
  long earliestStart(int slot) {
    return requireNonNull(table.list(slot))[(int) table.cells[2 * slot + 1] - entryWords]
        >>> STATE_BITS;
  }

  @Override
  KeyState save(int slot, List<KeptRow> rows) {
    long[] list = requireNonNull(table.list(slot));
    boolean timed = window != null;
    List<KeyState.Partial> partials = new ArrayList<>();
    for (int at = headWords; at < table.cells[2 * slot + 1]; at += entryWords) {
      int position = automaton.positionOf[(int) list[at] & STATE_MASK];
      partials.add(
          new KeyState.Partial(
              position,
              list[at] >>> STATE_BITS,
              timed ? list[at + 1] : 0,
              timed ? list[at + 2] : 0));
    }
    return new KeyState(table.key(slot), partials, timed ? list[0] : 0, timed ? list[1] : 0, rows);
  }

  @Override
  void restore(int slot, KeyState saved) {
    List<KeyState.Partial> partials = new ArrayList<>(saved.partials());
    partials.sort(Comparator.comparingLong(KeyState.Partial::firstRow).reversed());
    steps++;
    nextLength = headWords;
    for (KeyState.Partial partial : partials) {
      long[] time = {partial.whole(), partial.fraction()};
      reach(automaton.stateOf[partial.position()], partial.firstRow(), time, 0);
    }
    if (window != null) {
      next[0] = saved.whole();
      next[1] = saved.fraction();
    }
    store(slot, table.list(slot));
  }

  /** The length of the part of a list that a row at the time in {@link #next} may extend. */
  private int unexpired(long[] list, int length, Window window) {
    if (Moments.isBefore(next[0], next[1], list[0], list[1])) {
      tallies.add(Tally.BACKWARDS_ROWS, 1);
      return 0;
    }
    int end = length;
    while (end > headWords
        && !Moments.within(list[end - 2], list[end - 1], next[0], next[1], window)) {
      end -= entryWords;
    }
    return end;
  }

  private void advance(int state, long start, long[] times, int timeAt) {
    long[] enabled = automaton.enabled[state];
    for (int word = automaton.fromWord[state]; word < automaton.toWord[state]; word++) {
      long reached = enabled[word] & filled[word];
      // No later entry has a later start, so none needs these positions.
      filled[word] &= ~reached;
      if ((reached & automaton.last[word]) != 0 && match == NO_ROW) {
        match = start;
      }
      for (; reached != 0; reached &= reached - 1) {
        int position = word * Long.SIZE + Long.numberOfTrailingZeros(reached);
        reach(automaton.stateOf[position], start, times, timeAt);
      }
    }
  }

  private void reach(int state, long start, long[] times, int timeAt) {
    if (state != Automaton.NO_STATE && reachedAt[state] != steps) {
      reachedAt[state] = steps;
      next[nextLength] = start << STATE_BITS | state;
      if (window != null) {
        next[nextLength + 1] = times[timeAt];
        next[nextLength + 2] = times[timeAt + 1];
      }
      nextLength += entryWords;
    }
  }

  private void store(int slot, long @Nullable [] list) {
    int length = nextLength == headWords ? 0 : nextLength;
    table.cells[2 * slot + 1] = length;
    if (length == 0) {
      return;
    }
    if (list == null || list.length < length) {
      table.setList(
          slot,
          Arrays.copyOf(next, next.length <= SHORT_WORDS ? next.length : length + length / 4));
    } else {
      for (int at = 0; at < length; at++) {
        list[at] = next[at];
      }
    }
  }
}
