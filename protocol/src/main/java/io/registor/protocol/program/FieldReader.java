package io.registor.protocol.program;

import java.util.Arrays;

/**
 * Reads what {@link FieldWriter} wrote, and checks each field's range. No count may exceed the
 * bytes that are left, so memory stays proportional to the image.
 */
public class FieldReader {
  private final byte[] bytes;
  private int position;

  public FieldReader(byte[] bytes, int from) {
    this.bytes = bytes;
    this.position = from;
  }

  public FieldReader(ProgramImage image) {
    this(image.bytes(), ProgramImage.HEADER_BYTES);
  }

  public final int remaining() {
    return bytes.length - position;
  }

  public final <T> T choice(String field, T[] values) throws InvalidProgramException {
    return values[upTo(field, values.length - 1)];
  }

  public final boolean flag(String field) throws InvalidProgramException {
    return number(field, 1) == 1;
  }

  /** The number of things that follow, each of at least a byte. */
  public final int count(String field, int max) throws InvalidProgramException {
    return upTo(field, Math.min(max, remaining()));
  }

  public final int upTo(String field, int max) throws InvalidProgramException {
    return (int) number(field, max);
  }

  public final long number(String field, long max) throws InvalidProgramException {
    long value = bits(field);
    if (value < 0 || value > max) {
      throw outOfRange(field);
    }
    return value;
  }

  /** Any 64 bits. */
  public final long bits(String field) throws InvalidProgramException {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE && position < bytes.length; shift += 7) {
      byte next = bytes[position++];
      value |= (long) (next & 0x7f) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw new InvalidProgramException("the program's " + field + " is cut short or too long");
  }

  public final byte[] raw(String field, int length) throws InvalidProgramException {
    if (length > remaining()) {
      throw outOfRange(field);
    }
    position += length;
    return Arrays.copyOfRange(bytes, position - length, position);
  }

  public final byte[] block(String field) throws InvalidProgramException {
    return raw(field, count(field, Integer.MAX_VALUE));
  }

  /** A list of numbers, none over {@code max}. */
  public final int[] numbers(String field, int max) throws InvalidProgramException {
    int[] values = new int[count(field, Integer.MAX_VALUE)];
    for (int index = 0; index < values.length; index++) {
      values[index] = upTo(field, max);
    }
    return values;
  }

  public final InvalidProgramException outOfRange(String field) {
    return new InvalidProgramException(
        "the program's " + field + " before byte " + position + " is out of range");
  }
}
