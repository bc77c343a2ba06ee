package io.registor.regex.syntax;

import io.registor.regex.RegexOptions;

/** The inline flags of Perl syntax, as bits. */
final class PerlFlags {
  static final int IGNORE_CASE = 1;
  static final int MULTILINE = 1 << 1;
  static final int DOT_ALL = 1 << 2;
  static final int EXTENDED = 1 << 3;
  static final int EXTENDED_CLASSES = 1 << 4;
  static final int NO_CAPTURE = 1 << 5;
  static final int UNGREEDY = 1 << 6;
  static final int DUPLICATE_NAMES = 1 << 7;

  private PerlFlags() {}

  static int initial(RegexOptions options) {
    return (options.ignoreCase() ? IGNORE_CASE : 0) | (options.multiline() ? MULTILINE : 0);
  }

  /** Applies the letters after the {@code (?} at {@code start}, up to a colon or a parenthesis. */
  static int read(Cursor in, int before, int start) {
    boolean reset = in.take('^');
    int flags = reset ? before & (UNGREEDY | DUPLICATE_NAMES) : before;
    int set = letters(in, start);
    int cleared = !reset && in.take('-') ? letters(in, start) : 0;
    if (in.peek() != ':' && in.peek() != ')') {
      throw in.error("misplaced hyphen among flags", in.position());
    }
    if ((set & (EXTENDED | EXTENDED_CLASSES)) == EXTENDED || (cleared & EXTENDED) != 0) {
      cleared |= EXTENDED_CLASSES;
    }
    return (flags | set) & ~cleared;
  }

  private static int letters(Cursor in, int start) {
    int flags = 0;
    while (in.peek() != ':' && in.peek() != ')' && in.peek() != '-') {
      int at = in.position();
      flags |=
          switch (in.next()) {
            case 'i' -> IGNORE_CASE;
            case 'm' -> MULTILINE;
            case 's' -> DOT_ALL;
            case 'x' -> in.take('x') ? EXTENDED | EXTENDED_CLASSES : EXTENDED;
            case 'n' -> NO_CAPTURE;
            case 'U' -> UNGREEDY;
            case 'J' -> DUPLICATE_NAMES;
            case 'a', 'r' -> throw in.unsupported("the flag " + in.text(at, at + 1), at);
            case Cursor.END -> throw in.error("unmatched (", start);
            default -> throw in.error("unknown flag or group type", at);
          };
    }
    return flags;
  }
}
