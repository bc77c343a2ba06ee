package io.registor.tools.process;

import java.io.IOException;
import java.io.OutputStream;

/** Buffered bytes for one thread. Any call may throw {@link OutputException}. */
public final class Output {
  /** What a Linux pipe holds. */
  private static final int BUFFER_BYTES = 64 * 1024;

  private static final int MAX_DIGITS = 19;

  private final OutputStream target;
  private final byte[] buffer = new byte[BUFFER_BYTES];
  private int size;
  private long flushedBytes;

  public Output(OutputStream target) {
    this.target = target;
  }

  public void write(int value) {
    if (size == BUFFER_BYTES) {
      flush();
    }
    buffer[size++] = (byte) value;
  }

  public void write(byte[] bytes) {
    write(bytes, 0, bytes.length);
  }

  public void write(byte[] bytes, int from, int length) {
    while (length > BUFFER_BYTES - size) {
      int room = BUFFER_BYTES - size;
      System.arraycopy(bytes, from, buffer, size, room);
      size = BUFFER_BYTES;
      flush();
      from += room;
      length -= room;
    }
    System.arraycopy(bytes, from, buffer, size, length);
    size += length;
  }

  /** Writes ASCII text without allocating. */
  public void ascii(String text) {
    for (int at = 0; at < text.length(); at++) {
      write(text.charAt(at));
    }
  }

  /** Writes {@link OsText} and a newline. */
  public void line(String text) {
    write(OsText.encode(text));
    write('\n');
  }

  /** Writes a number that is not negative. */
  public void number(long value) {
    number(value, 0);
  }

  /** Writes a number that is not negative, after the spaces that bring it to a width. */
  public void number(long value, int width) {
    int digits = digits(value);
    for (int column = digits; column < width; column++) {
      write(' ');
    }
    if (digits > BUFFER_BYTES - size) {
      flush();
    }
    long rest = value;
    for (int at = size + digits - 1; at >= size; at--) {
      buffer[at] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
    size += digits;
  }

  public static int digits(long value) {
    int digits = 1;
    for (long limit = 10; digits < MAX_DIGITS && value >= limit; limit *= 10) {
      digits++;
    }
    return digits;
  }

  /** All bytes written so far, flushed or not. */
  public long position() {
    return flushedBytes + size;
  }

  public void flush() {
    if (size == 0) {
      return;
    }
    int length = size;
    size = 0;
    flushedBytes += length;
    try {
      target.write(buffer, 0, length);
    } catch (IOException e) {
      throw new OutputException(e);
    }
  }
}
