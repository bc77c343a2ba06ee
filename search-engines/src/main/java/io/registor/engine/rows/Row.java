package io.registor.engine.rows;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.registor.protocol.rows.RowSummary;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The row in hand, reused for the next. One thread uses it. */
public final class Row {
  private static final int MAX_EXAMPLE_BYTES = 40;

  final Value[] fields;
  private final Value record = new Value();
  private final @Nullable RecordParser parser;
  @Nullable Records records;
  RowSummary summary = new RowSummary();
  long linesBefore;

  /** Where in the stream the array that holds the record starts. */
  long arrayOffset;

  int index;

  /** A row whose fields the caller sets. */
  public Row(int slots) {
    this(slots, null);
  }

  Row(int slots, @Nullable RecordParser parser) {
    this.parser = parser;
    this.fields = new Value[slots];
    for (int slot = 0; slot < slots; slot++) {
      fields[slot] = new Value();
    }
  }

  public Value field(int slot) {
    return fields[slot];
  }

  /** The record as the stream has it, without its line end. */
  public Value record() {
    return record;
  }

  /** The line of its batch on which the row starts, from 1. */
  public long line() {
    return records == null ? 0 : records.linesBefore(record.from()) + 1L;
  }

  /** The line in the stream, if the task {@linkplain RowTask#needsLines needs lines}. */
  long lineInStream() {
    return linesBefore + line();
  }

  /** Shows every field of the record, whether or not it has a slot. */
  public void visit(FieldVisitor visitor) throws IOException {
    requireNonNull(parser).parse(record.bytes(), record.from(), record.to(), visitor);
  }

  /** Notes a value that is no number, if a person might take it for one: "1,5" or "12 kg". */
  public void noNumber(Value value) {
    boolean digit = false;
    boolean spelt = false;
    for (int at = value.from(); at < value.to() && value.length() <= MAX_EXAMPLE_BYTES; at++) {
      int next = value.bytes()[at];
      if (!digit && Character.isLetter(next)) {
        return;
      }
      // 0xbc is the middle byte of a full-width digit.
      digit |=
          (next >= '0' && next <= '9')
              || (next == (byte) 0xbc
                  && at == value.from() + 1
                  && value.bytes()[at - 1] == (byte) 0xef);
      spelt |= next == ',' || next == ' ' || next == '$' || next == '%' || next < 0;
    }
    if (digit && spelt) {
      remark(RowSummary.Remark.NO_NUMBER, value);
    }
  }

  /** Notes a value that is no time, if it has a digit. */
  public void noTime(Value value) {
    for (int at = value.from(); at < value.to(); at++) {
      if (value.bytes()[at] >= '0' && value.bytes()[at] <= '9') {
        remark(RowSummary.Remark.NO_TIME, value);
        return;
      }
    }
  }

  void remark(RowSummary.Remark remark, Value value) {
    if (summary.tally(remark)) {
      int length = Math.min(value.length(), MAX_EXAMPLE_BYTES);
      summary.describe(remark, line(), new String(value.bytes(), value.from(), length, UTF_8));
    }
  }
}
