package io.registor.spark.pushdown;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.protocol.rows.ByteList;
import io.registor.protocol.rows.Cast;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Op;
import io.registor.query.rows.FieldPatterns;
import io.registor.query.rows.Logic;
import io.registor.regex.PatternException;
import io.registor.spark.read.OutputColumn.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.GeneralScalarExpression;
import org.apache.spark.sql.connector.expressions.Literal;
import org.apache.spark.sql.connector.expressions.UserDefinedScalarFunc;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Translates Spark's predicates. Each method gives null unless the drive's answer is Spark's on
 * every row, in three-valued logic.
 */
public final class Predicates {
  private static final Map<String, Op> COMPARISONS =
      Map.of(
          "=", Op.EQ, "<>", Op.NE, "!=", Op.NE, "<", Op.LT, "<=", Op.LE, ">", Op.GT, ">=", Op.GE);
  private static final Map<Op, Op> MIRRORED =
      Map.of(Op.LT, Op.GT, Op.LE, Op.GE, Op.GT, Op.LT, Op.GE, Op.LE);
  private static final Expr TRUE = Expr.of(Op.IS_NULL, Expr.of(Op.NULL));
  private static final Expr UNKNOWN = Expr.of(Op.EQ, Expr.of(Op.NULL), Expr.of(Op.NULL));

  private final Slots slots;

  public Predicates(Slots slots) {
    this.slots = slots;
  }

  public @Nullable Expr translate(Expression expression) {
    if (expression instanceof UserDefinedScalarFunc call) {
      return patternTest(call);
    } else if (!(expression instanceof Predicate)) {
      return null;
    }
    String name = ((Predicate) expression).name();
    List<Expression> args = List.of(expression.children());
    return switch (name) {
      case "ALWAYS_TRUE" -> TRUE;
      case "ALWAYS_FALSE" -> not(TRUE);
      case "BOOLEAN_EXPRESSION" -> translate(args.getFirst());
      case "AND" -> join(args, this::translate, Logic::and);
      case "OR" -> join(args, this::translate, Logic::or);
      case "NOT" -> join(args, this::translate, parts -> not(parts.getFirst()));
      case "IS_NULL" -> isNull(args.getFirst());
      case "IS_NOT_NULL" -> join(args, this::isNull, parts -> not(parts.getFirst()));
      case "IN" ->
          join(
              args.subList(1, args.size()),
              member -> compare(args.getFirst(), Op.EQ, member),
              Logic::or);
      case "<=>" -> nullSafeEquality(args.getFirst(), args.getLast());
      case "STARTS_WITH" -> holds(args, true, false);
      case "ENDS_WITH" -> holds(args, false, true);
      case "CONTAINS" -> holds(args, false, false);
      default ->
          COMPARISONS.containsKey(name)
              ? compare(args.getFirst(), COMPARISONS.get(name), args.getLast())
              : null;
    };
  }

  static @Nullable Op comparison(Predicate predicate) {
    return COMPARISONS.get(predicate.name());
  }

  private static @Nullable Expr join(
      List<Expression> args,
      Function<Expression, @Nullable Expr> each,
      Function<List<Expr>, Expr> all) {
    List<Expr> parts = new ArrayList<>();
    for (Expression arg : args) {
      Expr part = each.apply(arg);
      if (part == null) {
        return null;
      }
      parts.add(part);
    }
    return parts.isEmpty() ? null : all.apply(parts);
  }

  private static Expr not(Expr truth) {
    return Expr.of(Op.NOT, truth);
  }

  private @Nullable Expr isNull(Expression value) {
    if (value instanceof Literal<?> constant) {
      return constant.value() == null ? TRUE : not(TRUE);
    }
    Operand operand = operand(value);
    if (operand == null || !operand.isReadInDrive()) {
      return null;
    }
    return Expr.of(Op.IS_NULL, operand.source() == Source.TEXT ? operand.raw() : operand.expr());
  }

  private @Nullable Expr nullSafeEquality(Expression left, Expression right) {
    Expr equal = compare(left, Op.EQ, right);
    Expr leftNull = isNull(left);
    Expr rightNull = isNull(right);
    if (equal == null || leftNull == null || rightNull == null) {
      return null;
    }
    Expr both = Logic.and(List.of(equal, not(leftNull), not(rightNull)));
    return Logic.or(List.of(both, Logic.and(List.of(leftNull, rightNull))));
  }

  private @Nullable Operand operand(Expression value) {
    Expression argument = argumentOf(value, "CHAR_LENGTH");
    if (argument == null) {
      return slots.operand(value);
    }
    // Spark counts the characters of malformed UTF-8 in a way of its own.
    Operand text = slots.operand(argument);
    return text == null || text.cast() != Cast.TEXT
        ? null
        : new Operand(Expr.of(Op.LENGTH, text.expr()), Cast.INT32, DataTypes.IntegerType);
  }

  private static @Nullable Expression argumentOf(Expression value, String function) {
    return value instanceof GeneralScalarExpression call && call.name().equals(function)
        ? call.children()[0]
        : null;
  }

