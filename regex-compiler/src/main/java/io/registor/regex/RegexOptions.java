package io.registor.regex;

import io.registor.protocol.regex.CharSet;

/**
 * How patterns are read.
 *
 * @param utf8 characters are UTF-8 sequences, not bytes
 * @param nulTerminated lines end with NUL, not newline
 * @param multiline a match may span lines
 * @param caret ASCII characters after which {@code ^} matches too
 */
public record RegexOptions(
    Dialect dialect,
    boolean utf8,
    boolean ignoreCase,
    Extent extent,
    boolean nulTerminated,
    boolean multiline,
    CharSet caret) {

  /** What a match must cover: grep's default, {@code -w} and {@code -x}. */
  public enum Extent {
    ANY,
    WORD,
    LINE
  }

  public RegexOptions(
      Dialect dialect,
      boolean utf8,
      boolean ignoreCase,
      Extent extent,
      boolean nulTerminated,
      boolean multiline) {
    this(dialect, utf8, ignoreCase, extent, nulTerminated, multiline, CharSet.EMPTY);
  }

  public static RegexOptions of(Dialect dialect, boolean utf8) {
    return new RegexOptions(dialect, utf8, false, Extent.ANY, false, false);
  }

  /** The byte that ends a line. */
  public int terminator() {
    return nulTerminated ? 0 : '\n';
  }
}
