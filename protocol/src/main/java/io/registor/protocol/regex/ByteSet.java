package io.registor.protocol.regex;

import java.util.List;

/** An immutable set of byte values, 64 to a word. */
public record ByteSet(long word0, long word1, long word2, long word3) {
  public static final ByteSet EMPTY = new ByteSet(0, 0, 0, 0);
  public static final ByteSet ALL = new ByteSet(-1, -1, -1, -1);

  private static final ByteSet[] SINGLES = new ByteSet[256];

  static {
    for (int value = 0; value < SINGLES.length; value++) {
      SINGLES[value] = range(value, value);
    }
  }

  public static ByteSet of(int value) {
    return SINGLES[value];
  }

  /** The values from {@code low} to {@code high}, inclusive. */
  public static ByteSet range(int low, int high) {
    return new ByteSet(
        bits(low, high),
        bits(low - 64, high - 64),
        bits(low - 128, high - 128),
        bits(low - 192, high - 192));
  }

  private static long bits(int low, int high) {
    return low > 63 || high < 0
        ? 0
        : (-1L << Math.max(low, 0)) & (-1L >>> (63 - Math.min(high, 63)));
  }

  public boolean contains(int value) {
    return (word(value >>> 6) >>> value & 1) != 0;
  }

  /** The least member that is at least {@code from}, or -1. */
  public int next(int from) {
    for (int index = from >>> 6; index < 4; index++) {
      long rest = index == from >>> 6 ? word(index) & (-1L << from) : word(index);
      if (rest != 0) {
        return 64 * index + Long.numberOfTrailingZeros(rest);
      }
    }
    return -1;
  }

  public int size() {
    return Long.bitCount(word0)
        + Long.bitCount(word1)
        + Long.bitCount(word2)
        + Long.bitCount(word3);
  }

  public ByteSet union(ByteSet other) {
    return new ByteSet(
        word0 | other.word0, word1 | other.word1, word2 | other.word2, word3 | other.word3);
  }

  public static ByteSet union(List<ByteSet> sets) {
    long word0 = 0;
    long word1 = 0;
    long word2 = 0;
    long word3 = 0;
    for (int index = 0; index < sets.size(); index++) {
      ByteSet set = sets.get(index);
      word0 |= set.word0;
      word1 |= set.word1;
      word2 |= set.word2;
      word3 |= set.word3;
    }
    return new ByteSet(word0, word1, word2, word3);
  }

  public ByteSet minus(ByteSet other) {
    return new ByteSet(
        word0 & ~other.word0, word1 & ~other.word1, word2 & ~other.word2, word3 & ~other.word3);
  }

  private long word(int index) {
    return index < 2 ? (index == 0 ? word0 : word1) : (index == 2 ? word2 : word3);
  }

  // Written out because a record's own versions are linked at run time, which slows start-up.
  @Override
  public boolean equals(Object other) {
    return other instanceof ByteSet set
        && word0 == set.word0
        && word1 == set.word1
        && word2 == set.word2
        && word3 == set.word3;
  }

  @Override
  public int hashCode() {
    return Long.hashCode((((word0 * 31 + word1) * 31 + word2) * 31 + word3) * 0x9e3779b97f4a7c15L);
  }
}
