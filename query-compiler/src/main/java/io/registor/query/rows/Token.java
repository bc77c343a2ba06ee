package io.registor.query.rows;

/**
 * One token, from {@code start} up to {@code end} of its text.
 *
 * @param text without the quotes of a string or a name, and without the dollar of a position
 */
public record Token(Kind kind, String text, int start, int end) {
  /** What a token is. */
  public enum Kind {
    WORD,
    /** In backticks. */
    QUOTED_NAME,
    /** As in {@code $3}. */
    POSITION,
    STRING,
    /** Whatever starts as a number does. */
    NUMBER,
    SYMBOL,
    END
  }

  /** Whether this is that keyword, in any letter case, or that symbol. */
  public boolean is(String spelling) {
    return (kind == Kind.WORD || kind == Kind.SYMBOL) && text.equalsIgnoreCase(spelling);
  }
}
