package io.registor.engine.query;

import io.registor.engine.rows.Value;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.rows.ByteList;

/**
 * Values on the wire. A cell is a number: 0 for NULL, 1 for the end of a row's fields, and
 * otherwise 2 plus twice the length of the bytes that follow, plus 1 if the value is bare.
 */
public final class Cells {
  private static final int NULL = 0;
  private static final int END = 1;
  private static final int FIRST_LENGTH = 2;

  private Cells() {}

  public static void write(Value value, ByteList out) {
    write(value, value.isBare(), out);
  }

  static void write(Value value, boolean bare, ByteList out) {
    if (value.isNull()) {
      out.add(NULL);
    } else {
      out.addNumber(FIRST_LENGTH + 2L * value.length() + (bare ? 1 : 0));
      out.add(value.bytes(), value.from(), value.to());
    }
  }

  public static void writeEnd(ByteList out) {
    out.add(END);
  }

  /** Points {@code value} at the next cell, or returns false at an end. */
  public static boolean read(PayloadReader in, Value value) throws MalformedResultException {
    long tag = in.number();
    if (tag == NULL || tag == END) {
      value.setNull();
      return tag == NULL;
    }
    long length = (tag - FIRST_LENGTH) >>> 1;
    if (length > in.remaining()) {
      throw new MalformedResultException("a value is cut short");
    }
    int end = in.position() + (int) length;
    value.set(in.bytes(), in.position(), end).bare((tag & 1) != 0);
    in.wrap(in.bytes(), end, in.position() + in.remaining());
    return true;
  }
}
