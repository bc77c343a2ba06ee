package io.registor.query.sql;

import io.registor.protocol.query.QueryProgram;
import io.registor.protocol.rows.Expr;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A compiled query: the drive's program, and what the host does with its results.
 *
 * <p>The slots of a <em>delivered</em> row are the program's values and then the file's name. Those
 * of a <em>group</em> are its keys and then its aggregates. Outputs and sort keys are over a group
 * if the program has groups, and otherwise over a delivered row.
 *
 * @param residual the part of the filter that needs the file's name, over a delivered row
 * @param keys over a delivered row
 * @param aggregates the program's own, and then those over a delivered row, which take each
 *     different value once
 * @param distinct whether the host drops output rows that it has had before
 */
public record QueryPlan(
    QueryProgram program,
    @Nullable Expr residual,
    List<Expr> keys,
    List<Expr> aggregates,
    @Nullable Expr having,
    List<Output> outputs,
    boolean distinct,
    List<SortKey> order,
    long offset,
    long limit) {

  /**
   * One selected item.
   *
   * @param expr null for {@code *}
   * @param slot that of the input's field whose name is the heading, or -1 if {@code text} is
   */
  public record Output(@Nullable Expr expr, String text, int slot) {}

  /** One item of ORDER BY. */
  public record SortKey(Expr expr, boolean descending, String text) {}
}
