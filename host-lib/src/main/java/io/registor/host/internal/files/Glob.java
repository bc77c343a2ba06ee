package io.registor.host.internal.files;

/**
 * A shell pattern, as {@code fnmatch} reads it without flags: wildcards match slashes and leading
 * dots too. Matching takes at most the product of the two lengths.
 */
public final class Glob {
  private static final int NO_MATCH = -1;

  private final boolean utf8;
  private final String pattern;

  /** Outside UTF-8, the pattern and the names must have a character for each byte. */
  public Glob(String pattern, boolean utf8) {
    this.utf8 = utf8;
    this.pattern = pattern;
  }

  public boolean matches(String text) {
    int at = 0;
    int next = 0;
    // Only the latest star need ever take more.
    int afterStar = NO_MATCH;
    int starEnd = 0;
    while (at < text.length()) {
      if (pattern.startsWith("*", next)) {
        afterStar = ++next;
        starEnd = at;
        continue;
      }
      int character = text.codePointAt(at);
      next = next < pattern.length() ? step(next, character) : NO_MATCH;
      if (next != NO_MATCH) {
        at += Character.charCount(character);
      } else if (afterStar == NO_MATCH) {
        return false;
      } else {
        starEnd = text.offsetByCodePoints(starEnd, 1);
        at = starEnd;
        next = afterStar;
      }
    }
    while (pattern.startsWith("*", next)) {
      next++;
    }
    return next == pattern.length();
  }

  /** The end of the element at {@code start}, if it matches the character. */
  private int step(int start, int character) {
    return switch (pattern.charAt(start)) {
      case '?' -> start + 1;
      case '[' -> bracket(start, character);
      default -> literalAt(start) == character ? literalEnd(start) : NO_MATCH;
    };
  }

  private int bracket(int start, int character) {
    boolean negated = pattern.startsWith("!", start + 1) || pattern.startsWith("^", start + 1);
    int first = start + (negated ? 2 : 1);
    boolean found = false;
    int at = first;
    while (at < pattern.length()) {
      if (pattern.charAt(at) == ']' && at > first) {
        return found != negated ? at + 1 : NO_MATCH;
      }
      int classEnd = pattern.startsWith("[:", at) ? pattern.indexOf(":]", at + 2) : -1;
      if (classEnd >= 0) {
        found |= (utf8 || character < 0x80) && isIn(pattern.substring(at + 2, classEnd), character);
        at = classEnd + 2;
        continue;
      }
      int low = literalAt(at);
      int high = low;
      at = literalEnd(at);
      if (pattern.startsWith("-", at)
          && at + 1 < pattern.length()
          && pattern.charAt(at + 1) != ']') {
        high = literalAt(at + 1);
        at = literalEnd(at + 1);
      }
      found |= low <= character && character <= high;
    }
    // A bracket that is never closed is an ordinary character.
    return character == '[' ? start + 1 : NO_MATCH;
  }

  private int literalAt(int start) {
    return pattern.codePointAt(skipBackslash(start));
  }

  private int literalEnd(int start) {
    return pattern.offsetByCodePoints(skipBackslash(start), 1);
  }

  private int skipBackslash(int start) {
    return pattern.charAt(start) == '\\' && start + 1 < pattern.length() ? start + 1 : start;
  }

  private static boolean isIn(String className, int c) {
    return switch (className) {
      case "alpha" -> Character.isAlphabetic(c);
      case "digit" -> c >= '0' && c <= '9';
      case "alnum" -> isIn("alpha", c) || Character.isDigit(c);
      case "upper" -> Character.isUpperCase(c);
      case "lower" -> Character.isLowerCase(c);
      case "xdigit" -> c < 0x80 && Character.digit(c, 16) >= 0;
      case "blank" -> c == ' ' || c == '\t';
      case "space" -> c < ' ' ? c >= '\t' && c <= '\r' : Character.isWhitespace(c);
      case "cntrl" -> Character.isISOControl(c);
      case "print" -> !isIn("cntrl", c);
      case "graph" -> isIn("print", c) && !isIn("space", c);
      case "punct" -> isIn("graph", c) && !isIn("alnum", c);
      default -> false;
    };
  }
}
