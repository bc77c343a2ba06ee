package io.registor.tools.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.tools.process.Output;
import org.jspecify.annotations.Nullable;

/** Writes JSON Lines straight to an output. It places the commas; the caller keeps the nesting. */
public final class JsonWriter {
  private static final String BASE64 =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  private static final String SHORT_ESCAPED = "\"\\\b\f\n\r\t";
  private static final String SHORT_ESCAPES = "\"\\bfnrt";

  private final Output out;
  private boolean afterValue;

  public JsonWriter(Output out) {
    this.out = out;
  }

  public JsonWriter beginObject() {
    return open('{');
  }

  public JsonWriter endObject() {
    return close('}');
  }

  public JsonWriter beginArray() {
    return open('[');
  }

  public JsonWriter endArray() {
    return close(']');
  }

  public void endLine() {
    out.write('\n');
    afterValue = false;
  }

  /** A key of plain ASCII. */
  public JsonWriter name(String name) {
    open('"');
    out.ascii(name);
    out.ascii("\":");
    return this;
  }

  /** Any key. */
  public JsonWriter name(byte[] name) {
    text(name, 0, name.length);
    out.write(':');
    afterValue = false;
    return this;
  }

  /** A string, with U+FFFD for the bytes that are not UTF-8. */
  public JsonWriter text(byte[] bytes, int from, int to) {
    return isUtf8(bytes, from, to)
        ? string(bytes, from, to)
        : value(new String(bytes, from, to - from, UTF_8));
  }

  /** A value that is JSON already, in UTF-8. */
  public JsonWriter literal(byte[] json, int from, int to) {
    separate();
    out.write(json, from, to - from);
    afterValue = true;
    return this;
  }

  /** A string of plain ASCII, without allocating. */
  public JsonWriter word(String word) {
    open('"');
    out.ascii(word);
    return close('"');
  }

  /** A number that is not negative. */
  public JsonWriter value(long number) {
    separate();
    out.number(number);
    afterValue = true;
    return this;
  }

  public JsonWriter value(double number) {
    return literal(Double.toString(number));
  }

  public JsonWriter value(@Nullable String text) {
    if (text == null) {
      return literal("null");
    }
    byte[] bytes = text.getBytes(UTF_8);
    return string(bytes, 0, bytes.length);
  }

  /** A value that is JSON already. */
  public JsonWriter literal(String json) {
    separate();
    out.ascii(json);
    afterValue = true;
    return this;
  }

  /** Any bytes, in ripgrep's form: {@code text} if they are UTF-8, else {@code bytes} in base64. */
  public JsonWriter data(byte[] bytes, int from, int to) {
    beginObject();
    if (isUtf8(bytes, from, to)) {
      name("text").string(bytes, from, to);
    } else {
      name("bytes").base64(bytes, from, to);
    }
    return endObject();
  }

  private JsonWriter string(byte[] bytes, int from, int to) {
    open('"');
    int start = from;
    for (int at = from; at < to; at++) {
      int value = bytes[at] & 0xff;
      if (value < ' ' || value == '"' || value == '\\') {
        out.write(bytes, start, at - start);
        escape(value);
        start = at + 1;
      }
    }
    out.write(bytes, start, to - start);
    return close('"');
  }

  private void escape(int value) {
    out.write('\\');
    int index = SHORT_ESCAPED.indexOf(value);
    if (index >= 0) {
      out.write(SHORT_ESCAPES.charAt(index));
    } else {
      out.ascii("u00");
      out.write(Character.forDigit(value >> 4, 16));
      out.write(Character.forDigit(value & 0xf, 16));
    }
  }

  private void base64(byte[] bytes, int from, int to) {
    open('"');
    for (int at = from; at < to; at += 3) {
      int count = Math.min(3, to - at);
      int group = 0;
      for (int i = 0; i < 3; i++) {
        group = group << 8 | (i < count ? bytes[at + i] & 0xff : 0);
      }
      for (int i = 0; i < 4; i++) {
        out.write(i <= count ? BASE64.charAt((group >> (18 - 6 * i)) & 0x3f) : '=');
      }
    }
    close('"');
  }

  /** Table 3-7 of the Unicode Standard: no overlong forms, no surrogates, none past U+10FFFF. */
  private static boolean isUtf8(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to) {
      int lead = bytes[at++] & 0xff;
      if (lead < 0x80) {
        continue;
      }
      int end = at + (lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3);
      if (lead < 0xc2 || lead > 0xf4 || end > to) {
        return false;
      }
      int min = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
      int max = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
      for (; at < end; at++, min = 0x80, max = 0xbf) {
        int next = bytes[at] & 0xff;
        if (next < min || next > max) {
          return false;
        }
      }
    }
    return true;
  }

  private JsonWriter open(char bracket) {
    separate();
    out.write(bracket);
    afterValue = false;
    return this;
  }

  private JsonWriter close(char bracket) {
    out.write(bracket);
    afterValue = true;
    return this;
  }

  private void separate() {
    if (afterValue) {
      out.write(',');
    }
  }
}
