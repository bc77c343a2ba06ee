package io.registor.engine.hawk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * One of the paper's patterns. Each automaton sees a single bit, so any bit can be left open: all
 * of a wildcard's are, and the one that tells an ASCII letter's case.
 *
 * @param values a character for each byte, with its open bits clear
 * @param masks for each byte, the bits that must agree
 */
record MaskedString(String values, String masks) implements Comparable<MaskedString> {
  static final int MAX_BYTES = 256;
  static final char EXACT = 0xff;
  static final char ANY_CASE = 0xdf;
  static final char WILDCARD = 0;

  static MaskedString exactly(byte[] bytes) {
    return new MaskedString(
        new String(bytes, ISO_8859_1), String.valueOf(EXACT).repeat(bytes.length));
  }

  int length() {
    return values.length();
  }

  boolean hasCapitals() {
    return values.chars().anyMatch(value -> value >= 'A' && value <= 'Z');
  }

  /** Its small ASCII letters also match their capitals. */
  MaskedString inAnyCase() {
    char[] anyValues = values.toCharArray();
    char[] anyMasks = masks.toCharArray();
    for (int at = 0; at < anyValues.length; at++) {
      if (anyValues[at] >= 'a' && anyValues[at] <= 'z') {
        anyValues[at] = (char) (anyValues[at] & ANY_CASE);
        anyMasks[at] = ANY_CASE;
      }
    }
    return new MaskedString(new String(anyValues), new String(anyMasks));
  }

  /** Whether a bit may have this value, so far before the last byte. Outside lies padding. */
  boolean allows(int bytesBeforeLast, int bit, int value) {
    int index = length() - 1 - bytesBeforeLast;
    return index < 0
        || index >= length()
        || (masks.charAt(index) >> bit & 1) == 0
        || (values.charAt(index) >> bit & 1) == value;
  }

  @Override
  public int compareTo(MaskedString other) {
    int order = values.compareTo(other.values);
    return order != 0 ? order : masks.compareTo(other.masks);
  }
}
