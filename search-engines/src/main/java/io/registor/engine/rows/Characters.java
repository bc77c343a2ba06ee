package io.registor.engine.rows;

import io.registor.engine.kernel.ByteScans;

/** Steps through UTF-8. A byte that is no part of a character counts as one. */
final class Characters {
  private Characters() {}

  /** The index after the character that starts here. */
  static int next(byte[] bytes, int at, int to) {
    int lead = bytes[at] & 0xff;
    if (lead < 0xc2 || lead > 0xf4) {
      return at + 1;
    }
    int end = at + (lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);
    for (int rest = at + 1; rest < end; rest++) {
      if (rest >= to || (bytes[rest] & 0xc0) != 0x80) {
        return at + 1;
      }
    }
    return end;
  }

  /** The character of several bytes from {@code at} up to {@code end}. */
  static int decode(byte[] bytes, int at, int end) {
    int character = bytes[at] & (0x7f >> (end - at));
    for (int rest = at + 1; rest < end; rest++) {
      character = character << 6 | (bytes[rest] & 0x3f);
    }
    return character;
  }

  static int count(byte[] bytes, int from, int to) {
    int at = ByteScans.skipAscii(bytes, from, to);
    int count = at - from;
    for (; at < to; at = next(bytes, at, to)) {
      count++;
    }
    return count;
  }

  /** The index so many characters on, or {@code to}. */
  static int skip(byte[] bytes, int from, int to, long characters) {
    int at = from;
    for (long left = characters; left > 0 && at < to; left--) {
      at = next(bytes, at, to);
    }
    return at;
  }
}
