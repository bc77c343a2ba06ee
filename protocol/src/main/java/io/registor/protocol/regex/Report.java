package io.registor.protocol.regex;

/**
 * What a regex search sends back. A stream always ends with a {@link RegexSummary}.
 *
 * @param invert select the lines that do not match
 * @param lineNumbers count lines, so that results carry their numbers
 * @param maxCount stop a stream after this many selected lines and their trailing context
 * @param before lines of context before a selected line, or {@link #NO_CONTEXT}
 * @param after the same, after it
 */
public record Report(
    Detail detail,
    boolean invert,
    boolean lineNumbers,
    long maxCount,
    int before,
    int after,
    Binary binary) {

  public static final long UNLIMITED = Long.MAX_VALUE;

  /** As zero, except that {@link Detail#MATCHES} then leaves out the borders of lines. */
  public static final int NO_CONTEXT = -1;

  /**
   * A NUL this near the start makes the whole stream binary; a later one, its line and the rest.
   */
  public static final int BINARY_PROBE_BYTES = 32 * 1024;

  /** Every match with its line number, whatever bytes the text holds. */
  public static final Report ALL_MATCHES = of(Detail.MATCHES, true);

  /** The ordinal is the wire value. An empty match selects its line, but is never reported. */
  public enum Detail {
    /** The summary alone, with the number of selected lines. */
    LINE_COUNT,
    /** The summary alone, with the number of matches too. */
    MATCH_COUNT,
    /** Selected lines and their context. */
    LINES,
    /** The same, with the matches marked in their text. */
    MARKED_LINES,
    /** The matches alone. */
    MATCHES
  }

  /** GNU grep's {@code --binary-files}. The ordinal is the wire value. */
  public enum Binary {
    /** No byte is special. */
    TEXT,
    /**
     * NUL ends a line too. Nothing is sent from the binary part of a stream, nor any text that is
     * not well-formed in a UTF-8 program; the summary says that something was withheld.
     */
    WITHHOLD,
    /** As {@link #WITHHOLD}, but a stream with a NUL stops there and counts as without a match. */
    SKIP
  }

  /** All that matches, without context, and with no byte taken for binary. */
  public static Report of(Detail detail, boolean lineNumbers) {
    return new Report(detail, false, lineNumbers, UNLIMITED, NO_CONTEXT, NO_CONTEXT, Binary.TEXT);
  }

  public boolean hasContext() {
    return before != NO_CONTEXT || after != NO_CONTEXT;
  }

  public boolean countsOnly() {
    return detail == Detail.LINE_COUNT || detail == Detail.MATCH_COUNT;
  }
}
