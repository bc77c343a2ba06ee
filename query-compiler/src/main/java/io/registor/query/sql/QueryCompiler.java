package io.registor.query.sql;

import static java.util.Objects.requireNonNull;

import io.registor.protocol.query.QueryProgram;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Op;
import io.registor.protocol.rows.RowOptions;
import io.registor.query.rows.Columns;
import io.registor.query.rows.ExprParser;
import io.registor.query.rows.Logic;
import io.registor.query.rows.SetFiles;
import io.registor.query.rows.Tokens;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Divides a query between drive and host. The drive gets every expression that it can work out.
 * What the host needs for a distinct aggregate or a test of {@code _file} becomes a further key of
 * the drive's groups, so the drive has only aggregates that merge.
 */
public final class QueryCompiler {
  private final Tokens in;
  private final Columns columns = new Columns();
  private final Select select;
  private final Map<Expr, Integer> values = new LinkedHashMap<>();
  private final Map<Expr, Integer> driveAggregates = new LinkedHashMap<>();
  private final Map<Expr, Integer> hostAggregates = new LinkedHashMap<>();
  private final Map<Expr, Integer> keys = new LinkedHashMap<>();
  private final Map<Expr, Integer> keysInAnyCase = new HashMap<>();
  private boolean grouped;

  private QueryCompiler(String sql, SetFiles files) {
    this.in = new Tokens(sql);
    this.select = new SelectParser(in, columns, files).parse();
  }

  /**
   * Compiles a query. The options must have no {@linkplain RowOptions#fault fault}.
   *
   * @throws SyntaxException if it is malformed, exceeds a limit, or names a file that cannot be
   *     read
   */
  public static QueryPlan compile(String sql, RowOptions options, SetFiles files) {
    return new QueryCompiler(sql, files).plan(options);
  }

  static boolean hasAggregate(Expr expr) {
    for (Expr arg : expr.args()) {
      if (hasAggregate(arg)) {
        return true;
      }
    }
    return expr.op().kind() == Op.Kind.AGGREGATE;
  }

  private QueryPlan plan(RowOptions options) {
    List<Select.Item> late = new ArrayList<>(select.items());
    late.addAll(select.orderBy());
    Select.Item having = select.having();
    if (having != null) {
      late.add(having);
    }
    boolean star = false;
    for (Select.Item item : late) {
      star |= item.expr() == null;
      findAggregates(item.expr(), item);
    }
    boolean aggregated =
        having != null
            || !select.groupBy().isEmpty()
            || driveAggregates.size() + hostAggregates.size() > 0;
    boolean groupsOutputs = select.distinct() && !aggregated && !star;
    grouped = aggregated || groupsOutputs;
    for (Expr key : select.groupBy()) {
      addKey(key);
    }
    for (Select.Item item : groupsOutputs ? select.items() : List.<Select.Item>of()) {
      addKey(requireNonNull(item.expr()));
    }

    // Slots are numbered before any is used, since the file's comes after all the drive's.
    Expr residual = conjuncts(true);
    List<Expr> delivered = new ArrayList<>(keys.keySet());
    delivered.addAll(hostAggregates.keySet());
    for (Select.Item item : grouped ? List.<Select.Item>of() : late) {
      delivered.add(item.expr() == null ? Expr.of(Op.NULL) : item.expr());
    }
    delivered.add(residual == null ? Expr.of(Op.NULL) : residual);
    overDelivered(delivered);
    if (Math.max(values.size(), driveAggregates.size()) > QueryProgram.MAX_OUTPUTS) {
      throw in.error(
          "the query needs over " + QueryProgram.MAX_OUTPUTS + " values of each row",
          late.getFirst().start());
    }

    boolean distinct = select.distinct() && !groupsOutputs;
    boolean stopsEarly =
        residual == null
            && !distinct
            && having == null
            && select.orderBy().isEmpty()
            && driveAggregates.isEmpty()
            && hostAggregates.isEmpty()
            && select.limit() != QueryProgram.UNLIMITED
            && !(grouped && Expr.of(Op.AND, delivered).uses(Op.FILE));
    QueryProgram program =
        new QueryProgram(
            columns.input(options),
            conjuncts(false),
            grouped,
            List.copyOf(values.keySet()),
            star,
            List.copyOf(driveAggregates.keySet()),
            stopsEarly ? select.offset() + select.limit() : QueryProgram.UNLIMITED,
            grouped || distinct || residual != null ? null : ranking());
    List<Expr> aggregates = new ArrayList<>(driveAggregates.keySet());
    aggregates.addAll(overDelivered(hostAggregates.keySet()));
    return new QueryPlan(
        program,
        residual == null ? null : overDelivered(residual),
        overDelivered(keys.keySet()),
        aggregates,
        having == null ? null : rewrite(having),
        outputs(),
        distinct,
        order(),
        select.offset(),
        select.limit());
  }

  private QueryProgram.@Nullable Ranking ranking() {
    if (select.orderBy().isEmpty()
        || select.limit() == 0
        || select.limit() > QueryProgram.Ranking.MAX_COUNT - select.offset()) {
      return null;
    }
    Select.Item first = select.orderBy().getFirst();
    Integer value = values.get(first.expr());
    return value == null || requireNonNull(first.expr()).op() == Op.LINE
        ? null
        : new QueryProgram.Ranking(
            value, first.descending(), (int) (select.offset() + select.limit()));
  }

