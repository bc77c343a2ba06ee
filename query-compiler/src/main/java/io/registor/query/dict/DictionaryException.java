package io.registor.query.dict;

/** A word list, a saved dictionary or a list of tokens is refused. The message names the place. */
public final class DictionaryException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String reason;
  private final int column;

  /** A fault of a whole file, or of all together. */
  public DictionaryException(String message) {
    this(message, message, 1);
  }

  public DictionaryException(String file, long line, String reason) {
    this(file + ":" + line + ": " + reason, reason, 1);
  }

  public DictionaryException(String file, long line, int column, String reason) {
    this(file + ":" + line + ": column " + column + ": " + reason, reason, column);
  }

  private DictionaryException(String message, String reason, int column) {
    super(message);
    this.reason = reason;
    this.column = column;
  }

  /** What is wrong, without the line. */
  public String reason() {
    return reason;
  }

  /** In characters from 1. */
  public int column() {
    return column;
  }
}
