package io.registor.protocol.regex;

import io.registor.protocol.result.RecordType;

/**
 * The records of a regex search. Places are relative, so that a record is no longer than the line
 * that grep prints for it:
 *
 * <ul>
 *   <li>"gap" is the distance from the end of the last text, match or line of the stream, where a
 *       line ends after its terminator and an open line's text starts at its own start;
 *   <li>"step" is the rise in line number, and is there only if the report asks for numbers.
 * </ul>
 */
public final class RegexRecords {
  /** Gap, step, then the text or, if {@link #OPEN}, its length. Takes the three flags below. */
  public static final int LINE = RecordType.FIRST_OF_KIND;

  public static final int CONTEXT = 1;
  public static final int UNTERMINATED = 2;

  /** The line's content follows in other records, up to a {@link #CLOSE}. */
  public static final int OPEN = 4;

  /** More text: the rest of a match if it has any left, and otherwise of the open line. */
  public static final int TEXT = LINE + 8;

  /** Gap, step, length, then the first piece of the text. */
  public static final int MATCH = LINE + 9;

  /** Ends an open line. No payload. */
  public static final int CLOSE = LINE + 10;

  /** Selected lines, matches, 1 if something was withheld, and the first NUL's offset plus 1. */
  public static final int SUMMARY = LINE + 11;

  /** No record holds more text. */
  public static final int MAX_TEXT_BYTES = 64 * 1024;

  private RegexRecords() {}
}
