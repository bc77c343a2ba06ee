package io.registor.host;

/** A program's text is malformed, exceeds a limit, or uses a construct that is not supported. */
public final class ProgramSyntaxException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** What is wrong. */
  private final String reason;

  /** Where it is wrong. */
  private final int column;

  ProgramSyntaxException(String reason, int column, Throwable cause) {
    this(reason + " at column " + column, reason, column, cause);
  }

  ProgramSyntaxException(String message, String reason, int column, Throwable cause) {
    super(message, cause);
    this.reason = reason;
    this.column = column;
  }

  /** What is wrong, without the place. */
  public String reason() {
    return reason;
  }

  /** Where in the text, in characters from 1. */
  public int column() {
    return column;
  }
}
