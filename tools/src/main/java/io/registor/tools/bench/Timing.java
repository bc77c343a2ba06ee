package io.registor.tools.bench;

/** How long a search took, and what it counted if it was done. */
record Timing(double seconds, long count, Ending ending) {
  enum Ending {
    DONE,
    CUT_OFF,
    FAILED
  }

  /** A search that has just finished, and began at this {@link System#nanoTime}. */
  static Timing since(long startNanos, long count) {
    return new Timing((System.nanoTime() - startNanos) / 1e9, count, Ending.DONE);
  }

  boolean done() {
    return ending == Ending.DONE;
  }

  boolean failed() {
    return ending == Ending.FAILED;
  }

  boolean disagreesWith(long expected) {
    return done() && count != expected;
  }

  /** Its time, and its count if that is not the expected one. */
  String cell(long expected) {
    return milliseconds() + (disagreesWith(expected) ? " (counts " + count + ")" : "");
  }

  String milliseconds() {
    String figure = Sheet.decimal(1000 * seconds, 0);
    return switch (ending) {
      case DONE -> figure;
      case CUT_OFF -> "> " + figure;
      case FAILED -> "failed";
    };
  }
}
