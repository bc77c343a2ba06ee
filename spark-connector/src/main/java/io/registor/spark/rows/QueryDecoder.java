package io.registor.spark.rows;

import static java.util.Objects.requireNonNull;

import io.registor.host.internal.rows.RowNotes;
import io.registor.protocol.query.QueryProgram;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.rows.RowRecords;
import io.registor.spark.drive.Split;
import io.registor.spark.read.Decoder;
import java.io.IOException;

/** Puts together the messages of a query. */
abstract class QueryDecoder implements Decoder {
  final QueryProgram program;
  private final ExpectedHeader header;
  private final Split split;
  private final RowNotes notes;

  QueryDecoder(QueryProgram program, ExpectedHeader header, Split split) {
    this.header = header;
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
      header.check(program.input(), split, requireNonNull(notes.layout()));
    }
  }

  @Override
  public final long skippedRows() {
    return notes.skippedRows();
  }
}
