package io.registor.spark.pushdown;

import io.registor.protocol.rows.Cast;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Op;
import io.registor.spark.read.Origin;
import io.registor.spark.read.OutputColumn;
import io.registor.spark.read.OutputColumn.Source;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.aggregate.AggregateFunc;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.aggregate.Count;
import org.apache.spark.sql.connector.expressions.aggregate.CountStar;
import org.apache.spark.sql.connector.expressions.aggregate.Max;
import org.apache.spark.sql.connector.expressions.aggregate.Min;
import org.apache.spark.sql.connector.expressions.aggregate.Sum;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * What a scan asks the drive for, and the columns that it makes of that. The cells of a row are its
 * values and then its aggregates.
 */
public record Selection(
    boolean grouped, List<Expr> values, List<Expr> aggregates, List<OutputColumn> outputs) {
  /** Some fields and metadata columns of each row. */
  public static Selection of(List<String> names, Slots slots) {
    Selection selection = empty(false);
    names.forEach(name -> selection.addValue(name, slots));
    return selection;
  }

  /** Each split's part of an aggregation, for Spark to merge; or null if that would differ. */
  public static @Nullable Selection of(Aggregation aggregation, Slots slots) {
    Selection selection = empty(true);
    for (Expression key : aggregation.groupByExpressions()) {
      String name = Slots.name(key);
      if (name == null) {
        return null;
      }
      selection.addValue(name, slots);
    }
    for (AggregateFunc function : aggregation.aggregateExpressions()) {
      if (!selection.addAggregate(function, slots)) {
        return null;
      }
    }
    return selection.mayBeAverageOfLongs() ? null : selection;
  }

  private static Selection empty(boolean grouped) {
    return new Selection(grouped, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  private void addValue(String name, Slots slots) {
    Operand operand = slots.operand(name);
    if (operand != null) {
      outputs.add(new OutputColumn(name, operand.type(), operand.source(), values.size()));
      values.add(operand.expr());
      return;
    }
    Origin origin = Origin.valueOf(name);
    outputs.add(origin.output(values.size()));
    // As a key, even a constant says that no rows make no group.
    values.add(Expr.of(origin == Origin._offset ? Op.OFFSET : Op.NULL));
  }

  private boolean addAggregate(AggregateFunc function, Slots slots) {
    if (function instanceof CountStar) {
      return add(function, Expr.of(Op.COUNT_ROWS), DataTypes.LongType, Source.DIGITS);
    }
    Operand operand =
        function.children().length == 1 ? slots.operand(function.children()[0]) : null;
    if (operand == null || !operand.isReadInDrive()) {
      return false;
    }
    Expr ordered = operand.source() == Source.FLOATING ? operand.expr() : operand.ordered();
    return switch (function) {
      case Count count when !count.isDistinct() ->
          add(function, Expr.of(Op.COUNT, operand.expr()), DataTypes.LongType, Source.DIGITS);
      // A sum of floating numbers depends on their order.
      case Sum sum when !sum.isDistinct() && operand.isWhole() ->
          add(function, Expr.of(Op.SUM, operand.expr()), DataTypes.LongType, Source.DIGITS);
      case Min _, Max _ when ordered != null ->
          add(
              function,
              Expr.of(function instanceof Min ? Op.MIN : Op.MAX, ordered),
              operand.type(),
              operand.isText() ? Source.MARKED_TEXT : operand.source());
      default -> false;
    };
  }

  private boolean add(AggregateFunc function, Expr aggregate, DataType type, Source source) {
    outputs.add(
        new OutputColumn(function.describe(), type, source, values.size() + aggregates.size()));
    return aggregates.add(aggregate);
  }

  /**
   * Spark offers AVG as SUM and COUNT. That sum of longs could overflow, where its own does not.
   */
  private boolean mayBeAverageOfLongs() {
    return aggregates.stream()
        .anyMatch(
            sum ->
                sum.op() == Op.SUM
                    && Cast.of(sum.arg(0)) == Cast.INT64
                    && aggregates.contains(Expr.of(Op.COUNT, sum.arg(0))));
  }
}