  private void addKey(Expr key) {
    keysInAnyCase.putIfAbsent(columns.ignoringCase(key), number(keys, key));
  }

  private static int number(Map<Expr, Integer> numbers, Expr expr) {
    Integer known = numbers.putIfAbsent(expr, numbers.size());
    return known == null ? numbers.size() - 1 : known;
  }

  private void findAggregates(@Nullable Expr expr, Select.Item item) {
    if (expr != null && expr.op().kind() == Op.Kind.AGGREGATE) {
      Expr aggregate = simplify(expr);
      if (aggregate.number() == 0 && aggregate.uses(Op.FILE)) {
        throw in.error(aggregate.op() + " of _file needs DISTINCT", item.start());
      }
      number(aggregate.number() == 0 ? driveAggregates : hostAggregates, aggregate);
    } else if (expr != null) {
      for (Expr arg : expr.args()) {
        findAggregates(arg, item);
      }
    }
  }

  /**
   * Repeats make no difference to an extreme, so it is "distinct" just where the host must take it.
   */
  private static Expr simplify(Expr aggregate) {
    if (aggregate.op() == Op.MIN || aggregate.op() == Op.MAX) {
      return Expr.of(aggregate.op(), aggregate.uses(Op.FILE) ? 1 : 0, aggregate.arg(0));
    }
    boolean countsFile =
        aggregate.op() == Op.COUNT && aggregate.number() == 0 && aggregate.arg(0).op() == Op.FILE;
    return countsFile ? Expr.of(Op.COUNT_ROWS) : aggregate;
  }

  /** The part of WHERE that does, or does not, need the file's name. */
  private @Nullable Expr conjuncts(boolean needingFile) {
    Expr where = select.where();
    List<Expr> parts = new ArrayList<>();
    for (Expr part :
        where == null ? List.<Expr>of() : where.op() == Op.AND ? where.args() : List.of(where)) {
      if (part.uses(Op.FILE) == needingFile) {
        parts.add(part);
      }
    }
    return parts.isEmpty() ? null : Logic.and(parts);
  }

  private List<QueryPlan.Output> outputs() {
    List<QueryPlan.Output> outputs = new ArrayList<>();
    boolean star = false;
    for (Select.Item item : select.items()) {
      Expr expr = item.expr();
      if (expr == null && (grouped || star)) {
        throw in.error(
            grouped ? "* cannot be selected from groups" : "* is selected twice", item.start());
      }
      star |= expr == null;
      int slot =
          expr != null && expr.op() == Op.FIELD && !item.aliased() ? (int) expr.number() : -1;
      outputs.add(new QueryPlan.Output(expr == null ? null : rewrite(item), item.text(), slot));
    }
    return outputs;
  }

  private List<QueryPlan.SortKey> order() {
    List<QueryPlan.SortKey> order = new ArrayList<>();
    for (Select.Item item : select.orderBy()) {
      order.add(new QueryPlan.SortKey(rewrite(item), item.descending(), item.text()));
    }
    return order;
  }

  private Expr rewrite(Select.Item item) {
    Expr expr = requireNonNull(item.expr());
    return grouped ? overGroup(expr, item) : overDelivered(expr);
  }

  private List<Expr> overDelivered(Collection<Expr> exprs) {
    List<Expr> rewritten = new ArrayList<>();
    for (Expr expr : exprs) {
      rewritten.add(overDelivered(expr));
    }
    return rewritten;
  }

  private Expr overDelivered(Expr expr) {
    if (expr.op() == Op.FILE) {
      return Expr.field(values.size());
    } else if (expr.op().kind() == Op.Kind.VALUE
        && !expr.uses(Op.FILE)
        && ExprParser.dependsOnRow(expr)) {
      return Expr.field(number(values, expr));
    }
    return expr.withArgs(overDelivered(expr.args()));
  }

  private Expr overGroup(Expr expr, Select.Item item) {
    if (expr.op().kind() == Op.Kind.AGGREGATE) {
      Expr aggregate = simplify(expr);
      return Expr.field(
          keys.size()
              + (aggregate.number() == 0
                  ? number(driveAggregates, aggregate)
                  : driveAggregates.size() + number(hostAggregates, aggregate)));
    } else if (!ExprParser.dependsOnRow(expr)) {
      return expr;
    }
    Integer key =
        expr.op().isTruth()
            ? null
            : keys.getOrDefault(expr, keysInAnyCase.get(columns.ignoringCase(expr)));
    if (key != null) {
      return Expr.field(key);
    } else if (expr.args().isEmpty()) {
      String name =
          expr.op() == Op.FIELD
              ? columns.get((int) expr.number()).toString()
              : expr.op() == Op.LINE ? "_line" : "_file";
      boolean onlyDistinct =
          select.distinct() && select.groupBy().isEmpty() && driveAggregates.isEmpty();
      throw in.error(
          name
              + (onlyDistinct
                  ? " must be selected to order distinct rows"
                  : " must be in GROUP BY or within an aggregate"),
          item.start());
    }
    List<Expr> args = new ArrayList<>();
    for (Expr arg : expr.args()) {
      args.add(overGroup(arg, item));
    }
    return expr.withArgs(args);
  }
}
