package io.registor.tools.differential;

import java.math.BigDecimal;

/** When a cell of ours is the same as DuckDB's. */
enum Likeness {
  SPELLING,
  /** 1e3 is as small as 1000, and a sum may have any number of trailing zeros. */
  VALUE,
  FIFTEEN_DIGITS;

  private static final BigDecimal LAST_DIGIT = new BigDecimal("1e-14");

  boolean holds(String ours, String duck) {
    if (ours.equals(duck) || this == SPELLING) {
      return ours.equals(duck);
    }
    try {
      BigDecimal expected = new BigDecimal(duck);
      BigDecimal slack = this == VALUE ? BigDecimal.ZERO : expected.abs().multiply(LAST_DIGIT);
      return new BigDecimal(ours).subtract(expected).abs().compareTo(slack) <= 0;
    } catch (NumberFormatException noNumber) {
      return false;
    }
  }
}
