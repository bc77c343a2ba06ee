package io.registor.engine.kernel;

import java.util.Arrays;

/** One thread's list of the places that a {@link Filter} passed, and the filter's scratch space. */
public final class Places {
  private static final int CAPACITY = Filter.MAX_BLOCK_BYTES + 2 * Filter.MAX_OVERRUN_BYTES + 1;
  private static final long[] ZEROS = new long[Filter.MAX_BLOCK_BYTES / Long.BYTES];

  private final long[] words = new long[ZEROS.length];
  private final int[] indexes = new int[CAPACITY];
  private final int[] shortlist = new int[CAPACITY];
  private final byte[] marks = new byte[Filter.MAX_BLOCK_BYTES];
  private int count;

  public void clear() {
    count = 0;
  }

  public int count() {
    return count;
  }

  public int get(int position) {
    return indexes[position];
  }

  public void add(int index) {
    indexes[count++] = index;
  }

  /** Adds the index if {@code wanted} is 1 and not if it is 0, without a branch to mispredict. */
  public void addIf(int index, int wanted) {
    indexes[count] = index;
    count += wanted;
  }

  /** Room for a filter's first stage to list every place of a block. */
  public int[] shortlist() {
    return shortlist;
  }

  /** A byte for each place of a block. */
  public byte[] marks() {
    return marks;
  }

  /** Adds the places of a block whose marks are 1. */
  void addMarked(int first, int length) {
    count = Marks.pass(marks, length, first, 1, indexes, count);
  }

  /** Adds {@code first + (bit >>> shift)} for each set bit. */
  private void addBits(int first, long bits, int shift) {
    for (long rest = bits; rest != 0; rest &= rest - 1) {
      add(first + (Long.numberOfTrailingZeros(rest) >>> shift));
    }
  }

  /** A word for every eight bytes of a block. They are zero between two calls of a filter. */
  public long[] words() {
    return words;
  }

  /** Adds the bits of the first words, {@code 1 << shift} to a place, and clears them. */
  public void addWords(int first, int wordCount, int shift) {
    int word = 0;
    // The JVM has a vector routine for this search, which even barely compiled code can call.
    for (int skipped;
        (skipped = Arrays.mismatch(words, word, wordCount, ZEROS, word, wordCount)) >= 0; ) {
      word += skipped;
      do {
        addBits(first + word * (Long.SIZE >>> shift), words[word], shift);
        words[word++] = 0;
      } while (word + 1 < wordCount && (words[word] | words[word + 1]) != 0);
    }
  }
}
