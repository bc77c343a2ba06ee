package io.registor.protocol.query;

import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.rows.BodyReader;
import io.registor.protocol.rows.BodyWriter;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Op;
import io.registor.protocol.rows.RowInput;
import io.registor.protocol.rows.RowRecords;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the drive does for a query, in each stream: it filters, and then projects or aggregates.
 *
 * @param grouped whether {@code values} are the keys of groups, and not the columns of rows
 * @param wholeRows whether each row also brings all its fields
 * @param limit a stream stops after so many rows, or groups without aggregates
 * @param ranking if present, rows that cannot be among the first may be left out
 */
public record QueryProgram(
    RowInput input,
    @Nullable Expr where,
    boolean grouped,
    List<Expr> values,
    boolean wholeRows,
    List<Expr> aggregates,
    long limit,
    @Nullable Ranking ranking) {
  /** Only the first {@code count} rows in the order of the value with this index are needed. */
  public record Ranking(int value, boolean descending, int count) {
    public static final int MAX_COUNT = 1000;
  }

  public static final long UNLIMITED = Long.MAX_VALUE;

  /** The most values, and the most aggregates. */
  public static final int MAX_OUTPUTS = 4096;

  /** A message: the lines before the rows, their number, and for each a cell for each value. */
  public static final int ROWS = RowRecords.FIRST_OF_TASK;

  /**
   * A message: a number of groups, each with its key and its partial aggregates. A key may come
   * again.
   */
  public static final int GROUPS = ROWS + 1;

  /** Decodes and verifies a program. What this returns is safe to run, whatever the bytes were. */
  public static QueryProgram fromImage(ProgramImage image) throws InvalidProgramException {
    BodyReader in = new BodyReader(image);
    in.require(image.kind() == ProgramImage.KIND_QUERY, "not a query");
    RowInput input = in.input();
    Expr where = in.flag() ? in.predicate() : null;
    boolean grouped = in.flag();
    List<Expr> values = new ArrayList<>();
    for (int left = in.count(MAX_OUTPUTS, "number of values"); left > 0; left--) {
      values.add(in.value());
    }
    boolean wholeRows = in.flag();
    List<Expr> aggregates = new ArrayList<>();
    for (int left = in.count(MAX_OUTPUTS, "number of aggregates"); left > 0; left--) {
      aggregates.add(in.aggregate());
    }
    long limit = in.number();
    in.require(grouped ? !wholeRows : aggregates.isEmpty(), "both rows and groups");
    in.require(limit == UNLIMITED || (limit >= 0 && aggregates.isEmpty()), "a bad limit");
    Ranking ranking =
        in.flag()
            ? new Ranking(
                in.count(values.size() - 1, "ranked value"),
                in.flag(),
                in.count(Ranking.MAX_COUNT, "ranks"))
            : null;
    in.require(
        ranking == null
            || (!grouped && ranking.count > 0 && values.get(ranking.value).op() != Op.LINE),
        "a bad ranking");
    in.end();
    return new QueryProgram(
        input,
        where,
        grouped,
        List.copyOf(values),
        wholeRows,
        List.copyOf(aggregates),
        limit,
        ranking);
  }

  public ProgramImage toImage() {
    BodyWriter out = new BodyWriter().input(input).flag(where != null);
    if (where != null) {
      out.expr(where);
    }
    out.flag(grouped)
        .exprs(values)
        .flag(wholeRows)
        .exprs(aggregates)
        .number(limit)
        .flag(ranking != null);
    if (ranking != null) {
      out.number(ranking.value).flag(ranking.descending).number(ranking.count);
    }
    return ProgramImage.of(ProgramImage.KIND_QUERY, out.toBytes());
  }
}
