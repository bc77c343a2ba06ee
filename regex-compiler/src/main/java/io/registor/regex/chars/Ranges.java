package io.registor.regex.chars;

import io.registor.protocol.regex.CharSet;

/** Sets written as the Unicode data files write them. */
final class Ranges {
  private Ranges() {}

  /** Reads a list such as {@code "5F 61-7A"}. */
  static CharSet parse(String hexadecimal) {
    CharSet.Builder set = new CharSet.Builder();
    for (int from = 0, to; from < hexadecimal.length(); from = to + 1) {
      int space = hexadecimal.indexOf(' ', from);
      to = space < 0 ? hexadecimal.length() : space;
      int dash = hexadecimal.indexOf('-', from, to);
      set.add(
          Integer.parseInt(hexadecimal, from, dash < 0 ? to : dash, 16),
          Integer.parseInt(hexadecimal, dash < 0 ? from : dash + 1, to, 16));
    }
    return set.build();
  }
}
