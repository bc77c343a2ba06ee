package io.registor.engine.dict;

import io.registor.engine.Slice;
import java.util.Arrays;

/** The last bytes of a stream, which cannot be decided without the next. Padded as a slice is. */
final class Carry {
  private byte[] bytes = new byte[Slice.PADDING_BYTES];
  private int length;

  byte[] bytes() {
    return bytes;
  }

  int length() {
    return length;
  }

  void append(byte[] source, int from, int to) {
    if (length + to - from + Slice.PADDING_BYTES > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * length + to - from + Slice.PADDING_BYTES);
    }
    System.arraycopy(source, from, bytes, length, to - from);
    length += to - from;
  }

  void remove(int from, int to) {
    if (to > from) {
      System.arraycopy(bytes, to, bytes, from, length - to);
      length -= to - from;
    }
  }

  void clear() {
    length = 0;
  }
}
