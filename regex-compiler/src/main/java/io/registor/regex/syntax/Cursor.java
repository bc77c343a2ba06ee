package io.registor.regex.syntax;

import io.registor.protocol.regex.CharSet;
import io.registor.regex.PatternException;
import java.util.Arrays;

/** A position in one pattern's characters. */
final class Cursor {
  static final int END = -1;
  static final int NO_NUMBER = -1;

  private static final int HUGE_NUMBER = 1 << 26;

  private final int[] characters;
  private final int patternIndex;
  private int position;

  Cursor(byte[] pattern, boolean utf8, int patternIndex) {
    this.characters = decode(pattern, utf8);
    this.patternIndex = patternIndex;
  }

  static int[] decode(byte[] bytes, boolean utf8) {
    int[] characters = new int[bytes.length];
    int count = 0;
    for (int at = 0; at < bytes.length; ) {
      int lead = bytes[at] & 0xff;
      if (lead < 0x80 || !utf8) {
        characters[count++] = lead;
        at++;
      } else {
        int length = Integer.numberOfLeadingZeros(~lead << 24);
        int codePoint = codePoint(bytes, at, length);
        characters[count++] = codePoint < 0 ? CharSet.STRAY_BYTE + lead : codePoint;
        at += codePoint < 0 ? 1 : length;
      }
    }
    return count == characters.length ? characters : Arrays.copyOf(characters, count);
  }

  /** The value of a well-formed sequence of several bytes, or -1. */
  private static int codePoint(byte[] bytes, int at, int length) {
    if (length < 2 || length > 4 || at + length > bytes.length) {
      return -1;
    }
    int value = bytes[at] & (0x7f >> length);
    for (int index = at + 1; index < at + length; index++) {
      if ((bytes[index] & 0xc0) != 0x80) {
        return -1;
      }
      value = value << 6 | (bytes[index] & 0x3f);
    }
    int least = length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000;
    return value >= least && isScalar(value) ? value : -1;
  }

  static boolean isScalar(int value) {
    return value <= Character.MAX_CODE_POINT
        && (value < Character.MIN_SURROGATE || value > Character.MAX_SURROGATE);
  }

  static boolean isDigit(int character) {
    return character >= '0' && character <= '9';
  }

  static boolean isAsciiLetter(int character) {
    return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
  }

  int position() {
    return position;
  }

  void moveTo(int position) {
    this.position = position;
  }

  boolean atEnd() {
    return position == characters.length;
  }

  int peek() {
    return position < characters.length ? characters[position] : END;
  }

  int peek(int ahead) {
    return position + ahead < characters.length ? characters[position + ahead] : END;
  }

  int next() {
    return position < characters.length ? characters[position++] : END;
  }

  boolean sees(String text) {
    for (int index = 0; index < text.length(); index++) {
      if (peek(index) != text.charAt(index)) {
        return false;
      }
    }
    return true;
  }

  boolean take(int character) {
    boolean seen = peek() == character;
    position += seen ? 1 : 0;
    return seen;
  }

  boolean take(String text) {
    boolean seen = sees(text);
    position += seen ? text.length() : 0;
    return seen;
  }

  void skipBlanks() {
    while (peek() == ' ' || peek() == '\t') {
      position++;
    }
  }

  /** Moves past the next {@code text}, or to the end, and says whether there was one. */
  boolean skipPast(String text) {
    while (!atEnd() && !sees(text)) {
      position++;
    }
    return take(text);
  }

  int number() {
    return number(10, Integer.MAX_VALUE);
  }

  /** Reads ASCII digits, if there are any. A value beyond every limit is capped, not wrapped. */
  int number(int radix, int maxDigits) {
    int value = NO_NUMBER;
    for (int left = maxDigits; left > 0 && peek() < 0x80; left--) {
      int digit = Character.digit(peek(), radix);
      if (digit < 0) {
        break;
      }
      value = Math.min(Math.max(value, 0) * radix + digit, HUGE_NUMBER);
      position++;
    }
    return value;
  }

  /** A part of the pattern that is fit for a one-line message, and for looking up a name. */
  String text(int from, int to) {
    StringBuilder text = new StringBuilder();
    for (int index = from; index < to; index++) {
      int character = characters[index];
      boolean shown = character < CharSet.STRAY_BYTE && !Character.isISOControl(character);
      text.appendCodePoint(shown ? character : '?');
    }
    return text.toString();
  }

  PatternException error(String reason, int at) {
    return new PatternException(reason, patternIndex, at + 1);
  }

  PatternException unsupported(String construct, int at) {
    return error(construct + " is not supported", at);
  }
}
