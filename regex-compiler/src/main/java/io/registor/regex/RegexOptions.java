package io.registor.regex;

/**
 * How patterns are read.
 *
 * @param utf8 characters are UTF-8 sequences, not bytes
 * @param nulTerminated lines end with NUL, not newline
 * @param multiline a match may span lines
 */
public record RegexOptions(
    Dialect dialect,
    boolean utf8,
    boolean ignoreCase,
    Extent extent,
    boolean nulTerminated,
    boolean multiline) {

  /** What a match must cover: grep's default, {@code -w} and {@code -x}. */
  public enum Extent {
    ANY,
    WORD,
    LINE
  }

  public static RegexOptions of(Dialect dialect, boolean utf8) {
    return new RegexOptions(dialect, utf8, false, Extent.ANY, false, false);
  }

  /** The byte that ends a line. */
  public int terminator() {
    return nulTerminated ? 0 : '\n';
  }
}
