package io.registor.protocol.events;

import static java.util.Objects.requireNonNull;

import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.RowRecords;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The records of an event search. Rows count from 1. A key comes last in its record. That of text
 * rows has its fields' bytes, each but the last after its length in 16 bits, little-endian; that of
 * tuples has its fields as they lie in the tuple.
 */
public final class EventRecords {
  /** The last row, its distance from the first, and the key. */
  public static final int MATCH = RowRecords.FIRST_OF_TASK;

  /** A row's number and its text. It belongs to the next MATCH, KEY or PASSED. */
  public static final int ROW = MATCH + 1;

  /** The start of the next ROW's text, if that is too long for one record. */
  public static final int ROW_PART = MATCH + 2;

  /** A {@link Tally} and what to add to it. */
  public static final int TALLY = MATCH + 3;

  /**
   * A partial match of the next KEY, the latest first: its position, its first row and, with a
   * window, that row's time.
   */
  public static final int PARTIAL = MATCH + 4;

  /** The host takes over a key: with a window the time of its last row, then the key. */
  public static final int KEY = MATCH + 5;

  /**
   * A row for the host to step: its number, its predicate bits in words of 64, with a window its
   * time, then the key.
   */
  public static final int PASSED = MATCH + 6;

  /** Opens each stream of a continued search: the number of rows before it. */
  public static final int RESUMED = MATCH + 7;

  /** No datagram holds a longer field. */
  public static final int MAX_KEY_BYTES = 0xffff;

  private EventRecords() {}

  /** The text of each field of a key. Of one that is cut short, what there is. */
  public static List<byte[]> keyFields(EventProgram program, byte[] key) {
    List<byte[]> fields = new ArrayList<>(program.key().size());
    int at = 0;
    for (Expr value : program.key()) {
      TupleLayout.Field binary = program.tupleField(value);
      int length = key.length - at;
      if (binary != null) {
        length = Math.min(length, binary.widthBytes());
      } else if (fields.size() < program.key().size() - 1 && length >= Short.BYTES) {
        length = Math.min(length - Short.BYTES, (key[at] & 0xff) | (key[at + 1] & 0xff) << 8);
        at += Short.BYTES;
      }
      boolean whole = binary != null && length == binary.widthBytes();
      fields.add(
          whole ? requireNonNull(binary).spell(key, at) : Arrays.copyOfRange(key, at, at + length));
      at += length;
    }
    return fields;
  }
}
