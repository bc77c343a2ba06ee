package io.registor.engine.events;

import java.util.List;

/** Moves one key's partial matches on by a row. It decides how they lie in the key table. */
abstract class Stepper {
  /** Rows count from 1, so this is no row. */
  static final long NO_ROW = 0;

  final Automaton automaton;
  final KeyTable table;

  Stepper(Automaton automaton, KeyTable table) {
    this.automaton = automaton;
    this.table = table;
  }

  /** Whether a row would do anything to an idle key. */
  abstract boolean starts(Events events, int index);

  /** Returns the latest start of a match that this row ends, or {@link #NO_ROW}. */
  abstract long step(int slot, Events events, int index, long row);

  /** The earliest start that a key which is not idle still has. */
  abstract long earliestStart(int slot);

  abstract KeyState save(int slot, List<KeptRow> rows);

  /** Into an idle key. Every position of {@code saved} must have a state. */
  abstract void restore(int slot, KeyState saved);
}
