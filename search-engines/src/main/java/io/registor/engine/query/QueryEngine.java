package io.registor.engine.query;

import io.registor.engine.Hardware;
import io.registor.engine.Simulation;
import io.registor.engine.hawk.SimulatedQuery;
import io.registor.engine.rows.RowEngine;
import io.registor.engine.rows.RowSelector;
import io.registor.engine.rows.RowTask;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.query.QueryProgram;
import io.registor.protocol.rows.RowLimits;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Runs a query program: a {@link RowEngine} that projects or aggregates. */
public final class QueryEngine<S, B> extends RowEngine<S, B> {
  /** What one stream's groups may take before they go to the host. */
  public static final long TABLE_BYTES = 16 << 20;

  private static final int MAX_ROW_BYTES = 2 * RowLimits.MAX_RECORD_BYTES + (4 << 20);

  private final QueryProgram program;

  private QueryEngine(QueryProgram program, RowTask<S, B> task, @Nullable RowSelector selector) {
    super(program.input(), program.where(), task, selector);
    this.program = program;
  }

  /** The program must have been verified. */
  public static QueryEngine<?, ?> of(QueryProgram program) {
    return of(program, TABLE_BYTES, null);
  }

  /** An engine in which {@code selector} stands in for the filter. */
  public static QueryEngine<?, ?> withSelector(QueryProgram program, RowSelector selector) {
    return of(program, TABLE_BYTES, selector);
  }

  public static QueryEngine<?, ?> of(
      QueryProgram program, long tableBytes, @Nullable RowSelector selector) {
    return program.grouped()
        ? new QueryEngine<>(program, new Aggregation(program, tableBytes), selector)
        : new QueryEngine<>(program, new Projection(program), selector);
  }

  @Override
  public Simulation simulate(Hardware hardware) throws StatusException {
    return new SimulatedQuery(program, hardware, selector -> withSelector(program, selector));
  }

  static void requireRoom(long rowBytes) throws IOException {
    if (rowBytes > MAX_ROW_BYTES) {
      throw new IOException(
          "the values selected from one record take over " + (MAX_ROW_BYTES >> 20) + " MiB");
    }
  }
}
