package io.registor.engine.kernel;

/** Searches for single bytes. An array must go on for eight bytes after the range. */
public final class ByteScans {
  private ByteScans() {}

  /** The first index of {@code value}, or {@code to}. */
  public static int indexOf(byte[] bytes, int from, int to, int value) {
    long wanted = Words.repeat(value);
    int index = from;
    long found;
    // One exit and no counted loop: lines are short, and unrolling costs more than it saves.
    do {
      found = Words.firstZero(Words.load(bytes, index) ^ wanted);
      index += Long.BYTES;
    } while ((found | (to - 1 - index) >> 31) == 0);
    return Math.min(to, index - Long.BYTES + (Long.numberOfTrailingZeros(found) >>> 3));
  }

  /** The last index of {@code value}, or {@code from - 1}. */
  public static int lastIndexOf(byte[] bytes, int from, int to, int value) {
    long wanted = Words.repeat(value);
    int end = to;
    while (end > from) {
      int start = Math.max(0, end - Long.BYTES);
      long found =
          Words.zeros(Words.load(bytes, start) ^ wanted) << (8 * (start + Long.BYTES - end));
      if (found != 0) {
        return Math.max(from - 1, end - 1 - (Long.numberOfLeadingZeros(found) >>> 3));
      }
      end = start;
    }
    return from - 1;
  }

  static int count(byte[] bytes, int from, int to, int value) {
    long wanted = Words.repeat(value);
    int count = 0;
    int index = from;
    for (; index < to - 7; index += Long.BYTES) {
      count += Long.bitCount(Words.zeros(Words.load(bytes, index) ^ wanted));
    }
    long rest = ~(-1L << (8 * (to - index)));
    return count + Long.bitCount(Words.zeros(Words.load(bytes, index) ^ wanted) & rest);
  }

  static boolean contains(byte[] bytes, int from, int to, int value) {
    long wanted = Words.repeat(value);
    long found = 0;
    int index = from;
    for (; index < to - 7; index += Long.BYTES) {
      found |= Words.firstZero(Words.load(bytes, index) ^ wanted);
    }
    return found != 0 || indexOf(bytes, index, to, value) < to;
  }

  /** The first index of a byte outside ASCII, or {@code to}. */
  public static int skipAscii(byte[] bytes, int from, int to) {
    for (int index = from; index < to; index += Long.BYTES) {
      long high = Words.load(bytes, index) & Words.HIGH_BITS;
      if (high != 0) {
        return Math.min(to, index + (Long.numberOfTrailingZeros(high) >>> 3));
      }
    }
    return to;
  }

  /** The first index of either value, or {@code to}. */
  public static int indexOfEither(byte[] bytes, int from, int to, int one, int other) {
    int index = from;
    long found;
    do {
      long word = Words.load(bytes, index);
      found =
          Words.firstZero(word ^ Words.repeat(one)) | Words.firstZero(word ^ Words.repeat(other));
      index += Long.BYTES;
    } while ((found | (to - 1 - index) >> 31) == 0);
    return Math.min(to, index - Long.BYTES + (Long.numberOfTrailingZeros(found) >>> 3));
  }

  /** The first index of a byte that is no decimal digit. There must be one. */
  public static int skipDigits(byte[] bytes, int from) {
    int index = from;
    long others;
    do {
      long word = Words.load(bytes, index) ^ Words.repeat('0');
      others = ((word + Words.repeat(0x80 - 10)) | word) & Words.HIGH_BITS;
      index += Long.BYTES;
    } while (others == 0);
    return index - Long.BYTES + (Long.numberOfTrailingZeros(others) >>> 3);
  }
}
