package io.registor.protocol.result;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Appends records to a buffer: {@link #begin}, any numbers and bytes, then {@link #end}. */
public final class RecordWriter {
  private static final int MAX_NUMBER_BYTES = 10;

  private final int fullAtBytes;
  private byte[] bytes = new byte[256];
  private int size;
  private int payloadStart;

  /** The buffer grows as needed, and reports {@link #isFull} from {@code fullAtBytes} on. */
  public RecordWriter(int fullAtBytes) {
    this.fullAtBytes = fullAtBytes;
  }

  public RecordWriter begin(int type) {
    reserve(2);
    bytes[size] = (byte) type;
    size += 2;
    payloadStart = size;
    return this;
  }

  /** Appends an unsigned LEB128 number. */
  public RecordWriter number(long value) {
    reserve(MAX_NUMBER_BYTES);
    size = putNumber(size, value);
    return this;
  }

  public RecordWriter bytes(byte[] source, int from, int length) {
    reserve(length);
    System.arraycopy(source, from, bytes, size, length);
    size += length;
    return this;
  }

  /** Appends little-endian words of 32 bits. */
  public RecordWriter ints(int[] source, int from, int count) {
    int length = count * Integer.BYTES;
    reserve(length);
    ByteBuffer.wrap(bytes, size, length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asIntBuffer()
        .put(source, from, count);
    size += length;
    return this;
  }

  /** Appends the length of some ASCII text, and that text. */
  public RecordWriter word(String text) {
    return counted(text.getBytes(US_ASCII));
  }

  /** Appends the length of some bytes, and those. */
  public RecordWriter counted(byte[] source) {
    return number(source.length).bytes(source, 0, source.length);
  }

  public void end() {
    int length = size - payloadStart;
    if (length > 0x7f) {
      makeRoomForLength(length);
    }
    putNumber(payloadStart - 1, length);
  }

  /** One byte was left for the length, since most records are short. */
  private void makeRoomForLength(int length) {
    if (length > RecordType.MAX_PAYLOAD_BYTES) {
      throw new IllegalStateException("a record of " + length + " bytes is too long");
    }
    int extra = length > 0x3fff ? 2 : 1;
    reserve(extra);
    System.arraycopy(bytes, payloadStart, bytes, payloadStart + extra, length);
    size += extra;
  }

  /** Whether the writer should pause after the record in hand. */
  public boolean isFull() {
    return size >= fullAtBytes;
  }

  public int size() {
    return size;
  }

  /** The records so far. */
  public byte[] copy() {
    return Arrays.copyOf(bytes, size);
  }

  /** Returns the records so far and starts afresh. */
  public byte[] take() {
    byte[] taken = copy();
    size = 0;
    return taken;
  }

  private int putNumber(int at, long value) {
    int next = at;
    long rest = value;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      bytes[next++] = (byte) (rest | 0x80);
    }
    bytes[next] = (byte) rest;
    return next + 1;
  }

  private void reserve(int length) {
    if (length > bytes.length - size) {
      bytes = Arrays.copyOf(bytes, Math.max(size + length, 2 * bytes.length));
    }
  }
}
