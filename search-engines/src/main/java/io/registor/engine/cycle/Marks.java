package io.registor.engine.cycle;

/**
 * A set of lines that is emptied at no cost. All REMUs share one, each for the length of a step.
 */
final class Marks {
  private final long[] markedIn;
  private long round = 1;

  Marks(int lineCount) {
    markedIn = new long[lineCount];
  }

  void clear() {
    round++;
  }

  /** Returns whether the line was not yet marked. */
  boolean mark(int line) {
    boolean fresh = markedIn[line] != round;
    markedIn[line] = round;
    return fresh;
  }
}
