package io.registor.engine.events;

import io.registor.engine.kernel.Words;
import io.registor.protocol.events.TupleLayout;

/** The integer fields of a run of tuples, a column at a time. The last column is kept. */
final class TupleColumns {
  private final int tupleBytes;
  private final long[] values = new long[TupleReader.RUN];
  private byte[] bytes = {};
  private int from;
  private int count;
  private int loadedOffset;

  TupleColumns(int tupleBytes) {
    this.tupleBytes = tupleBytes;
  }

  static boolean isInteger(TupleLayout.Field field) {
    return field.type() == TupleLayout.Type.SIGNED || field.type() == TupleLayout.Type.UNSIGNED;
  }

  /** Whether {@link #of} gives every value of a field as it is. */
  static boolean fitsLong(TupleLayout.Field field) {
    return field.type() == TupleLayout.Type.SIGNED
        || (isInteger(field) && field.widthBytes() < Long.BYTES);
  }

  void moveTo(byte[] tuples, int first, int tupleCount) {
    bytes = tuples;
    from = first;
    count = tupleCount;
    loadedOffset = -1;
  }

  /** The low 64 bits of each value, until the next call. */
  long[] of(TupleLayout.Field field) {
    if (loadedOffset != field.offsetBytes()) {
      loadedOffset = field.offsetBytes();
      int shift = Long.SIZE - Byte.SIZE * field.widthBytes();
      load(
          from + loadedOffset,
          shift,
          field.type() == TupleLayout.Type.SIGNED ? -1L : -1L >>> shift);
    }
    return values;
  }

  private void load(int first, int shift, long mask) {
    for (int at = 0; at < count; at++) {
      values[at] = (Long.reverseBytes(Words.load(bytes, first + at * tupleBytes)) >> shift) & mask;
    }
  }
}
