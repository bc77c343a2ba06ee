package io.registor.spark.drive;

import static java.util.Objects.requireNonNull;

import io.registor.engine.query.Cells;
import io.registor.engine.rows.Value;
import io.registor.host.internal.Results;
import io.registor.host.internal.rows.RowNotes;
import io.registor.protocol.query.QueryProgram;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Layout;
import io.registor.protocol.rows.Op;
import io.registor.protocol.rows.RowInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answer to a small query about a file: its layout and a few rows. */
public record Probe(Layout layout, List<List<Cell>> rows) {
  /**
   * One value.
   *
   * @param key its name, if the record gives one
   */
  public record Cell(String key, @Nullable String text) {}

  /** Asks for the first rows that pass: some values of each, or all its fields if none is named. */
  public static Probe run(
      DriveLink link,
      Split split,
      RowInput input,
      @Nullable Expr where,
      List<Expr> values,
      int limit)
      throws IOException {
    QueryProgram program =
        new QueryProgram(input, where, false, values, values.isEmpty(), List.of(), limit, null);
    RowNotes notes = new RowNotes(input);
    List<List<Cell>> rows = new ArrayList<>();
    Results<Split> search = link.search(program.toImage(), List.of(split));
    try {
      for (Results.Event event; (event = search.next()) != Results.Event.DONE; ) {
        if (event == Results.Event.FAILED) {
          throw FileFailure.of(split, search.failure());
        }
        PayloadReader message =
            event == Results.Event.RECORD ? notes.accept(search.type(), search.payload()) : null;
        if (message != null) {
          message.number();
          for (long left = message.number(); left > 0; left--) {
            rows.add(row(message, values.size(), requireNonNull(notes.layout())));
          }
        }
      }
    } finally {
      link.finish(search);
    }
    return new Probe(requireNonNull(notes.layout()), rows);
  }

  /** Reads so many rows for their layout and their faults alone, and moves none. */
  public static Layout layout(DriveLink link, Split split, RowInput input, int rows)
      throws IOException {
    return run(link, split, input, null, List.of(Expr.of(Op.NULL)), rows).layout;
  }

  private static List<Cell> row(PayloadReader in, int values, Layout layout) throws IOException {
    List<Cell> cells = new ArrayList<>();
    Value value = new Value();
    while ((values == 0 || cells.size() < values) && Cells.read(in, value)) {
      String key = "";
      if (values == 0 && layout.format().isKeyed()) {
        key = value.toString();
        Cells.read(in, value);
      }
      cells.add(new Cell(key, value.isNull() ? null : value.toString()));
    }
    return cells;
  }
}
