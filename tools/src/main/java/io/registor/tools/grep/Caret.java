package io.registor.tools.grep;

import io.registor.protocol.regex.CharSet;
import io.registor.tools.process.CommandException;
import java.util.HexFormat;

/** The value of {@code --caret}. */
public final class Caret {
  private static final String ESCAPES = "tnr\\";
  private static final String ESCAPED = "\t\n\r\\";

  private Caret() {}

  /**
   * Reads ASCII characters, which may be written {@code \t}, {@code \n}, {@code \r}, {@code \\} or
   * {@code \xHH}.
   */
  public static CharSet parse(String value) throws CommandException {
    CharSet.Builder characters = new CharSet.Builder();
    for (int at = 0; at < value.length(); ) {
      int character = value.charAt(at++);
      if (character == '\\' && at < value.length()) {
        int escape = ESCAPES.indexOf(value.charAt(at));
        if (escape >= 0) {
          character = ESCAPED.charAt(escape);
          at++;
        } else if (value
            .substring(at, Math.min(value.length(), at + 3))
            .matches("x\\p{XDigit}{2}")) {
          character = HexFormat.fromHexDigits(value, at + 1, at + 3);
          at += 3;
        } else {
          throw new CommandException(
              "--caret: unknown escape at column " + at + " of '" + value + "'");
        }
      }
      if (character > 0x7f) {
        throw new CommandException("--caret takes ASCII characters only, not '" + value + "'");
      }
      characters.add(character);
    }
    return characters.build();
  }
}
