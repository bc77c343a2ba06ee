package io.registor.engine.dict;

import io.registor.protocol.dict.KeyTable;
import java.util.Arrays;

/** The tokens in a stretch of text, and a cursor over them. */
final class TokenList {
  /** The word of a token that is none. */
  static final int UNKNOWN = KeyTable.ABSENT;

  private static final int FIELDS = 3;

  private int[] fields = new int[16 * FIELDS];
  private int size;
  private int cursor;
  private byte[] bytes = new byte[0];
  private long base;
  private long skipped;

  /**
   * Empties the list, for an array that begins at this offset in its stream. That is so only after
   * its first token, out of which {@code skippedBytes} have been cut.
   */
  void reset(byte[] text, long offset, long skippedBytes) {
    bytes = text;
    base = offset;
    skipped = skippedBytes;
    size = 0;
    cursor = -FIELDS;
  }

  void add(int from, int to, int word) {
    if (size == fields.length) {
      fields = Arrays.copyOf(fields, size + size / FIELDS / 2 * FIELDS);
    }
    fields[size++] = from;
    fields[size++] = to;
    fields[size++] = word;
  }

  /** Moves to the next token, if there is one. */
  boolean next() {
    cursor = Math.min(size, cursor + FIELDS);
    return cursor < size;
  }

  byte[] bytes() {
    return bytes;
  }

  int from() {
    return fields[cursor];
  }

  int to() {
    return fields[cursor + 1];
  }

  int word() {
    return fields[cursor + 2];
  }

  long start() {
    return base + from() - (cursor == 0 ? skipped : 0);
  }

  long end() {
    return base + to();
  }
}
