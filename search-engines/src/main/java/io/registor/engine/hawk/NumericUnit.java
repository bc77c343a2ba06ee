package io.registor.engine.hawk;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/**
 * Compares a field with a constant. The paper names such units and does not describe them. Ours has
 * a register for the field's first bytes, and reads them as a decimal of up to 18 digits.
 */
final class NumericUnit {
  static final int REGISTER_BYTES = 32;

  private static final int MAX_DIGITS = 18;
  private static final int MAX_EXPONENT_DIGITS = 4;

  private NumericUnit() {}

  static Verdict testValue(byte[] bytes, Field field, Predicate<BigDecimal> accepts) {
    int end = Math.min(field.to, field.from + REGISTER_BYTES);
    int at = afterSign(bytes, field.from, end);
    long mantissa = 0;
    int digits = 0;
    int scale = 0;
    for (boolean point = false; at < end; at++) {
      if (isDigit(bytes[at])) {
        mantissa = 10 * mantissa + (bytes[at] - '0');
        digits++;
        scale += point ? 1 : 0;
      } else if (bytes[at] == '.' && !point) {
        point = true;
      } else {
        break;
      }
    }
    int exponent = 0;
    int exponentDigits = -1;
    if (at < end && (bytes[at] | 0x20) == 'e') {
      int sign = at + 1 < end && bytes[at + 1] == '-' ? -1 : 1;
      exponentDigits = 0;
      for (at = afterSign(bytes, at + 1, end); at < end && isDigit(bytes[at]); at++) {
        exponent = 10 * exponent + sign * (bytes[at] - '0');
        exponentDigits++;
      }
    }
    if (at < end || (end == field.to && (digits == 0 || exponentDigits == 0))) {
      return Verdict.UNKNOWN;
    }
    if (end < field.to || digits > MAX_DIGITS || exponentDigits > MAX_EXPONENT_DIGITS) {
      return Verdict.UNDECIDED;
    }
    BigDecimal value =
        BigDecimal.valueOf(bytes[field.from] == '-' ? -mantissa : mantissa, scale - exponent);
    return Verdict.of(accepts.test(value));
  }

  /** By bytes, which orders dates such as 2016-05-16. The constant is shorter than the register. */
  static Verdict testOrder(byte[] bytes, Field field, byte[] constant, IntPredicate accepts) {
    int end = Math.min(field.to, field.from + REGISTER_BYTES);
    return Verdict.of(
        accepts.test(Arrays.compareUnsigned(bytes, field.from, end, constant, 0, constant.length)));
  }

  private static int afterSign(byte[] bytes, int at, int end) {
    return at < end && (bytes[at] == '-' || bytes[at] == '+') ? at + 1 : at;
  }

  private static boolean isDigit(byte value) {
    return value >= '0' && value <= '9';
  }
}
