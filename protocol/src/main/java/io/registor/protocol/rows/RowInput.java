package io.registor.protocol.rows;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a program reads its input, and the fields that it uses. A field's index is its slot. */
public record RowInput(RowOptions options, List<Column> columns, @Nullable Framing framing) {
  public RowInput(RowOptions options, List<Column> columns) {
    this(options, columns, null);
  }
}
