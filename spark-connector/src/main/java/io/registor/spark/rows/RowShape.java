package io.registor.spark.rows;

import io.registor.protocol.rows.Column;
import io.registor.protocol.rows.Format;
import io.registor.protocol.rows.Framing;
import io.registor.protocol.rows.RowInput;
import io.registor.protocol.rows.RowOptions;
import io.registor.spark.drive.Borders;
import java.util.List;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * How all files of a table are read.
 *
 * @param byName whether a field is found by its name, and not by its place in the schema
 */
public record RowShape(
    RowOptions options,
    @Nullable Framing framing,
    ExpectedHeader header,
    boolean byName,
    boolean cuts) {
  Format format() {
    return framing == null ? options.format() : framing.layout().format();
  }

  boolean isText() {
    return format() == Format.LINES;
  }

  RowInput input(List<Column> columns) {
    return new RowInput(options, columns, framing);
  }

  /** The input with a slot for each of these fields of the schema. */
  RowInput input(StructType schema, List<Integer> fields) {
    return input(
        fields.stream()
            .map(
                index ->
                    byName
                        ? new Column(schema.apply((int) index).name(), 0)
                        : new Column("", index + 1))
            .toList());
  }

  @Nullable Borders borders() {
    return !cuts ? null : framing == null ? Borders.LINES : Borders.of(framing.layout());
  }
}
