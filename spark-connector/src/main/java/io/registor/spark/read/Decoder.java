package io.registor.spark.read;

import io.registor.engine.rows.Value;
import io.registor.protocol.result.PayloadReader;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns the records of one split into rows. Each call is followed by {@link #next} until false. */
public interface Decoder {
  void accept(int type, PayloadReader payload) throws IOException;

  /** The split has ended. */
  default void end() throws IOException {}

  /** Moves to the next row that is ready, and returns its cells, or null if there is none. */
  Value @Nullable [] next() throws IOException;

  /** Whether searching the split again would give the rows so far again, in the same order. */
  default boolean repeats() {
    return true;
  }

  /** The malformed rows that were left out, once the split has ended. */
  default long skippedRows() {
    return 0;
  }

  static Value[] cells(int count) {
    Value[] cells = new Value[count];
    Arrays.setAll(cells, _ -> new Value());
    return cells;
  }
}
