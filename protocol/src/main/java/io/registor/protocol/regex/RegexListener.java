package io.registor.protocol.regex;

/**
 * Receives one stream's regex results, in file order. Text of any length comes in pieces, which may
 * split a character:
 *
 * <pre>
 * LINES          beginLine text* endLine
 * MARKED_LINES   beginLine (text | beginMatch text+ endMatch)* endLine
 * MATCHES        beginMatch text+ endMatch, within beginLine and endLine if context was asked for
 * </pre>
 *
 * <p>In stream scope, lines that one match joins come as one line with terminators inside, and a
 * marked match is cut short before the last terminator. Line numbers are 0 unless asked for.
 */
public interface RegexListener {
  /**
   * A line starts.
   *
   * @param selected false for context
   * @param length its bytes, without the terminator
   */
  void beginLine(boolean selected, long lineNumber, long offset, long length);

  void beginMatch(long lineNumber, long offset, long length);

  /** The array is valid only during the call. */
  void text(byte[] bytes, int from, int length);

  void endMatch();

  /** {@code terminated} is false for a last line that lacks its terminator. */
  void endLine(boolean terminated);

  void summary(RegexSummary summary);
}
