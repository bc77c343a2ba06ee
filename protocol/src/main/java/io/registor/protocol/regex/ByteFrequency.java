package io.registor.protocol.regex;

/**
 * A guess at how common each byte is in the text that people search: prose, logs and code. The
 * compiler and the engines choose their filters by it, so a bad guess costs time, never a result.
 */
public final class ByteFrequency {
  /** The share of each letter in English, from a to z, in thousandths. */
  private static final int[] LETTERS = {
    80, 15, 28, 43, 125, 22, 20, 55, 70, 2, 8, 40, 25, 68, 75, 19, 1, 60, 63, 90, 28, 10, 20, 2, 19,
    1
  };

  private static final double[] SHARES = new double[256];
  private static final double[] HALVES = new double[2];

  static {
    for (int value = 0; value < SHARES.length; value++) {
      SHARES[value] = guess(value);
      HALVES[value >>> 7] += SHARES[value];
    }
  }

  private ByteFrequency() {}

  public static double of(int value) {
    return SHARES[value];
  }

  /** The chance that a byte of text is in the set. */
  public static double of(ByteSet set) {
    // A dot, or a negated class, is quicker to count by what it lacks.
    boolean large = set.size() > SHARES.length * 3 / 4;
    ByteSet counted = large ? ByteSet.ALL.minus(set) : set;
    double[] halves = large ? HALVES.clone() : new double[2];
    for (int value = counted.next(0); value >= 0; value = counted.next(value + 1)) {
      halves[value >>> 7] += large ? -SHARES[value] : SHARES[value];
    }
    double share = total(halves);
    // Text runs on in a class that has the space and most letters, whatever the class lacks.
    return (share > 0.5 && set.contains(' ')) ? 1 : share;
  }

  /** The chance that a byte of text, masked, has this value. */
  public static double ofMasked(int value, int mask) {
    double[] halves = new double[2];
    int free = ~mask & 0xff;
    int bits = 0;
    do {
      halves[(value | bits) >>> 7] += SHARES[value | bits];
      bits = (bits - free) & free;
    } while (bits != 0);
    return total(halves);
  }

  /** ASCII and the rest describe different texts, so their shares do not add up. */
  private static double total(double[] halves) {
    return Math.min(1, Math.max(halves[0], halves[1]));
  }

  private static double guess(int value) {
    if (value >= 'a' && value <= 'z') {
      return 0.00066 * LETTERS[value - 'a'];
    }
    if (value >= 'A' && value <= 'Z') {
      return 0.0005 + 0.00003 * LETTERS[value - 'A'];
    }
    if (value >= '0' && value <= '9') {
      return value <= '2' ? 0.018 : 0.009;
    }
    // Whoever looks for a character outside ASCII searches text that is full of its script.
    if (value >= 0x80) {
      return value < 0xc0 ? 0.012 : value >= 0xf0 ? 0.002 : 0.1;
    }
    return switch (value) {
      case ' ' -> 0.14;
      case '.', '\n' -> 0.016;
      case ',', '-', ':', '/', '"', '\r' -> 0.008;
      case '_', '=', '\'', '\t', '(', ')', '[', ']', ';', 0 -> 0.002;
      default -> value > ' ' ? 0.0005 : 0.00005;
    };
  }
}
