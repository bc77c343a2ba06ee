package io.registor.tools.report;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as they are shown, in any locale. */
public final class Numbers {
  private Numbers() {}

  /** To so many significant digits, but with all those before the point. */
  public static String rounded(double value, int digits) {
    BigDecimal exact = BigDecimal.valueOf(value);
    int whole = exact.precision() - exact.scale();
    return exact
        .round(new MathContext(Math.max(digits, whole)))
        .stripTrailingZeros()
        .toPlainString();
  }
}
