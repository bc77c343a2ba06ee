package io.registor.protocol.dict;

/** What the built-in tokenizer takes for a token: a run of letters, marks, digits and "_". */
public final class Tokens {
  private static final int TYPES =
      1 << Character.UPPERCASE_LETTER
          | 1 << Character.LOWERCASE_LETTER
          | 1 << Character.TITLECASE_LETTER
          | 1 << Character.MODIFIER_LETTER
          | 1 << Character.OTHER_LETTER
          | 1 << Character.NON_SPACING_MARK
          | 1 << Character.ENCLOSING_MARK
          | 1 << Character.COMBINING_SPACING_MARK
          | 1 << Character.DECIMAL_DIGIT_NUMBER;

  private Tokens() {}

  /** Takes any result of {@link Utf8#decode}. */
  public static boolean isPart(int character) {
    return character == '_' || (character > 0 && (TYPES >> Character.getType(character) & 1) != 0);
  }
}
