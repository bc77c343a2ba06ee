package io.registor.tools.events;

import io.registor.host.internal.events.EventResults;
import io.registor.protocol.events.EventProgram;
import io.registor.protocol.events.Tally;
import io.registor.protocol.rows.Column;
import io.registor.protocol.rows.Layout;
import io.registor.tools.process.Console;
import java.util.List;

/** Tells of the rows that a rule could not use. */
final class Warnings {
  /** A search that is over sooner gives its totals alone. */
  private static final long PATIENCE_NANOS = 1_000_000_000;

  private static final int GROWTH = 10;
  private static final List<Tally> KINDS =
      List.of(Tally.BACKWARDS_ROWS, Tally.ROWS_WITHOUT_KEY, Tally.ROWS_WITHOUT_TIME, Tally.LOSSES);

  private final List<Column> columns;
  private final EventResults results;
  private final Console console;
  private final long[] told = new long[KINDS.size()];
  private final long startNanos = System.nanoTime();

  Warnings(EventProgram program, EventResults results, Console console) {
    this.columns = program.input().columns();
    this.results = results;
    this.console = console;
  }

  /** A table with none of the rule's fields has most likely lost its header, as in a rotation. */
  void tellIfForeign(String input, Layout layout) {
    boolean foreign = !columns.isEmpty() && layout.exhaustive() && !layout.isEmpty();
    for (int slot = 0; slot < columns.size(); slot++) {
      foreign &= columns.get(slot).isNamed() && layout.column(slot) < 0;
    }
    if (foreign) {
      console.complain(
          "warning: " + input + " has none of the rule's fields, so all are NULL there");
    }
  }

  /** For a live input, which may never end: the first of each kind, and then ever more rarely. */
  void tellSoFar(boolean endless) {
    if (endless || System.nanoTime() - startNanos > PATIENCE_NANOS) {
      tell(GROWTH, console);
    }
  }

  void tellTotals() {
    tell(1, console);
  }

  /** For a signal's thread, which needs a console of its own. It may miss the very last rows. */
  void tellTotals(Console other) {
    tell(1, other);
  }

  private void tell(int growth, Console to) {
    for (int kind = 0; kind < told.length; kind++) {
      long count = results.count(KINDS.get(kind));
      if (count > told[kind] && count >= growth * told[kind]) {
        told[kind] = count;
        to.complain(
            "warning: " + count + (count == 1 ? " row " : " rows ") + fate(KINDS.get(kind)));
      }
    }
  }

  private static String fate(Tally kind) {
    return switch (kind) {
      case BACKWARDS_ROWS -> "ran backwards in time, and cleared any partial matches";
      case ROWS_WITHOUT_KEY -> "had no key, and took no part";
      case ROWS_WITHOUT_TIME ->
          "had no readable time, matched nothing and cleared any partial matches";
      default -> "or partial matches were lost, as events.lossy asks";
    };
  }
}
