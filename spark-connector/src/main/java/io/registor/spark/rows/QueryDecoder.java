package io.registor.spark.rows;

import static java.util.Objects.requireNonNull;

import io.registor.host.internal.rows.RowNotes;
import io.registor.protocol.query.QueryProgram;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.rows.Column;
import io.registor.protocol.rows.Layout;
import io.registor.protocol.rows.RowRecords;
import io.registor.spark.drive.FileFailure;
import io.registor.spark.drive.Split;
import io.registor.spark.read.Decoder;
import java.io.IOException;
import java.util.List;

/** Puts together the messages of a query. */
abstract class QueryDecoder implements Decoder {
  final QueryProgram program;
  private final Split split;
  private final RowNotes notes;

  QueryDecoder(QueryProgram program, Split split) {
    this.program = program;
    this.split = split;
    this.notes = new RowNotes(program.input());
  }

  /** The message lasts until {@link #next} has given null. */
  abstract void take(PayloadReader message) throws MalformedResultException;

  @Override
  public final void accept(int type, PayloadReader payload) throws IOException {
    PayloadReader message = notes.accept(type, payload);
    if (message != null) {
      take(message);
    } else if (type == RowRecords.LAYOUT) {
      checkHeader(requireNonNull(notes.layout()));
    }
  }

  /** A file without the others' header would lose its first row, and give NULLs for the rest. */
  private void checkHeader(Layout layout) throws FileFailure {
    List<Column> columns = program.input().columns();
    if (program.input().framing() != null
        && !layout.names().isEmpty()
        && columns.stream().anyMatch(Column::isNamed)
        && layout.bindings().stream().allMatch(binding -> binding.column() < 0)) {
      throw new FileFailure(
          split,
          Layout.unknownField(columns.getFirst().name(), layout.names(), layout.width()),
          null);
    }
  }

  @Override
  public final long skippedRows() {
    return notes.skippedRows();
  }
}
