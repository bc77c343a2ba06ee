package io.registor.spark;

import io.registor.spark.pushdown.PatternFunction;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.SparkSessionExtensionsProvider;
import org.apache.spark.sql.catalyst.expressions.ApplyFunctionExpression;
import org.apache.spark.sql.catalyst.expressions.AttributeReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Like;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.RLike;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.AbstractFunction1;
import scala.runtime.AbstractPartialFunction;
import scala.runtime.BoxedUnit;

/**
 * Spark offers a source neither RLIKE nor most LIKEs, but it does offer calls of a source's own
 * functions. So this rule puts a {@link PatternFunction} in their place, in filters over our
 * tables, just before the pushdown. Spark finds it through the jar's list of services.
 */
public final class RegistorExtensions extends AbstractFunction1<SparkSessionExtensions, BoxedUnit>
    implements SparkSessionExtensionsProvider {
  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    extensions.injectPreCBORule(_ -> new OfferPatterns());
    return BoxedUnit.UNIT;
  }

  private static final class OfferPatterns extends Rule<LogicalPlan> {
    @Override
    public LogicalPlan apply(LogicalPlan plan) {
      return plan.transformDown(everywhere(OfferPatterns::rewrite));
    }

    private static LogicalPlan rewrite(LogicalPlan plan) {
      return plan instanceof Filter filter
              && filter.child() instanceof DataSourceV2Relation relation
              && relation.table() instanceof DriveTable
          ? new Filter(filter.condition().transformDown(everywhere(OfferPatterns::call)), relation)
          : plan;
    }

    private static Expression call(Expression test) {
      return switch (test) {
        case RLike regex -> call(test, regex.left(), regex.right(), false);
        case Like like when like.escapeChar() == '\\' ->
            call(test, like.left(), like.right(), true);
        default -> test;
      };
    }

    private static Expression call(
        Expression test, Expression subject, Expression pattern, boolean like) {
      if (subject instanceof AttributeReference
          && subject.dataType().equals(DataTypes.StringType)
          && pattern instanceof Literal literal
          && literal.dataType().equals(DataTypes.StringType)
          && literal.value() instanceof UTF8String text) {
        PatternFunction function = PatternFunction.of(text.toString(), like);
        if (function != null) {
          return new ApplyFunctionExpression(
              function, CollectionConverters.asScala(List.of(subject, pattern)).toList());
        }
      }
      return test;
    }

    private static <T> AbstractPartialFunction<T, T> everywhere(UnaryOperator<T> change) {
      return new AbstractPartialFunction<>() {
        @Override
        public boolean isDefinedAt(T node) {
          return true;
        }

        @Override
        public T apply(T node) {
          return change.apply(node);
        }
      };
    }
  }
}
