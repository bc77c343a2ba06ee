package io.registor.spark.read;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * A column of a scan, and where its values come from.
 *
 * @param cell its index among a {@link Decoder}'s cells, if it needs one
 */
public record OutputColumn(String name, DataType type, Source source, int cell)
    implements Serializable {
  /** How a cell becomes a value. */
  public enum Source {
    TEXT,
    /** See {@link Cast#MARKED_TEXT}. */
    MARKED_TEXT,
    /** A whole number or a boolean. */
    DIGITS,
    /** See {@link Cast#spell}. */
    FLOATING,
    /** A text for Spark's own parser. */
    PARSED,
    /** An offset within the split. */
    OFFSET,
    DRIVE,
    FILE
  }

  public static StructType schema(List<OutputColumn> columns) {
    return new StructType(
        columns.stream()
            .map(column -> DataTypes.createStructField(column.name, column.type, true))
            .toArray(StructField[]::new));
  }
}
