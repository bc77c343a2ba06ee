package io.registor.engine.finder;

import io.registor.engine.kernel.Filter;
import io.registor.engine.kernel.KernelSet;

/**
 * Finds needles for one thread. It filters a block at a time and keeps the marks, so a search that
 * goes on from a hit filters nothing twice.
 */
public final class NeedleFinder {
  /** The block and its marks stay in the first-level cache. */
  private static final int BLOCK_WORDS = 64;

  private final NeedleSet needles;
  private final long[] marks = new long[BLOCK_WORDS + 1];
  private KernelSet kernels;
  private Filter filter;
  private int markedFrom;
  private int markedTo;
  private long checks;

  public NeedleFinder(NeedleSet needles, KernelSet kernels) {
    this.needles = needles;
    this.kernels = kernels;
    this.filter = needles.filter(kernels);
  }

  public void use(KernelSet kernels) {
    if (!kernels.equals(this.kernels)) {
      this.kernels = kernels;
      filter = needles.filter(kernels);
    }
  }

  /** Must be called before a search in other bytes than the last. */
  public void forget() {
    markedTo = 0;
  }

  /**
   * The first index before {@code to} at which a needle starts that is over by {@code end}, or else
   * {@code to}. The array must be padded as a slice's is.
   */
  public int find(byte[] bytes, int from, int to, int end) {
    int index = from;
    while (index < to) {
      if (index < markedFrom || index >= markedTo) {
        markBlock(bytes, index, to);
      }
      index = nextMark(index);
      if (index < Math.min(to, markedTo)) {
        checks++;
        if (needles.occursAt(bytes, index, end)) {
          return index;
        }
        index++;
      }
    }
    return to;
  }

  private void markBlock(byte[] bytes, int from, int to) {
    int words = Math.min(BLOCK_WORDS, (to - from + 63) >>> 6);
    filter.mark(bytes, from, words, marks);
    // Stops the search for the next mark.
    marks[words] = 1;
    markedFrom = from;
    markedTo = from + 64 * words;
  }

  private int nextMark(int from) {
    int place = from - markedFrom;
    int word = place >>> 6;
    long bits = marks[word] & (-1L << place);
    while (bits == 0) {
      bits = marks[++word];
    }
    return markedFrom + 64 * word + Long.numberOfTrailingZeros(bits);
  }

  /** An estimate of the time spent so far on places that the filter passed. */
  public long spentNanos() {
    return checks * needles.checkNanos();
  }
}