  private @Nullable Expr compare(Expression left, Op op, Expression right) {
    if (left instanceof Literal<?> && !(right instanceof Literal<?>)) {
      return compare(right, MIRRORED.getOrDefault(op, op), left);
    } else if (op == Op.EQ && argumentOf(left, "LOWER") != null) {
      return holds(List.of(left, right), true, true);
    }
    Operand operand = operand(left);
    if (operand == null) {
      return null;
    } else if (right instanceof Literal<?> constant) {
      return constant.value() == null
          ? UNKNOWN
          : constant.dataType().equals(operand.type())
              ? compare(operand, op, constant.value())
              : null;
    }
    Operand other = operand(right);
    Expr one = operand.ordered();
    Expr two = other == null || !other.type().equals(operand.type()) ? null : other.ordered();
    return one == null || two == null ? null : Expr.of(op, one, two);
  }

  private static @Nullable Expr compare(Operand operand, Op op, Object constant) {
    Expr value = operand.expr();
    return switch (constant) {
      case UTF8String text when operand.isText() ->
          Expr.of(op, value, Expr.of(Op.TEXT, text.getBytes()));
      case Boolean truth -> Expr.of(op, value, number(truth ? 1 : 0));
      case Number whole when operand.isWhole() -> Expr.of(op, value, number(whole.longValue()));
      case Number real when operand.source() == Source.FLOATING ->
          compareFloating(value, op, real.doubleValue());
      default -> null;
    };
  }

  private static Expr number(long value) {
    return Expr.of(Op.NUMBER, Long.toString(value).getBytes(US_ASCII));
  }

  /** To Spark NaN is the greatest value, as it is in the drive, but the two zeros are equal. */
  private static Expr compareFloating(Expr value, Op op, double constant) {
    Expr least = floating(constant == 0 ? -0.0 : constant);
    Expr greatest = floating(constant == 0 ? 0.0 : constant);
    Expr equal =
        Logic.or(
            Stream.of(least, greatest)
                .distinct()
                .map(each -> Expr.of(Op.EQ, value, each))
                .toList());
    return switch (op) {
      case LT, GE -> Expr.of(op, value, least);
      case LE, GT -> Expr.of(op, value, greatest);
      default -> op == Op.EQ ? equal : not(equal);
    };
  }

  private static Expr floating(double value) {
    ByteList bytes = new ByteList();
    Cast.spell(value, bytes);
    return Expr.of(Op.TEXT, bytes.toArray());
  }

  /** Whether a text holds a constant, perhaps at its start or its end. */
  private @Nullable Expr holds(List<Expression> args, boolean atStart, boolean atEnd) {
    Expression lowered = argumentOf(args.getFirst(), "LOWER");
    Operand subject = slots.operand(lowered == null ? args.getFirst() : lowered);
    String text = text(args.getLast());
    if (subject == null || !subject.isText() || text == null) {
      return null;
    } else if (lowered != null) {
      return holdsInLowerCase(subject, text, atStart, atEnd);
    }
    String pattern =
        (atStart ? "" : "%") + text.replaceAll("[\\\\%_]", "\\\\$0") + (atEnd ? "" : "%");
    return Expr.of(Op.LIKE, pattern.getBytes(UTF_8), subject.expr());
  }

  /**
   * Outside ASCII, two characters have ASCII in their lower case: the Kelvin sign gives "k", and
   * the dotted capital I gives "i" with a combining dot after it.
   */
  private static @Nullable Expr holdsInLowerCase(
      Operand subject, String text, boolean atStart, boolean atEnd) {
    if (!text.matches("[ -@\\[-~]+")) {
      return null;
    }
    StringBuilder regex = new StringBuilder(atStart ? "^" : "");
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      regex.append("[\\x{%x}\\x{%x}".formatted((int) next, (int) Character.toUpperCase(next)));
      regex
          .append(
              next == 'k'
                  ? "\\x{212a}"
                  : next == 'i' && at == text.length() - 1 && !atEnd ? "\\x{130}" : "")
          .append(']');
    }
    try {
      return Expr.of(
          Op.REGEXP,
          FieldPatterns.image(regex.append(atEnd ? "\\z" : "").toString()),
          subject.expr());
    } catch (PatternException tooLong) {
      return null;
    }
  }

  private @Nullable Expr patternTest(UserDefinedScalarFunc call) {
    boolean like = call.canonicalName().equals(PatternFunction.LIKE);
    if (!like && !call.canonicalName().equals(PatternFunction.RLIKE)) {
      return null;
    }
    Operand subject = slots.operand(call.children()[0]);
    String pattern = text(call.children()[1]);
    byte[] program =
        pattern == null ? null : like ? pattern.getBytes(UTF_8) : JavaRegex.translate(pattern);
    // Spark matches against a Java string, in which malformed bytes have been replaced.
    return subject == null || program == null
        ? null
        : Expr.of(like ? Op.LIKE : Op.REGEXP, program, Cast.TEXT.apply(subject.raw()));
  }

  private static @Nullable String text(Expression constant) {
    return constant instanceof Literal<?> literal
            && literal.dataType().equals(DataTypes.StringType)
            && literal.value() instanceof UTF8String text
            && text.isValid()
        ? text.toString()
        : null;
  }
}
