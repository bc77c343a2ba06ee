package io.registor.engine.query;

import io.registor.engine.Engine;
import io.registor.engine.rows.Evaluator;
import io.registor.engine.rows.FieldVisitor;
import io.registor.engine.rows.Row;
import io.registor.engine.rows.RowTask;
import io.registor.engine.rows.Term;
import io.registor.engine.rows.Value;
import io.registor.protocol.query.QueryProgram;
import io.registor.protocol.result.RecordWriter;
import io.registor.protocol.rows.ByteList;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Op;
import io.registor.protocol.rows.RowLimits;
import io.registor.protocol.rows.RowRecords;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The task of a query without groups: it sends some values of each row. */
final class Projection implements RowTask<Projection.Sent, Projection.Batch> {
  private static final int MAX_BATCH_BYTES = 1 << 20;

  /** How many rows of a stream have gone out. */
  static final class Sent {
    long rows;
  }

  /** Rows as the wire has them. */
  static final class Batch implements FieldVisitor {
    final ByteList bytes = new ByteList();
    int[] ends = new int[64];
    int rows;
    int fields;

    @Override
    public void field(@Nullable Value key, Value value) {
      if (++fields <= RowLimits.MAX_FIELDS) {
        if (key != null) {
          Cells.write(key, bytes);
        }
        Cells.write(value, bytes);
      }
    }
  }

  private final QueryProgram program;
  private final Evaluator evaluator;

  Projection(QueryProgram program) {
    this.program = program;
    this.evaluator = new Evaluator(program.input().options().year());
  }

  @Override
  public Sent newState() {
    return new Sent();
  }

  @Override
  public Batch newBatch() {
    return new Batch();
  }

  @Override
  public Worker<Sent, Batch> newWorker(long memoryBytes) {
    return new Projector();
  }

  /** A line that is only printed travels as a step from the batch's first, and needs no order. */
  @Override
  public boolean needsLines() {
    for (Expr value : program.values()) {
      if (value.op() != Op.LINE && value.uses(Op.LINE)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean allowsUnknownFields() {
    return true;
  }

  private final class Projector implements Worker<Sent, Batch> {
    private final Term[] terms = evaluator.terms(program.values());
    private final boolean[] isLine = new boolean[terms.length];

    private final @Nullable Leaders leaders =
        program.ranking() == null ? null : new Leaders(program.ranking());

    Projector() {
      for (int index = 0; index < terms.length; index++) {
        isLine[index] = program.values().get(index).op() == Op.LINE;
      }
    }

    @Override
    public void clear(Batch batch) {
      batch.bytes.clear();
      batch.rows = 0;
      if (leaders != null) {
        leaders.clear();
      }
    }

    @Override
    public boolean add(Row row, Batch batch) throws IOException {
      if (leaders != null && !leaders.admit(row, terms)) {
        return true;
      }
      for (int index = 0; index != terms.length; index++) {
        if (isLine[index]) {
          batch.bytes.addNumber(row.line());
        } else {
          Cells.write(terms[index].of(row), batch.bytes);
        }
        QueryEngine.requireRoom(batch.bytes.size());
      }
      if (program.wholeRows()) {
        batch.fields = 0;
        row.visit(batch);
        if (batch.fields > RowLimits.MAX_FIELDS) {
          throw new IOException("a record has over " + RowLimits.MAX_FIELDS + " fields");
        }
        Cells.writeEnd(batch.bytes);
        QueryEngine.requireRoom(batch.bytes.size());
      }
      if (++batch.rows == batch.ends.length) {
        batch.ends = Arrays.copyOf(batch.ends, 2 * batch.rows);
      }
      batch.ends[batch.rows] = batch.bytes.size();
      return batch.bytes.size() < MAX_BATCH_BYTES && batch.rows < program.limit();
    }

    @Override
    public Engine.Progress commit(
        Sent sent, Batch batch, long linesBefore, long rowsBefore, RecordWriter out) {
      int rows = (int) Math.min(batch.rows, program.limit() - sent.rows);
      if (rows > 0) {
        out.begin(RowRecords.PART).number(linesBefore).number(rows).end();
        RowRecords.write(out, QueryProgram.ROWS, batch.bytes.array(), batch.ends[rows]);
      }
      sent.rows += rows;
      return sent.rows == program.limit() ? Engine.Progress.STOPPED : Engine.Progress.DONE;
    }

    @Override
    public Engine.Progress finish(Sent sent, RecordWriter out) {
      return Engine.Progress.DONE;
    }
  }
}
