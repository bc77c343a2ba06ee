package io.registor.protocol.dict;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.protocol.program.FieldReader;
import io.registor.protocol.program.FieldWriter;
import io.registor.protocol.program.InvalidProgramException;
import java.util.Arrays;

/** A list of byte strings in one array, so that a million cost no objects. It only grows. */
public final class Keys {
  private byte[] bytes;
  private int[] bounds;
  private int size;
  private int maxLength;

  public Keys() {
    this(16, 256);
  }

  /** With room for this many keys and bytes. */
  public Keys(int count, int totalBytes) {
    bounds = new int[count + 1];
    bytes = new byte[totalBytes];
  }

  /** Appends a copy of the bytes, and returns its index. */
  public int add(byte[] source, int from, int to) {
    int start = bounds[size];
    int length = to - from;
    if (length > bytes.length - start) {
      bytes = Arrays.copyOf(bytes, Math.max(start + length, start + start / 2));
    }
    if (size + 1 == bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * bounds.length);
    }
    System.arraycopy(source, from, bytes, start, length);
    bounds[size + 1] = start + length;
    maxLength = Math.max(maxLength, length);
    return size++;
  }

  public int size() {
    return size;
  }

  /** The array that holds them all, until the next is added. */
  public byte[] bytes() {
    return bytes;
  }

  public int start(int key) {
    return bounds[key];
  }

  public int end(int key) {
    return bounds[key + 1];
  }

  public int length(int key) {
    return bounds[key + 1] - bounds[key];
  }

  public int maxLength() {
    return maxLength;
  }

  public int totalBytes() {
    return bounds[size];
  }

  /** The key as UTF-8 text. */
  public String text(int key) {
    return new String(bytes, start(key), length(key), UTF_8);
  }

  /** Writes the count, each length, and all the bytes. */
  public void write(FieldWriter out) {
    out.number(size);
    for (int key = 0; key < size; key++) {
      out.number(length(key));
    }
    out.raw(bytes, 0, totalBytes());
  }

  public static Keys read(FieldReader in) throws InvalidProgramException {
    int count = in.count("string count", Integer.MAX_VALUE);
    Keys keys = new Keys(count, 0);
    for (; keys.size < count; keys.size++) {
      int length = in.upTo("string length", in.remaining() - keys.totalBytes());
      keys.bounds[keys.size + 1] = keys.totalBytes() + length;
      keys.maxLength = Math.max(keys.maxLength, length);
    }
    keys.bytes = in.raw("strings", keys.totalBytes());
    return keys;
  }
}
