package io.registor.engine.query;

import io.registor.engine.Engine;
import io.registor.engine.rows.Evaluator;
import io.registor.engine.rows.Row;
import io.registor.engine.rows.RowTask;
import io.registor.engine.rows.Term;
import io.registor.engine.rows.Value;
import io.registor.protocol.query.QueryProgram;
import io.registor.protocol.result.RecordWriter;
import io.registor.protocol.rows.ByteList;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Op;
import io.registor.protocol.rows.RowRecords;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The task of a query with groups. Each batch has a table of its own, which its commit merges into
 * the stream's. When that outgrows its memory, it goes to the host and a new one starts.
 */
final class Aggregation implements RowTask<Aggregation.Groups, GroupBatch> {

  private static final int LONG_RECORD_BYTES = 4096;
  private static final int MESSAGE_BYTES = 60 * 1024;

  /** A table, and how many of its groups have gone out. */
  static final class Groups {
    GroupTable table;
    int sent;
    boolean flushing;

    Groups(GroupTable table) {
      this.table = table;
    }
  }

  private final QueryProgram program;
  private final Evaluator evaluator;
  private final long tableBytes;

  Aggregation(QueryProgram program, long tableBytes) {
    this.program = program;
    this.evaluator = new Evaluator(program.input().options().year());
    this.tableBytes = tableBytes;
  }

  private GroupTable newTable() {
    return new GroupTable(program.values().size(), program.aggregates());
  }

  @Override
  public Groups newState() {
    return new Groups(newTable());
  }

  @Override
  public GroupBatch newBatch() {
    return new GroupBatch(program);
  }

  @Override
  public Worker<Groups, GroupBatch> newWorker(long memoryBytes) {
    return new Aggregator();
  }

  @Override
  public boolean needsLines() {
    return Expr.of(Op.AND, program.values()).uses(Op.LINE)
        || Expr.of(Op.AND, program.aggregates()).uses(Op.LINE);
  }

  @Override
  public boolean allowsUnknownFields() {
    return true;
  }

  private final class Aggregator implements Worker<Groups, GroupBatch> {
    private final Term[] keys = evaluator.terms(program.values());
    private final @Nullable Term[] arguments = new Term[program.aggregates().size()];
    private final Value anyValue = new Value().setCount(1);
    private final ByteList message = new ByteList();

    /** Only the extremes of text grow without a new group. */
    private boolean keepsText;

    Aggregator() {
      for (int index = 0; index < arguments.length; index++) {
        Expr aggregate = program.aggregates().get(index);
        arguments[index] =
            aggregate.op() == Op.COUNT_ROWS ? null : evaluator.term(aggregate.arg(0));
        keepsText |= aggregate.op() == Op.MIN || aggregate.op() == Op.MAX;
      }
    }

    @Override
    public void clear(GroupBatch batch) {
      batch.clear();
    }

    @Override
    public boolean add(Row row, GroupBatch batch) throws IOException {
      GroupTable table = batch.table();
      if (row.record().length() > LONG_RECORD_BYTES) {
        // Many copies of one long field must not fill the memory.
        requireRoom(row);
      }
      int group = table.groupOf(keys, row);
      boolean grows = batch.use(group) || keepsText;
      for (int index = 0; index != arguments.length; index++) {
        Term argument = arguments[index];
        Value value = argument == null ? anyValue : argument.of(row);
        if (!value.isNull()) {
          table.accumulator(index).add(group, value, row);
        }
      }
      return !grows || batch.hasRoom();
    }

    private void requireRoom(Row row) throws IOException {
      long bytes = 0;
      for (Term term : keys) {
        bytes += term.of(row).length();
      }
      for (Term term : arguments) {
        bytes += term == null ? 0 : term.of(row).length();
      }
      QueryEngine.requireRoom(bytes);
    }

    @Override
    public Engine.Progress commit(
        Groups groups, GroupBatch batch, long linesBefore, long rowsBefore, RecordWriter out)
        throws IOException {
      if (!groups.flushing) {
        batch.addTo(groups.table);
      }
      boolean full = groups.table.memoryBytes() > tableBytes;
      // A group without aggregates is a result as soon as it is seen.
      groups.flushing = (full || arguments.length == 0) && !send(groups, out);
      if (groups.flushing) {
        return Engine.Progress.PAUSED;
      } else if (groups.table.size() >= program.limit()) {
        return Engine.Progress.STOPPED;
      } else if (full) {
        groups.table = newTable();
        groups.sent = 0;
      }
      return Engine.Progress.DONE;
    }

    @Override
    public Engine.Progress finish(Groups groups, RecordWriter out) throws IOException {
      return send(groups, out) ? Engine.Progress.DONE : Engine.Progress.PAUSED;
    }

    /** Returns whether all groups are out. */
    private boolean send(Groups groups, RecordWriter out) throws IOException {
      while (groups.sent < groups.table.size()) {
        int first = groups.sent;
        message.clear();
        while (groups.sent < groups.table.size() && message.size() < MESSAGE_BYTES) {
          groups.table.write(groups.sent++, message);
        }
        out.begin(RowRecords.PART).number(groups.sent - first).end();
        RowRecords.write(out, QueryProgram.GROUPS, message.array(), message.size());
        if (out.isFull()) {
          break;
        }
      }
      return groups.sent == groups.table.size();
    }
  }
}
