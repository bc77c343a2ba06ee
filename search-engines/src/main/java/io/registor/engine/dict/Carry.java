package io.registor.engine.dict;

import io.registor.engine.Slice;
import io.registor.protocol.program.FieldReader;
import io.registor.protocol.program.FieldWriter;
import io.registor.protocol.program.InvalidProgramException;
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

  void save(FieldWriter out) {
    out.block(Arrays.copyOf(bytes, length));
  }

  void restore(FieldReader in) throws InvalidProgramException {
    byte[] saved = in.block("carried text");
    append(saved, 0, saved.length);
  }
}
