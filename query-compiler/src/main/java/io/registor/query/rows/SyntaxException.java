package io.registor.query.rows;

/** A query or a rule is malformed, or exceeds a limit. */
public final class SyntaxException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String reason;
  private final int position;
  private final int line;
  private final int column;
  private final boolean severalLines;

  /** The fault lies at this index of the text. */
  public SyntaxException(String reason, String text, int offset) {
    this.reason = reason;
    this.position = text.codePointCount(0, offset) + 1;
    this.line = text.substring(0, offset).split("\n", -1).length;
    this.column = text.codePointCount(text.lastIndexOf('\n', offset - 1) + 1, offset) + 1;
    this.severalLines = text.stripTrailing().contains("\n") || line > 1;
  }

  @Override
  public String getMessage() {
    return reason + " at " + (severalLines ? "line " + line + ", " : "") + "column " + column;
  }

  /** What is wrong, without the place. */
  public String reason() {
    return reason;
  }

  /** In characters of the whole text, from 1. */
  public int position() {
    return position;
  }

  /** In characters of its line, from 1. */
  public int column() {
    return column;
  }
}
