package io.registor.protocol.rows;

import java.util.Arrays;

/** Bytes that grow at the end. The array goes on after them, so that wide loads stay inside it. */
public final class ByteList {
  private static final int PADDING_BYTES = 512;
  private static final int MAX_BYTES = Integer.MAX_VALUE - 2 * PADDING_BYTES;

  private byte[] bytes = new byte[PADDING_BYTES + 64];
  private int size;

  public byte[] array() {
    return bytes;
  }

  public int size() {
    return size;
  }

  public ByteList clear() {
    size = 0;
    return this;
  }

  public void add(int value) {
    reserve(1);
    bytes[size++] = (byte) value;
  }

  /** The source may be this list's own array. */
  public void add(byte[] source, int from, int to) {
    reserve(to - from);
    System.arraycopy(source, from, bytes, size, to - from);
    size += to - from;
  }

  public void add(byte[] source) {
    add(source, 0, source.length);
  }

  /** Appends an unsigned LEB128 number. */
  public void addNumber(long value) {
    reserve(10);
    long rest = value;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      bytes[size++] = (byte) (rest | 0x80);
    }
    bytes[size++] = (byte) rest;
  }

  /** Appends a number that is not negative in decimal, with zeros before it up to {@code width}. */
  public void addDigits(long value, int width) {
    int digits = 1;
    for (long rest = value / 10; rest != 0; rest /= 10) {
      digits++;
    }
    digits = Math.max(digits, width);
    reserve(digits);
    long rest = value;
    for (int at = size + digits - 1; at >= size; at--, rest /= 10) {
      bytes[at] = (byte) ('0' + rest % 10);
    }
    size += digits;
  }

  /** Appends a character in UTF-8. */
  public void addCharacter(int character) {
    int more = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    add(more == 0 ? character : (0xff80 >> more) | (character >> (6 * more)));
    while (more-- > 0) {
      add(0x80 | ((character >> (6 * more)) & 0x3f));
    }
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }

  private void reserve(int length) {
    if (length > bytes.length - PADDING_BYTES - size) {
      grow((long) size + length);
    }
  }

  private void grow(long needed) {
    if (needed > MAX_BYTES) {
      throw new OutOfMemoryError("over 2 GiB in one buffer");
    }
    long wanted = Math.max(needed, size + size / 2L + 64);
    bytes = Arrays.copyOf(bytes, (int) Math.min(wanted, MAX_BYTES) + PADDING_BYTES);
  }
}
