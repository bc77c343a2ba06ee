package io.registor.spark.pushdown;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.protocol.rows.RowLimits;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.StringUtils;
import org.apache.spark.sql.connector.catalog.functions.ScalarFunction;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** RLIKE or LIKE with a constant pattern. Spark runs it itself if it is handed back. */
public record PatternFunction(String name, Pattern regex) implements ScalarFunction<Boolean> {
  static final String LIKE = "registor_like";
  static final String RLIKE = "registor_rlike";

  /** The function for a pattern, or null if the drive cannot run that. */
  public static @Nullable PatternFunction of(String pattern, boolean like) {
    if (!like) {
      return JavaRegex.translate(pattern) == null
          ? null
          : new PatternFunction(RLIKE, Pattern.compile(pattern));
    }
    // Spark refuses any other escape, and must get to say so.
    return pattern.replaceAll("\\\\[\\\\%_]", "").contains("\\")
            || pattern.getBytes(UTF_8).length > RowLimits.MAX_LIKE_BYTES
        ? null
        : new PatternFunction(LIKE, Pattern.compile(StringUtils.escapeLikeRegex(pattern, '\\')));
  }

  @Override
  public String canonicalName() {
    return name;
  }

  @Override
  public DataType[] inputTypes() {
    return new DataType[] {DataTypes.StringType, DataTypes.StringType};
  }

  @Override
  public DataType resultType() {
    return DataTypes.BooleanType;
  }

  @Override
  public @Nullable Boolean produceResult(InternalRow input) {
    if (input.isNullAt(0)) {
      return null;
    }
    Matcher matcher = regex.matcher(input.getUTF8String(0).toString());
    return name.equals(LIKE) ? matcher.matches() : matcher.find();
  }
}
