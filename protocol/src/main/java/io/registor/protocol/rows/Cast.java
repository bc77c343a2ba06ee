package io.registor.protocol.rows;

/**
 * What {@link Op#CAST} reads a text as, by the rules of Java's own parsers. A text that is no such
 * value gives NULL. Equal values give equal bytes. The order is part of the wire format.
 */
public enum Cast {
  /** The text, with U+FFFD in place of what is not UTF-8. */
  TEXT,
  /** That after {@link #MARK}, so that it orders by its bytes even if it spells a number. */
  MARKED_TEXT,
  /** "true" or "false" in any case, as 1 or 0. */
  BOOLEAN,
  /** Whole numbers of so many bits, in their shortest spelling. */
  INT8,
  INT16,
  INT32,
  INT64,
  /** Rounded to a float or a double, and spelt by {@link #spell}. "Inf" and "-Inf" are read too. */
  FLOAT32,
  FLOAT64,
  /** A value that JSON has without quotes as it is, and any other after {@link #MARK}. */
  MARKED_STRING;

  /** No number starts with it. */
  public static final byte MARK = '#';

  private static final Cast[] ALL = values();

  /** The type of a verified {@link Op#CAST}. */
  public static Cast of(Expr cast) {
    return ALL[(int) cast.number()];
  }

  @SuppressWarnings("EnumOrdinal") // The ordinal is the wire value.
  public Expr apply(Expr value) {
    return Expr.of(Op.CAST, ordinal(), value);
  }

  /** Appends the mark and eight bytes that order as {@link Double#compare} does. */
  public static void spell(double value, ByteList out) {
    long bits = Double.doubleToLongBits(value);
    long ordered = bits ^ (bits >> 63 | Long.MIN_VALUE);
    out.add(MARK);
    for (int shift = Long.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
      out.add((int) (ordered >>> shift));
    }
  }

  /** Reads what {@link #spell} wrote. */
  public static double floating(byte[] bytes, int from) {
    long ordered = 0;
    for (int at = from + 1; at <= from + Long.BYTES; at++) {
      ordered = ordered << Byte.SIZE | (bytes[at] & 0xff);
    }
    return Double.longBitsToDouble(ordered ^ (~ordered >> 63 | Long.MIN_VALUE));
  }
}
