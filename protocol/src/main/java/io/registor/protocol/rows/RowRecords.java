package io.registor.protocol.rows;

import io.registor.protocol.result.RecordType;
import io.registor.protocol.result.RecordWriter;

/** The records of any program over rows. A message of any length is PARTs and then its own type. */
public final class RowRecords {
  /** More bytes of the message that the next record of another type ends. */
  public static final int PART = RecordType.FIRST_OF_KIND;

  /** A {@link Layout}, before a stream's other messages. */
  public static final int LAYOUT = PART + 1;

  /** A {@link RowSummary}, once the stream has been read. */
  public static final int SUMMARY = PART + 2;

  /** Types from here up belong to the kind of program. */
  public static final int FIRST_OF_TASK = PART + 8;

  private static final int MAX_PART_BYTES = 64 * 1024;

  private RowRecords() {}

  public static void write(RecordWriter out, int type, byte[] bytes, int length) {
    int from = 0;
    for (; length - from > MAX_PART_BYTES; from += MAX_PART_BYTES) {
      out.begin(PART).bytes(bytes, from, MAX_PART_BYTES).end();
    }
    out.begin(type).bytes(bytes, from, length - from).end();
  }

  public static void write(RecordWriter out, int type, BodyWriter message) {
    byte[] bytes = message.toBytes();
    write(out, type, bytes, bytes.length);
  }
}
