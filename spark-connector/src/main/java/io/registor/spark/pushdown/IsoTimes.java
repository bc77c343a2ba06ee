package io.registor.spark.pushdown;

import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Op;
import io.registor.protocol.rows.Times;
import io.registor.query.rows.FieldPatterns;
import io.registor.query.rows.Logic;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.spark.sql.connector.expressions.Literal;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.TimestampType;
import org.jspecify.annotations.Nullable;

/**
 * Spark reads dates and times in more spellings than the drive does. The drive can still judge
 * those in plain ISO 8601, and pass on the others for Spark to decide.
 */
public final class IsoTimes {
  /** The 29th of February is left to Spark, as are the years before the Gregorian calendar. */
  private static final String DATE =
      "^(?:1[6-9]|[2-8][0-9])[0-9]{2}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)";

  private static final String TIME =
      DATE + "[T ](?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:\\.[0-9]{1,6})?";
  private static final String ZONE = "(?:Z|[+-](?:0[0-9]|1[0-3]):[0-5][0-9])";
  private static final byte[] DATES = FieldPatterns.image(DATE + "\\z");
  private static final byte[] LOCAL_TIMES = FieldPatterns.image(TIME + "\\z");
  private static final byte[] ZONED_TIMES = FieldPatterns.image(TIME + ZONE + "\\z");
  private static final byte[] TIMES = FieldPatterns.image(TIME + ZONE + "?\\z");

  private IsoTimes() {}

  /** A test of the values that Spark is sure to read as the operand's type, or null. */
  public static @Nullable Expr isPlain(Operand operand) {
    byte[] regex =
        operand.type() instanceof DateType
            ? DATES
            : operand.type() instanceof TimestampType ? TIMES : null;
    return regex == null ? null : Expr.of(Op.REGEXP, regex, operand.raw());
  }

  /** A filter that passes at least the rows that a comparison with a constant does, or null. */
  public static @Nullable Expr narrowing(Predicate predicate, Slots slots, ZoneId zone) {
    Op op = Predicates.comparison(predicate);
    Operand operand = op == null ? null : slots.operand(predicate.children()[0]);
    if (op == null
        || operand == null
        || !(predicate.children()[1] instanceof Literal<?> literal
            && literal.dataType().equals(operand.type())
            && literal.value() instanceof Number constant)) {
      return null;
    } else if (operand.type() instanceof DateType) {
      return unlessOtherwise(operand, DATES, op, TimeUnit.DAYS.toMicros(constant.longValue()));
    } else if (!(operand.type() instanceof TimestampType)) {
      return null;
    }
    Expr zoned = unlessOtherwise(operand, ZONED_TIMES, op, constant.longValue());
    if (zoned == null || !zone.getRules().isFixedOffset()) {
      return zoned;
    }
    long offset =
        TimeUnit.SECONDS.toMicros(zone.getRules().getOffset(Instant.EPOCH).getTotalSeconds());
    Expr local = unlessOtherwise(operand, LOCAL_TIMES, op, constant.longValue() + offset);
    return local == null ? zoned : Logic.and(List.of(zoned, local));
  }

  private static @Nullable Expr unlessOtherwise(
      Operand operand, byte[] spelling, Op op, long micros) {
    return Times.isInRange(micros)
        ? Expr.of(
            Op.OR,
            Expr.of(op, operand.raw(), Expr.of(Op.TIME, micros)),
            Expr.of(Op.NOT, Expr.of(Op.REGEXP, spelling, operand.raw())))
        : null;
  }
}
