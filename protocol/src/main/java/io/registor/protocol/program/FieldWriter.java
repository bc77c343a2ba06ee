package io.registor.protocol.program;

import java.util.Arrays;

/** Writes the body of a program. Numbers are unsigned LEB128. */
public class FieldWriter {
  private static final int MAX_NUMBER_BYTES = 10;

  private byte[] bytes = new byte[256];
  private int length;

  public final void number(long value) {
    reserve(MAX_NUMBER_BYTES);
    long rest = value;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      bytes[length++] = (byte) (rest | 0x80);
    }
    bytes[length++] = (byte) rest;
  }

  public final void flag(boolean value) {
    number(value ? 1 : 0);
  }

  /** Appends bytes as they are. */
  public final void raw(byte[] source, int from, int to) {
    reserve(to - from);
    System.arraycopy(source, from, bytes, length, to - from);
    length += to - from;
  }

  /** Appends the number of bytes, and the bytes. */
  public final void block(byte[] source) {
    number(source.length);
    raw(source, 0, source.length);
  }

  /** Appends the count of the numbers, and the numbers. */
  public final void numbers(int[] values) {
    number(values.length);
    for (int value : values) {
      number(value);
    }
  }

  public final byte[] toBytes() {
    return Arrays.copyOf(bytes, length);
  }

  private void reserve(int more) {
    if (more > bytes.length - length) {
      bytes = Arrays.copyOf(bytes, Math.max(length + more, length + length / 2) + 64);
    }
  }
}
