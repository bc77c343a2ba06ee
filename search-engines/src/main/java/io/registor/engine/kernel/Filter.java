package io.registor.engine.kernel;

/**
 * Marks the places where something may start: every true place, and as few others as it can.
 * Immutable.
 *
 * <p>A filter covers a whole block in one call, with no early exit. Its loop is thus the same for
 * every text, is compiled once, and costs no more where hits are frequent.
 */
public interface Filter {
  /** A filter may read this far beyond the last place that it marks. */
  int MAX_REACH_BYTES = 128;

  /**
   * Overwrites {@code marks[0]} up to {@code marks[words - 1]}. Bit i of word w stands for {@code
   * bytes[from + 64 * w + i]}. The array has one word to spare.
   */
  void mark(byte[] bytes, int from, int words, long[] marks);
}
