package io.registor.protocol.result;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;

/** A reusable cursor over one record's payload. */
public final class PayloadReader {
  private byte[] bytes = new byte[0];
  private int position;
  private int limit;

  public PayloadReader wrap(byte[] bytes, int from, int to) {
    this.bytes = bytes;
    this.position = from;
    this.limit = to;
    return this;
  }

  /** Reads an unsigned LEB128 number. */
  public long number() throws MalformedResultException {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE && position < limit; shift += 7) {
      byte next = bytes[position++];
      value |= (long) (next & 0x7f) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw new MalformedResultException("a number is cut short or too long");
  }

  /** Reads what {@link RecordWriter#word} wrote. */
  public String word() throws MalformedResultException {
    return new String(counted(), US_ASCII);
  }

  /** Reads what {@link RecordWriter#counted} wrote. */
  public byte[] counted() throws MalformedResultException {
    long length = number();
    if (length < 0 || length > remaining()) {
      throw new MalformedResultException("a word is cut short");
    }
    position += (int) length;
    return Arrays.copyOfRange(bytes, position - (int) length, position);
  }

  /** Reads all that is left. */
  public byte[] rest() {
    byte[] rest = Arrays.copyOfRange(bytes, position, limit);
    position = limit;
    return rest;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int position() {
    return position;
  }

  public int remaining() {
    return limit - position;
  }
}
