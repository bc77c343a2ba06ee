package io.registor.engine.rows;

import io.registor.engine.kernel.KernelSet;
import io.registor.engine.kernel.Kernels;

/**
 * Where some byte stands in a run of records, as a mask that is made as far as it is needed. A look
 * at the mask costs the same for any field of up to 64 bytes, where a loop over the bytes would
 * mispredict its end. One thread uses it.
 */
final class Marks {
  private final int value;
  private final boolean withBackslashes;
  private long[] bits = {};
  private long[] backslashes = {};
  private byte[] bytes = {};
  private int base;
  private int coveredWords;

  Marks(int value, boolean withBackslashes) {
    this.value = value;
    this.withBackslashes = withBackslashes;
  }

  /** Takes bytes that are padded as a slice is, and marks them all at once if {@code eager}. */
  void attach(byte[] text, int from, int to, boolean eager) {
    bytes = text;
    base = from;
    coveredWords = 0;
    int words = ((to - from) >>> 6) + 3;
    if (bits.length < words) {
      bits = new long[words + words / 8];
      backslashes = withBackslashes ? new long[bits.length] : backslashes;
    }
    if (eager) {
      cover(from, to);
    }
  }

  /** Makes sure of the marks of a record. Calls must go forwards. */
  void cover(int from, int to) {
    if ((to - base) >>> 6 >= coveredWords) {
      mark(Math.max(coveredWords, (from - base) >>> 6), ((to - base) >>> 6) + 1);
    }
  }

  private void mark(int first, int end) {
    KernelSet kernels = Kernels.current();
    kernels.mask(bytes, base, value, bits, first, end);
    if (withBackslashes && kernels.contains(bytes, base + (first << 6), base + (end << 6), '\\')) {
      kernels.mask(bytes, base, '\\', backslashes, first, end);
      for (int word = first; word < end; word++) {
        bits[word] |= backslashes[word];
      }
    }
    coveredWords = end;
  }

  /** The first mark from {@code from} on, or else {@code to}. */
  int next(int from, int to) {
    long window = window(from - base);
    return window != 0 ? Math.min(to, from + Long.numberOfTrailingZeros(window)) : far(from, to);
  }

  private long window(int bit) {
    return bits[bit >>> 6] >>> bit | bits[(bit >>> 6) + 1] << 1 << ~bit;
  }

  private int far(int from, int to) {
    for (int at = from + Long.SIZE; at < to; at += Long.SIZE) {
      long window = window(at - base);
      if (window != 0) {
        return Math.min(to, at + Long.numberOfTrailingZeros(window));
      }
    }
    return to;
  }
}
