package io.registor.protocol.dict;

/** Characters in bytes. Well-formed is as in the Unicode Standard's table 3-7. */
public final class Utf8 {
  /** The byte starts no well-formed sequence. */
  public static final int STRAY = -1;

  /** The bytes end within what may yet be a character. */
  public static final int CUT = -2;

  public static final int MAX_BYTES = 4;

  private Utf8() {}

  /** The code point that starts at {@code at}, or {@link #STRAY} or {@link #CUT}. */
  public static int decode(byte[] bytes, int at, int to) {
    int lead = bytes[at] & 0xff;
    if (lead < 0xc2 || lead > 0xf4) {
      return lead < 0x80 ? lead : STRAY;
    }
    int length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    int character = lead & (0x7f >> length);
    for (int index = at + 1; index < at + length; index++) {
      if (index == to) {
        return CUT;
      } else if (!isContinuation(bytes[index])) {
        return STRAY;
      }
      character = character << 6 | (bytes[index] & 0x3f);
    }
    boolean surrogate = character >> 11 == 0x1b;
    return width(character) != length || character > Character.MAX_CODE_POINT || surrogate
        ? STRAY
        : character;
  }

  /** The bytes that a result of {@link #decode} takes: one, if it is no character. */
  public static int width(int character) {
    return character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
  }

  /** Returns the index after the character. */
  public static int encode(int character, byte[] target, int at) {
    int width = width(character);
    int rest = character;
    for (int index = at + width - 1; index > at; index--, rest >>= 6) {
      target[index] = (byte) (0x80 | (rest & 0x3f));
    }
    target[at] = (byte) (width == 1 ? rest : (0xf00 >> width) | rest);
    return at + width;
  }

  public static boolean isContinuation(byte value) {
    return (value & 0xc0) == 0x80;
  }

  /** The index of the first byte that is part of no character, or else {@code to}. */
  public static int firstFault(byte[] bytes, int from, int to) {
    for (int at = from; at < to; ) {
      int character = bytes[at] >= 0 ? 0 : decode(bytes, at, to);
      if (character < 0) {
        return at;
      }
      at += width(character);
    }
    return to;
  }
}
