package io.registor.regex.syntax;

import io.registor.protocol.regex.CharSet;
import io.registor.regex.chars.NamedSet;
import io.registor.regex.chars.UnicodeProperties;
import org.jspecify.annotations.Nullable;

/**
 * The Perl escapes that mean the same inside and outside a class. Each method starts just past the
 * backslash at {@code start}.
 */
final class PerlCharacters {
  private static final int BELL = 0x07;
  private static final int ESCAPE = 0x1b;
  private static final int MAX_NAME_SHOWN = 50;

  private final Cursor in;
  private final Alphabet alphabet;

  PerlCharacters(Cursor in, Alphabet alphabet) {
    this.in = in;
    this.alphabet = alphabet;
  }

  /** Reads an escape that stands for a set, if this is one. */
  @Nullable CharSet set(boolean ignoreCase, int start) {
    int letter = in.peek();
    if (letter == 'p' || letter == 'P') {
      return property(in.next() == 'P', ignoreCase, start);
    }
    NamedSet set =
        switch (letter) {
          case 'd', 'D' -> NamedSet.DIGIT;
          case 'w', 'W' -> NamedSet.PERL_WORD;
          case 's', 'S' -> NamedSet.PERL_SPACE;
          case 'h', 'H' -> NamedSet.HORIZONTAL_SPACE;
          case 'v', 'V' -> NamedSet.VERTICAL_SPACE;
          default -> null;
        };
    return set == null ? null : alphabet.named(set, in.next() < 'a');
  }

  private CharSet property(boolean capital, boolean ignoreCase, int start) {
    boolean negated = capital;
    String name;
    if (in.take('{')) {
      in.skipBlanks();
      negated ^= in.take('^');
      int from = in.position();
      if (!in.skipPast("}")) {
        throw in.error("a property's name has no closing brace", start);
      }
      name = in.text(from, in.position() - 1);
    } else if (Cursor.isAsciiLetter(in.peek())) {
      name = Character.toString(in.next());
    } else {
      throw in.error("a property needs a name", start);
    }
    CharSet set = UnicodeProperties.named(name, ignoreCase);
    if (set == null) {
      String shown = name.substring(0, Math.min(name.length(), MAX_NAME_SHOWN));
      throw in.error("unknown or unsupported property '" + shown + "'", start);
    }
    return negated ? alphabet.complement(set) : set;
  }

  /** Reads an escape that stands for one character. Digits here are never a backreference. */
  int character(int start) {
    if (in.peek() >= '0' && in.peek() <= '7') {
      return checked(in.number(8, 3), start);
    }
    int letter = in.next();
    return switch (letter) {
      case Cursor.END -> throw in.error("trailing backslash", start);
      case 'a' -> BELL;
      case 'e' -> ESCAPE;
      case 'f' -> '\f';
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case 'c' -> control(start);
      case 'o' -> braced(in.take('{'), 8, start);
      case 'x' -> in.take('{') ? braced(true, 16, start) : checked(in.number(16, 2), start);
      default -> {
        if (letter == 'N' && alphabet.options.utf8() && in.take("{U+")) {
          yield braced(true, 16, start);
        } else if (Cursor.isAsciiLetter(letter)) {
          throw in.error("unknown or misplaced escape " + in.text(start, start + 2), start);
        }
        yield letter;
      }
    };
  }

  private int control(int start) {
    int character = in.next();
    if (character < ' ' || character > '~') {
      throw in.error("\\c needs a printable ASCII character", start);
    }
    return Character.toUpperCase(character) ^ 0x40;
  }

  private int braced(boolean opened, int radix, int start) {
    in.skipBlanks();
    int value = in.number(radix, Integer.MAX_VALUE);
    in.skipBlanks();
    if (!opened || !in.take('}')) {
      throw in.error("a character's code needs digits between braces", start);
    }
    return checked(value, start);
  }

  private int checked(int value, int start) {
    if (value == Cursor.NO_NUMBER) {
      throw in.error("a character's code has no digits", start);
    } else if (alphabet.options.utf8() ? !Cursor.isScalar(value) : value > 0xff) {
      throw in.error("no character has this code", start);
    }
    return value;
  }
}
