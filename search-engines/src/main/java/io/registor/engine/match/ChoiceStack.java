package io.registor.engine.match;

import java.util.Arrays;

/** The backtracker's stack. Each frame has a kind, two small numbers and two offsets. */
final class ChoiceStack {
  /** Go on at {@code line}, from each place between the offsets in turn, the last one first. */
  static final int CHOICE = 0;

  /** Put the first offset back into slot {@code line}. */
  static final int RESTORE = 1;

  /** All that follows from the SPLIT on {@code line} at the first offset has been tried. */
  static final int TRIED = 2;

  static final int MAX_FRAMES = 2_000_000;

  private static final int WORDS = 3;

  private long[] words = new long[64 * WORDS];
  private int size;

  int size() {
    return size;
  }

  long usedBytes() {
    return (long) Long.BYTES * words.length;
  }

  void truncate(int newSize) {
    size = newSize;
  }

  void push(int kind, int line, int emptyRounds, long offset) throws BudgetException {
    if (WORDS * size == words.length) {
      grow(offset);
    }
    words[WORDS * size] = header(kind, line, emptyRounds);
    words[WORDS * size + 1] = offset;
    words[WORDS * size + 2] = offset;
    size++;
  }

  private void grow(long offset) throws BudgetException {
    if (size == MAX_FRAMES) {
      throw new BudgetException("backtracking depth (" + MAX_FRAMES + " open choices)", offset);
    }
    words = Arrays.copyOf(words, WORDS * Math.min(MAX_FRAMES, 2 * size));
  }

  /**
   * Widens the top frame if it is the same choice one character earlier, so that {@code .*} takes
   * one frame however long the line.
   */
  boolean extendChoice(int line, int emptyRounds, long previous, long offset) {
    int top = WORDS * (size - 1);
    if (words[top] != header(CHOICE, line, emptyRounds) || words[top + 2] != previous) {
      return false;
    }
    words[top + 2] = offset;
    return true;
  }

  private static long header(int kind, int line, int emptyRounds) {
    return (long) line << 32 | (long) emptyRounds << 2 | kind;
  }

  int kind(int frame) {
    return (int) words[WORDS * frame] & 3;
  }

  int line(int frame) {
    return (int) (words[WORDS * frame] >>> 32);
  }

  int emptyRounds(int frame) {
    return (int) words[WORDS * frame] >>> 2;
  }

  long first(int frame) {
    return words[WORDS * frame + 1];
  }

  long last(int frame) {
    return words[WORDS * frame + 2];
  }

  void setLast(int frame, long offset) {
    words[WORDS * frame + 2] = offset;
  }

  void move(int frame, int to) {
    System.arraycopy(words, WORDS * frame, words, WORDS * to, WORDS);
  }
}
