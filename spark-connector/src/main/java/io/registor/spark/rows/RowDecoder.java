package io.registor.spark.rows;

import io.registor.engine.query.Cells;
import io.registor.engine.rows.Value;
import io.registor.protocol.query.QueryProgram;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.PayloadReader;
import io.registor.spark.drive.Split;
import io.registor.spark.read.Decoder;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a query without groups. */
final class RowDecoder extends QueryDecoder {
  private final Value[] cells;
  private PayloadReader rows = new PayloadReader();
  private long left;

  RowDecoder(QueryProgram program, ExpectedHeader header, Split split) {
    super(program, header, split);
    cells = Decoder.cells(program.values().size());
  }

  @Override
  void take(PayloadReader message) throws MalformedResultException {
    message.number(); // The lines before them.
    left = message.number();
    rows = message;
  }

  @Override
  public Value @Nullable [] next() throws MalformedResultException {
    if (left <= 0) {
      return null;
    }
    left--;
    for (Value cell : cells) {
      Cells.read(rows, cell);
    }
    return cells;
  }
}
