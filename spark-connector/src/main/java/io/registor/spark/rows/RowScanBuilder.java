package io.registor.spark.rows;

import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.query.QueryProgram;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Op;
import io.registor.query.rows.Logic;
import io.registor.spark.pushdown.IsoTimes;
import io.registor.spark.pushdown.Predicates;
import io.registor.spark.pushdown.Selection;
import io.registor.spark.pushdown.Slots;
import io.registor.spark.read.DriveScan;
import io.registor.spark.read.Target;
import io.registor.spark.read.ValueFormats;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownAggregates;
import org.apache.spark.sql.connector.read.SupportsPushDownLimit;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.connector.read.SupportsPushDownV2Filters;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Takes what Spark offers to push down, as far as the drive gives the same answer. */
public final class RowScanBuilder
    implements SupportsPushDownV2Filters,
        SupportsPushDownRequiredColumns,
        SupportsPushDownAggregates,
        SupportsPushDownLimit {
  private final Target target;
  private final RowShape shape;
  private final StructType schema;
  private final Slots slots;
  private final List<Expr> filters = new ArrayList<>();
  private final List<Predicate> pushed = new ArrayList<>();
  private final List<Predicate> narrowed = new ArrayList<>();
  private List<String> columns;
  private @Nullable Selection groups;
  private String aggregation = "";
  private long limit = QueryProgram.UNLIMITED;

  public RowScanBuilder(Target target, RowShape shape, StructType schema) {
    this.target = target;
    this.shape = shape;
    this.schema = schema;
    this.slots = new Slots(schema, shape.isText());
    this.columns = List.of(schema.fieldNames());
  }

  @Override
  public Predicate[] pushPredicates(Predicate[] predicates) {
    List<Predicate> rest = new ArrayList<>();
    ValueFormats formats = target.formats();
    for (Predicate predicate : predicates) {
      if (accept(new Predicates(slots).translate(predicate))) {
        pushed.add(predicate);
        continue;
      }
      rest.add(predicate);
      if (formats.readsIsoTimes()
          && accept(IsoTimes.narrowing(predicate, slots, formats.csvOptions().zoneId()))) {
        narrowed.add(predicate);
      }
    }
    return rest.toArray(Predicate[]::new);
  }

  private boolean accept(@Nullable Expr filter) {
    if (filter == null) {
      return false;
    }
    filters.add(filter);
    if (fits(Selection.of(List.of(), slots))) {
      return true;
    }
    filters.removeLast();
    return false;
  }

  /** Whether the program is within the limits that the drive checks. */
  private boolean fits(Selection selection) {
    try {
      QueryProgram.fromImage(program(selection).toImage());
      return true;
    } catch (InvalidProgramException tooLarge) {
      return false;
    }
  }

  @Override
  public Predicate[] pushedPredicates() {
    return pushed.toArray(Predicate[]::new);
  }

  @Override
  public void pruneColumns(StructType required) {
    columns = List.of(required.fieldNames());
  }

  @Override
  public boolean pushAggregation(Aggregation offered) {
    Selection selection = Selection.of(offered, slots);
    if (selection == null || limit != QueryProgram.UNLIMITED || !fits(selection)) {
      return false;
    }
    groups = selection;
    aggregation =
        ", PushedAggregates: "
            + describe(List.of(offered.aggregateExpressions()))
            + ", PushedGroupBy: "
            + describe(List.of(offered.groupByExpressions()));
    return true;
  }

  @Override
  public boolean pushLimit(int rows) {
    limit = groups == null ? rows : limit;
    return groups == null;
  }

  @Override
  public Scan build() {
    Selection selection = groups != null ? groups : Selection.of(columns, slots);
    return new DriveScan(
        target,
        new QueryJob(program(selection), selection.outputs(), shape),
        "PushedFilters: "
            + describe(pushed)
            + (narrowed.isEmpty() ? "" : ", NarrowedBy: " + describe(narrowed))
            + aggregation
            + (limit == QueryProgram.UNLIMITED ? "" : ", PushedLimit: " + limit));
  }

  private QueryProgram program(Selection selection) {
    // Spark adds a null test to most predicates. It is seldom the one that rejects a row.
    List<Expr> ordered = new ArrayList<>(filters);
    ordered.sort(Comparator.comparing(filter -> filter.uses(Op.IS_NULL)));
    return new QueryProgram(
        shape.input(schema, slots.fields()),
        ordered.isEmpty() ? null : Logic.and(ordered),
        selection.grouped(),
        selection.values(),
        false,
        selection.aggregates(),
        limit,
        null);
  }

  private static String describe(List<? extends Expression> expressions) {
    return expressions.stream().map(Expression::describe).toList().toString();
  }
}
