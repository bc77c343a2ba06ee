package io.registor.device.ftl;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** The form of every record: numbers in zigzag LEB128. */
final class Varints {
  private Varints() {}

  static UncheckedIOException damaged(String what) {
    return new UncheckedIOException(new IOException(what));
  }

  static final class Out {
    private byte[] bytes = new byte[64];
    private int size;

    void add(long number) {
      if (size + 10 > bytes.length) {
        bytes = Arrays.copyOf(bytes, 2 * bytes.length);
      }
      long rest = (number << 1) ^ (number >> 63);
      for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
        bytes[size++] = (byte) (rest | 0x80);
      }
      bytes[size++] = (byte) rest;
    }

    byte[] toBytes() {
      return Arrays.copyOf(bytes, size);
    }
  }

  static final class In {
    private final byte[] bytes;
    private int at;

    In(byte[] bytes) {
      this.bytes = bytes;
    }

    boolean hasNext() {
      return at < bytes.length;
    }

    long next() {
      long zigzag = 0;
      for (int shift = 0; hasNext(); shift += 7) {
        byte piece = bytes[at++];
        zigzag |= (piece & 0x7fL) << shift;
        if (piece >= 0) {
          return (zigzag >>> 1) ^ -(zigzag & 1);
        }
      }
      throw damaged("a record is missing or cut short");
    }

    int next(int least, int greatest) {
      long number = next();
      if (number < least || number > greatest) {
        throw damaged("a record holds a number out of range");
      }
      return (int) number;
    }
  }
}
