package io.registor.protocol.events;

import io.registor.protocol.rows.Expr;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * {@code WITHIN n ON time}. Times are exact to 18 decimal places: a whole part, rounded down, and a
 * fraction.
 *
 * @param time gives a row's time: a number, or a timestamp that counts in seconds
 * @param whole with {@code fraction}, the longest time from a match's first row to its last
 */
public record Window(Expr time, long whole, long fraction) {
  public static final int PLACES = 18;

  /** One, as a fraction. */
  public static final long ONE = 1_000_000_000_000_000_000L;

  /** A number's whole part and fraction, or null if the first does not fit. */
  public static long @Nullable [] split(BigDecimal number) {
    BigDecimal whole = number.setScale(0, RoundingMode.FLOOR);
    return whole.toBigInteger().bitLength() >= Long.SIZE
        ? null
        : new long[] {whole.longValue(), number.subtract(whole).movePointRight(PLACES).longValue()};
  }
}
