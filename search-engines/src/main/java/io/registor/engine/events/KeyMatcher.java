package io.registor.engine.events;

import io.registor.protocol.events.EventProgram;
import io.registor.protocol.events.Tally;
import java.io.IOException;
import java.util.List;

/** Matches rows against a key table, in the drive and on the host alike. */
final class KeyMatcher {
  /** A table that grows needs half as much again, and the drive's may lie beside the host's. */
  private static final long MAX_BYTES = Runtime.getRuntime().maxMemory() / 5 * 2;

  final KeyTable table;

  private final Stepper stepper;
  private final Tallies tallies;
  private final EventProgram.Mode mode;
  private final boolean keepsRows;

  KeyMatcher(EventProgram program, Automaton automaton, Tallies tallies) {
    this.tallies = tallies;
    this.mode = program.mode();
    this.keepsRows = mode.detail() == EventProgram.Detail.ROWS;
    Tallies backwards = LogClock.suits(program) ? new Tallies() : tallies;
    this.stepper =
        DenseStepper.suits(automaton, program.window() != null)
            ? new DenseStepper(automaton, program.window(), keepsRows, backwards)
            : new ListStepper(automaton, program.window(), keepsRows, backwards);
    this.table = stepper.table;
  }

  /**
   * Steps a row that has a key.
   *
   * @param found what {@link KeyTable#find} gave for it
   * @return the key's slot, or a negative number if it needs none
   */
  int step(int found, Events events, int index, long row, MatchListener listener) {
    int slot = found < 0 ? admit(found, events, index) : found;
    if (slot >= 0) {
      long first = stepper.step(slot, events, index, row);
      if (first != Stepper.NO_ROW || keepsRows) {
        report(slot, first, events, index, row, listener);
      }
    }
    return slot;
  }

  /**
   * Steps rows from {@code from} on for as long as that is all there is to do: their keys are in
   * the slots that a glance from row {@code glanced} on gave, and the table cannot grow.
   *
   * @return the index of the next row
   */
  int stepKnown(
      int[] slots,
      int glanced,
      Events events,
      int from,
      int to,
      long rowsBefore,
      MatchListener listener) {
    if (keepsRows || !(stepper instanceof DenseStepper dense)) {
      return from;
    }
    int index = from;
    while (true) {
      index = dense.stepUntilMatch(slots, glanced, events, index, to, rowsBefore);
      if (dense.match == Stepper.NO_ROW) {
        return index;
      }
      report(
          slots[index - 1 - glanced], dense.match, events, index - 1, rowsBefore + index, listener);
    }
  }

  /** Fails before the heap would. */
  void checkMemory() throws IOException {
    if (table.memoryBytes() > MAX_BYTES) {
      throw new IOException(
          "the partial matches need more than "
              + (MAX_BYTES >> 20)
              + " MiB; give Java a larger heap, as with REGISTOR_JAVA_OPTS=-Xmx8g");
    }
  }

  /** Takes a key that is not idle out of the table. */
  KeyState remove(int slot) {
    KeyState saved = stepper.save(slot, keepsRows ? table.takeHistory(slot).from(0) : List.of());
    table.clear(slot);
    return saved;
  }

  /** Takes over a key, which is that of a row in {@code events}. */
  void restore(KeyState saved, Events events, int index) {
    int found = table.find(events, index);
    int slot = found < 0 ? table.add(events, index, ~found) : found;
    table.clear(slot);
    stepper.restore(slot, saved);
    if (keepsRows) {
      History history = new History();
      saved.rows().forEach(history::add);
      table.putHistory(slot, history);
    }
  }

  private int admit(int found, Events events, int index) {
    return stepper.starts(events, index) ? table.add(events, index, ~found) : found;
  }

  private void report(
      int slot, long first, Events events, int index, long row, MatchListener listener) {
    History history = keepsRows ? table.takeHistory(slot) : null;
    if (history != null) {
      history.add(new KeptRow(row, events.texts[index]));
    }
    if (first != Stepper.NO_ROW) {
      tallies.add(Tally.MATCHES, 1);
      if (mode.detail() != EventProgram.Detail.COUNT) {
        listener.match(
            table.key(slot), first, row, history == null ? List.of() : history.from(first));
      }
      if (!mode.overlaps()) {
        table.clear(slot);
      }
    }
    if (history != null && !table.isIdle(slot)) {
      history.dropBefore(stepper.earliestStart(slot));
      table.putHistory(slot, history);
    }
  }
}
