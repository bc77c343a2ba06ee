package io.registor.regex;

/** A pattern is malformed, exceeds a limit, or uses a construct that is not supported. */
public final class PatternException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String reason;
  private final int patternIndex;
  private final int column;

  public PatternException(String reason, int patternIndex, int column) {
    super(
        patternIndex < 0
            ? reason
            : reason
                + " at column "
                + column
                + (patternIndex == 0 ? "" : " of pattern " + (patternIndex + 1)));
    this.reason = reason;
    this.patternIndex = patternIndex;
    this.column = column;
  }

  /** What is wrong, without the place. */
  public String reason() {
    return reason;
  }

  /** Which pattern of the list, from 0, or -1 if the fault lies with all of them together. */
  public int patternIndex() {
    return patternIndex;
  }

  /** Where in that pattern, in characters from 1. */
  public int column() {
    return column;
  }
}
