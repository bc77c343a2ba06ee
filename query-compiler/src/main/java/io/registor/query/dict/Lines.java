package io.registor.query.dict;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * A cursor over the lines of a list, as editors and spreadsheets save it: with any mix of LF, CRLF
 * and CR, with byte order marks, and in UTF-16 if it has that mark. Blank lines are passed over.
 */
final class Lines {
  private static final byte[] UTF8_MARK = {(byte) 0xef, (byte) 0xbb, (byte) 0xbf};

  private final byte[] bytes;

  /** Whether a CR ends a line even without an LF. */
  private final boolean endsAtReturn;

  private int next;
  private int number;
  private int from;
  private int to;

  /**
   * {@code isText} is false if the bytes may be any: then they are never UTF-16, and a line may
   * hold a CR.
   */
  Lines(String name, byte[] content, boolean isText) {
    this.bytes = isText && isUtf16(content) ? fromUtf16(name, content) : content;
    this.endsAtReturn = isText || !hasNewline(content);
  }

  private static boolean hasNewline(byte[] content) {
    for (byte value : content) {
      if (value == '\n') {
        return true;
      }
    }
    return false;
  }

  private static boolean isUtf16(byte[] content) {
    int mark = content.length < 2 ? 0 : (content[0] & 0xff) << 8 | (content[1] & 0xff);
    return mark == 0xfeff || mark == 0xfffe;
  }

  private static byte[] fromUtf16(String name, byte[] content) {
    CharBuffer text = CharBuffer.allocate(content.length / 2);
    boolean broken =
        StandardCharsets.UTF_16.newDecoder().decode(ByteBuffer.wrap(content), text, true).isError();
    String decoded = text.flip().toString();
    if (broken) {
      throw new DictionaryException(name, (decoded + ".").lines().count(), "invalid UTF-16");
    }
    return decoded.getBytes(UTF_8);
  }

  /** Moves to the next line that is not blank, if there is one. */
  boolean next() {
    while (next < bytes.length) {
      from = next;
      to = next;
      while (to < bytes.length && bytes[to] != '\n' && (bytes[to] != '\r' || !endsAtReturn)) {
        to++;
      }
      boolean isPair = to + 1 < bytes.length && bytes[to] == '\r' && bytes[to + 1] == '\n';
      next = to + (isPair ? 2 : 1);
      number++;
      trim();
      for (int at = from; at < to; at++) {
        if (bytes[at] != ' ' && bytes[at] != '\t') {
          return true;
        }
      }
    }
    return false;
  }

  /** Lists that were joined have marks in the middle too. */
  private void trim() {
    int afterMark = from + UTF8_MARK.length;
    if (afterMark <= to
        && bytes[from] == UTF8_MARK[0]
        && Arrays.equals(bytes, from, afterMark, UTF8_MARK, 0, UTF8_MARK.length)) {
      from = afterMark;
    }
    while (to > from && bytes[to - 1] == '\r') {
      to--;
    }
  }

  byte[] bytes() {
    return bytes;
  }

  int from() {
    return from;
  }

  int to() {
    return to;
  }

  /** From 1. */
  int number() {
    return number;
  }
}
