package io.registor.tools.grep;

import io.registor.protocol.regex.CharSet;
import io.registor.tools.process.CommandException;

/** The value of {@code --caret}. */
public final class Caret {
  private static final String ESCAPES = "tnr\\";
  private static final String ESCAPED = "\t\n\r\\";

  private Caret() {}

  /** Reads ASCII characters, of which a tab, newline, return or backslash may be escaped. */
  public static CharSet parse(String value) throws CommandException {
    CharSet.Builder characters = new CharSet.Builder();
    for (int at = 0; at < value.length(); at++) {
      char character = value.charAt(at);
      if (character > 0x7f) {
        throw new CommandException("--caret takes ASCII characters only, not '" + value + "'");
      }
      boolean escapes = character == '\\' && at + 1 < value.length();
      int escape = escapes ? ESCAPES.indexOf(value.charAt(at + 1)) : -1;
      characters.add(escape < 0 ? character : ESCAPED.charAt(escape));
      at += escape < 0 ? 0 : 1;
    }
    return characters.build();
  }
}
