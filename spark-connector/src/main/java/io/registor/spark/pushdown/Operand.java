package io.registor.spark.pushdown;

import io.registor.protocol.rows.Cast;
import io.registor.protocol.rows.Expr;
import io.registor.spark.read.OutputColumn.Source;
import java.util.Map;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;

/**
 * A value of a row as the drive has it.
 *
 * @param raw the field's text
 * @param cast how the drive reads it, or null if it stays as it is
 */
public record Operand(Expr raw, @Nullable Cast cast, DataType type) {
  private static final Map<DataType, Cast> CASTS =
      Map.of(
          DataTypes.BooleanType, Cast.BOOLEAN,
          DataTypes.ByteType, Cast.INT8,
          DataTypes.ShortType, Cast.INT16,
          DataTypes.IntegerType, Cast.INT32,
          DataTypes.LongType, Cast.INT64,
          DataTypes.FloatType, Cast.FLOAT32,
          DataTypes.DoubleType, Cast.FLOAT64);

  /** Spark's text reader keeps bytes that are not UTF-8, where its CSV reader replaces them. */
  public static Operand of(Expr field, DataType type, boolean keepsBytes) {
    return new Operand(
        field, type instanceof StringType && !keepsBytes ? Cast.TEXT : CASTS.get(type), type);
  }

  public Expr expr() {
    return cast == null ? raw : cast.apply(raw);
  }

  /** Whether it is a string that compares by its bytes, as one with a collation does not. */
  boolean isText() {
    return type.equals(DataTypes.StringType);
  }

  boolean isWhole() {
    return source() == Source.DIGITS && !(type instanceof BooleanType);
  }

  /** Whether the drive can tell its NULLs, which include the values that do not parse. */
  boolean isReadInDrive() {
    return source() != Source.PARSED;
  }

  public Source source() {
    if (type instanceof StringType) {
      return Source.TEXT;
    }
    return cast == null
        ? Source.PARSED
        : cast == Cast.FLOAT32 || cast == Cast.FLOAT64 ? Source.FLOATING : Source.DIGITS;
  }

  /** The value such that the drive orders two of them as Spark does, or null. */
  @Nullable Expr ordered() {
    if (isText()) {
      return cast == null ? null : Cast.MARKED_TEXT.apply(raw);
    }
    return source() == Source.DIGITS ? expr() : null;
  }
}
