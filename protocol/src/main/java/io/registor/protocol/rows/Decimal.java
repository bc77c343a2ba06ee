package io.registor.protocol.rows;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A number as text spells it: a sign, decimal digits with a point, and an exponent, all but the
 * digits optional. It is exact at any size. Reusable, and it refers to the bytes that it parsed.
 */
public final class Decimal implements Comparable<Decimal> {
  /** So many digits always fit a {@code long}. */
  public static final int SMALL_DIGITS = 18;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long MAX_EXPONENT = 100_000_000_000_000_000L;
  private static final long[] POWERS_OF_TEN = new long[SMALL_DIGITS + 1];

  static {
    POWERS_OF_TEN[0] = 1;
    for (int power = 1; power < POWERS_OF_TEN.length; power++) {
      POWERS_OF_TEN[power] = 10 * POWERS_OF_TEN[power - 1];
    }
  }

  private boolean small;
  private long unscaled;
  private int scale;

  // Only of a number that is not small.
  private byte[] bytes = {};
  private int digitsFrom;
  private int digitsTo;
  private boolean negative;
  private long exponent;

  public static long powerOfTen(int power) {
    return POWERS_OF_TEN[power];
  }

  /** Returns whether the bytes are a number. If not, this has no value. */
  public boolean parse(byte[] text, int from, int to) {
    return from < to && (parseDigits(text, from, to - from) || parseAny(text, from, to));
  }

  /** Reads up to eight digits at once, without a branch that depends on their number. */
  private boolean parseDigits(byte[] text, int from, int length) {
    if (length > Long.BYTES || from > text.length - Long.BYTES) {
      return false;
    }
    long digits = ((long) WORDS.get(text, from) ^ 0x3030303030303030L) << (-8 * length);
    if ((((digits + 0x7676767676767676L) | digits) & 0x8080808080808080L) != 0) {
      return false;
    }
    digits = (digits * 10 + (digits >>> 8)) & 0x00ff00ff00ff00ffL;
    digits = (digits * 100 + (digits >>> 16)) & 0x0000ffff0000ffffL;
    set((digits * 10_000 + (digits >>> 32)) & 0xffffffffL, 0);
    return true;
  }

  private boolean parseAny(byte[] text, int from, int to) {
    int first = text[from];
    int start = first == '-' || first == '+' ? from + 1 : from;
    int point = -1;
    long value = 0;
    int at = start;
    // Not a counted loop: numbers are short, and unrolling costs more than it saves.
    while (at != to) {
      int digit = text[at] - '0';
      if (digit >= 0 && digit <= 9) {
        value = 10 * value + digit;
      } else if (digit == '.' - '0' && point < 0) {
        point = at;
      } else {
        break;
      }
      at++;
    }
    int digits = point < 0 ? at - start : at - start - 1;
    scale = point < 0 ? 0 : at - point - 1;
    unscaled = first == '-' ? -value : value;
    small = at == to && digits <= SMALL_DIGITS;
    return digits > 0 && (small || parseLarge(text, start, at, to, first == '-'));
  }

  private boolean parseLarge(byte[] text, int start, int end, int to, boolean minus) {
    exponent = 0;
    if (end < to) {
      int at = end + 1;
      boolean down = at < to && text[at] == '-';
      at += at < to && (down || text[at] == '+') ? 1 : 0;
      if ((text[end] | 0x20) != 'e' || at == to) {
        return false;
      }
      for (; at < to; at++) {
        if (text[at] < '0' || text[at] > '9') {
          return false;
        }
        exponent = Math.min(MAX_EXPONENT, 10 * exponent + text[at] - '0');
      }
      exponent = down ? -exponent : exponent;
    }
    bytes = text;
    digitsFrom = start;
    digitsTo = end;
    negative = minus;
    return true;
  }

  /** Takes the value {@code unscaled / 10^scale}, with a scale from 0 to {@link #SMALL_DIGITS}. */
  public Decimal set(long unscaled, int scale) {
    this.small = true;
    this.unscaled = unscaled;
    this.scale = scale;
    return this;
  }

  /** Whether {@link #unscaled} and {@link #scale} give the value. */
  public boolean isSmall() {
    return small;
  }

  public long unscaled() {
    return unscaled;
  }

  public int scale() {
    return scale;
  }

  /** The value, or null if its digits lie over {@link RowLimits#MAX_SUM_DIGITS} from the point. */
  public @Nullable BigDecimal toBigDecimal() {
    if (small) {
      return BigDecimal.valueOf(unscaled, scale);
    }
    int limit = RowLimits.MAX_SUM_DIGITS;
    if (digitsTo - digitsFrom - scale + exponent > limit || scale - exponent > limit) {
      return null;
    }
    String digits = new String(bytes, digitsFrom, digitsTo - digitsFrom, US_ASCII);
    BigDecimal value = new BigDecimal(digits).scaleByPowerOfTen((int) exponent);
    return negative ? value.negate() : value;
  }

  @Override
  public int compareTo(Decimal other) {
    return small && other.small && scale == other.scale
        ? Long.compare(unscaled, other.unscaled)
        : compareUnlike(other);
  }

  private int compareUnlike(Decimal other) {
    if (!small || !other.small) {
      return Arrays.compareUnsigned(key(), other.key());
    }
    return scale <= other.scale
        ? compareScaled(unscaled, other.scale - scale, other.unscaled)
        : -compareScaled(other.unscaled, scale - other.scale, unscaled);
  }

  private static int compareScaled(long value, int power, long other) {
    long low = value * POWERS_OF_TEN[power];
    boolean fits = Math.multiplyHigh(value, POWERS_OF_TEN[power]) == low >> 63;
    return fits ? Long.compare(low, other) : Long.signum(value);
  }

  /** Bytes that order as the numbers do, and are equal for equal numbers. None starts another. */
  public byte[] key() {
    byte[] text = small ? Long.toString(Math.abs(unscaled)).getBytes(ISO_8859_1) : bytes;
    int from = small ? 0 : digitsFrom;
    int to = small ? text.length : digitsTo;
    byte[] key = new byte[1 + Long.BYTES + to - from + 1];
    int first = 1 + Long.BYTES;
    int size = first;
    for (int at = from; at < to; at++) {
      if (text[at] != '.' && (size > first || text[at] != '0')) {
        key[size++] = text[at];
      }
    }
    if (size == first) {
      return new byte[] {2};
    }
    long magnitude = (long) size - first - scale + (small ? 0 : exponent);
    WORDS.set(key, 1, Long.reverseBytes(magnitude ^ Long.MIN_VALUE));
    while (key[size - 1] == '0') {
      size--;
    }
    key[size++] = 0;
    boolean minus = small ? unscaled < 0 : negative;
    for (int at = 1; minus && at < size; at++) {
      key[at] = (byte) ~key[at];
    }
    key[0] = (byte) (minus ? 1 : 3);
    return Arrays.copyOf(key, size);
  }
}
