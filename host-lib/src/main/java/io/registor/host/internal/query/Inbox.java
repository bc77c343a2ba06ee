package io.registor.host.internal.query;

import static java.util.Objects.requireNonNull;

import io.registor.engine.query.Cells;
import io.registor.engine.rows.Row;
import io.registor.engine.rows.Value;
import io.registor.host.internal.rows.RowNotes;
import io.registor.protocol.dict.KeyTable;
import io.registor.protocol.query.QueryProgram;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Layout;
import io.registor.protocol.rows.Op;
import io.registor.protocol.rows.RowLimits;
import io.registor.protocol.rows.RowOptions;
import io.registor.protocol.rows.RowRecords;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Takes the records of one input of a {@link QueryRun}. */
public final class Inbox {
  private final QueryRun run;
  private final QueryProgram program;
  private final RowNotes notes;
  private final Row delivered;
  private final boolean several;
  private final boolean live;
  private final Value key = new Value();
  private final Value cell = new Value();
  private final KeyTable keys = new KeyTable();
  private int[] fieldColumns = {};
  private int knownFields;
  private long receivedRows;
  private boolean summedUp;

  Inbox(QueryRun run, byte[] name, boolean several, boolean live) {
    this.run = run;
    this.program = run.plan.program();
    this.notes = new RowNotes(program.input());
    this.delivered = new Row(program.values().size() + 1);
    this.several = several;
    this.live = live;
    delivered.field(program.values().size()).setCopy(name);
  }

  public RowNotes notes() {
    return notes;
  }

  /**
   * Takes the next record.
   *
   * @throws IOException if this is the only input, and lacks a field
   */
  public void record(int type, PayloadReader payload) throws IOException {
    PayloadReader message = notes.accept(type, payload);
    Layout layout = notes.layout();
    if (type == RowRecords.LAYOUT) {
      begin(requireNonNull(layout));
    } else if (type == RowRecords.SUMMARY) {
      summedUp = true;
      run.fields.learn(notes.summary());
    } else if (message != null
        && (layout == null
            || layout.isEmpty()
            || type != (program.grouped() ? QueryProgram.GROUPS : QueryProgram.ROWS))) {
      throw new MalformedResultException("a message of the type " + type + " is out of place");
    } else if (message != null && program.grouped()) {
      groups(message);
    } else if (message != null) {
      rows(message, requireNonNull(layout));
    }
  }

  /** Whether the summary is about to come, or the user has asked for the count that it brings. */
  boolean awaitsSummary() {
    boolean counts = program.input().options().badRows() == RowOptions.BadRows.SKIP && !live;
    return !summedUp && (counts || receivedRows >= program.limit());
  }

  private void begin(Layout layout) throws IOException {
    run.noteBegun();
    run.fields.learn(layout);
    String fault = run.fields.fault();
    if (fault != null && !several && layout.exhaustive()) {
      throw new IOException(fault);
    }
    fieldColumns = run.headings.learn(layout);
    knownFields = layout.format().isKeyed() ? 0 : fieldColumns.length;
    boolean mayWiden = program.wholeRows() && (several || layout.format().isKeyed());
    if (live || (run.fields.allKnown() && !mayWiden)) {
      run.delivery.release();
    }
  }

  private void groups(PayloadReader in) throws IOException {
    for (long left = Math.min(in.number(), in.remaining() + 1L); left > 0; left--) {
      for (int slot = 0; slot < program.values().size(); slot++) {
        Cells.read(in, delivered.field(slot));
      }
      run.group(delivered, in);
    }
  }

  private void rows(PayloadReader in, Layout layout) throws IOException {
    long linesBefore = in.number();
    long rows = Math.min(in.number(), Integer.MAX_VALUE);
    receivedRows += rows;
    List<Expr> values = program.values();
    for (long left = rows; left > 0 && !run.delivery.isSatisfied(); left--) {
      for (int slot = 0; slot < values.size(); slot++) {
        if (values.get(slot).op() == Op.LINE) {
          delivered.field(slot).setCount(linesBefore + in.number());
        } else {
          Cells.read(in, delivered.field(slot));
        }
      }
      run.row(delivered, program.wholeRows() ? fields(in, layout.format().isKeyed()) : 0);
    }
  }

  /** Puts all fields in their columns, and returns how many columns that takes. */
  private int fields(PayloadReader in, boolean keyed) throws IOException {
    Value[] values = run.values();
    for (int column = 0; column < run.headings.names().size(); column++) {
      values[column].setNull();
    }
    int count = 0;
    for (int field = 0; Cells.read(in, keyed ? key : cell); field++) {
      int index = field;
      if (keyed) {
        index = keys.intern(key.bytes(), Math.max(0, key.from()), Math.max(0, key.to()));
        Cells.read(in, cell);
      }
      if (index == knownFields) {
        addField(keyed ? run.headings.keyed(key.toString()) : run.headings.unnamed(field));
        values = run.values();
      }
      values[fieldColumns[index]].set(cell);
      count = Math.max(count, fieldColumns[index] + 1);
    }
    return count;
  }

  private void addField(int column) throws IOException {
    if (knownFields == RowLimits.MAX_FIELDS) {
      throw new IOException("* stands for over " + RowLimits.MAX_FIELDS + " fields");
    } else if (knownFields == fieldColumns.length) {
      fieldColumns = Arrays.copyOf(fieldColumns, 2 * knownFields + 1);
    }
    fieldColumns[knownFields++] = column;
  }

  /** At least so many values, with those that there were. */
  static Value[] widen(Value[] values, int count) {
    if (values.length >= count) {
      return values;
    }
    Value[] wider = Arrays.copyOf(values, Math.max(count, 2 * values.length));
    for (int index = values.length; index < wider.length; index++) {
      wider[index] = new Value();
    }
    return wider;
  }
}
