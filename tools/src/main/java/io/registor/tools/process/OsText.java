package io.registor.tools.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;

/**
 * Holds any bytes in a string without loss. They are read as UTF-8, and a byte that is not part of
 * a character becomes a lone surrogate from U+DC80 to U+DCFF. Arguments, file names and messages
 * all take this form.
 */
public final class OsText {
  private static final char ESCAPES = 0xdc00;
  private static final char REPLACEMENT = 0xfffd;
  private static final boolean JVM_READS_UTF8 =
      "UTF-8".equals(System.getProperty("sun.jnu.encoding"));

  private OsText() {}

  public static String decode(byte[] bytes) {
    String plain = new String(bytes, UTF_8);
    if (plain.indexOf(REPLACEMENT) < 0) {
      return plain;
    }
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer source = ByteBuffer.wrap(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    while (decoder.decode(source, text, true).isError()) {
      text.put((char) (ESCAPES | (source.get() & 0xff)));
    }
    return text.flip().toString();
  }

  public static byte[] encode(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int start = 0;
    for (int at = 0; at < text.length(); at++) {
      if (isEscape(text, at)) {
        bytes.writeBytes(text.substring(start, at).getBytes(UTF_8));
        bytes.write(text.charAt(at));
        start = at + 1;
      }
    }
    bytes.writeBytes(text.substring(start).getBytes(UTF_8));
    return bytes.toByteArray();
  }

  /** Whether the JVM's own conversion, to or from the system's bytes, agrees with ours. */
  static boolean survivesJvm(String text) {
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      boolean lossy =
          JVM_READS_UTF8 ? c >= ESCAPES && (c == REPLACEMENT || isEscape(text, at)) : c > 0x7f;
      if (lossy) {
        return false;
      }
    }
    return true;
  }

  private static boolean isEscape(String text, int at) {
    return (text.charAt(at) & 0xff80) == (ESCAPES | 0x80)
        && (at == 0 || !Character.isHighSurrogate(text.charAt(at - 1)));
  }

  /** The text as a locale sees it: outside UTF-8, each byte is a character. */
  public static String characters(String text, boolean utf8) {
    return utf8 ? text : new String(encode(text), ISO_8859_1);
  }
}
