package io.registor.engine.rows;

import io.registor.engine.match.Prepared;
import io.registor.protocol.dict.KeyTable;
import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.rows.Cast;
import io.registor.protocol.rows.ConstantSet;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Op;
import io.registor.protocol.rows.Times;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Makes verified expressions runnable. Thread-safe: each thread asks for its own terms and
 * conditions, and they share the tables of sets and regexes.
 */
public final class Evaluator {
  /** A value is short, so a regex seldom visits many states. */
  private static final long REGEX_CACHE_BYTES = 128 * 1024;

  private final int year;
  private final IdentityHashMap<Expr, KeyTable> sets = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Prepared> regexes = new IdentityHashMap<>();

  /** Takes the year of times that have none. */
  public Evaluator(int year) {
    this.year = year;
  }

  public Term term(Expr expr) {
    return switch (expr.op()) {
      case FIELD -> new Terms.Field((int) expr.number());
      case LINE -> new Terms.Line();
      case OFFSET -> new Terms.Offset();
      case CAST -> Casts.of(Cast.of(expr), term(expr.arg(0)));
      case NULL -> new Terms.Constant(new Value());
      case TEXT, NUMBER -> new Terms.Constant(new Value().setCopy(expr.bytes()));
      case TIME -> {
        Value time = new Value();
        Times.format(expr.number(), time.build());
        yield new Terms.Constant(time.built());
      }
      case LOWER, UPPER -> new Terms.Case(term(expr.arg(0)), expr.op() == Op.UPPER);
      case LENGTH -> new Terms.Length(term(expr.arg(0)));
      case SUBSTR -> new Terms.Substring(term(expr.arg(0)), term(expr.arg(1)), term(expr.arg(2)));
      case DATE_TRUNC ->
          new Terms.Truncation(term(expr.arg(0)), Times.Unit.of(expr), new Times(year));
      default -> throw new IllegalArgumentException(expr.op() + " is no value of a row");
    };
  }

  public Term[] terms(List<Expr> exprs) {
    Term[] terms = new Term[exprs.size()];
    for (int index = 0; index < terms.length; index++) {
      terms[index] = term(exprs.get(index));
    }
    return terms;
  }

  public Condition condition(Expr expr) {
    return switch (expr.op()) {
      case AND, OR -> junction(expr);
      case NOT -> new Conditions.Negation(condition(expr.arg(0)));
      case EQ, NE, LT, LE, GT, GE -> comparison(term(expr.arg(0)), expr);
      case IS_NULL -> new Conditions.IsNull(term(expr.arg(0)));
      case LIKE -> new Conditions.Like(term(expr.arg(0)), new LikePattern(expr.bytes()));
      case REGEXP ->
          new Conditions.Regexp(
              term(expr.arg(0)), new ValueMatcher(regex(expr), REGEX_CACHE_BYTES));
      case IN_TEXTS, IN_NUMBERS ->
          new Conditions.Membership(term(expr.arg(0)), members(expr), expr.op() == Op.IN_NUMBERS);
      default -> throw new IllegalArgumentException(expr.op() + " is no test");
    };
  }

  private Condition junction(Expr expr) {
    List<Expr> args = expr.args();
    List<Condition> parts = new ArrayList<>();
    for (int first = 0, end; first < args.size(); first = end) {
      end = first + 1;
      while (expr.op() == Op.AND
          && end < args.size()
          && boundSameNumber(args.get(first), args.get(end))) {
        end++;
      }
      parts.add(
          end - first == 1
              ? condition(args.get(first))
              : new Conditions.NumberTest(term(args.get(first).arg(0)), args.subList(first, end)));
    }
    return parts.size() == 1
        ? parts.getFirst()
        : new Conditions.Junction(
            parts.toArray(new Condition[0]), Condition.truth(expr.op() == Op.OR));
  }

  private static boolean boundSameNumber(Expr one, Expr other) {
    return comparesWithNumber(one) && comparesWithNumber(other) && one.arg(0).equals(other.arg(0));
  }

  private static boolean comparesWithNumber(Expr expr) {
    return expr.op().arity() == 2 && expr.arg(1).op() == Op.NUMBER;
  }

  private Condition comparison(Term left, Expr expr) {
    Op op = expr.op();
    Expr right = expr.arg(1);
    if (right.op() == Op.NUMBER) {
      return new Conditions.NumberTest(left, List.of(expr));
    } else if (right.op() == Op.TIME) {
      return new Conditions.TimeTest(left, op, right.number(), new Times(year));
    } else if (right.op() == Op.TEXT && (op == Op.EQ || op == Op.NE)) {
      Condition equal = new Conditions.TextEquality(left, right.bytes());
      return op == Op.EQ ? equal : new Conditions.Negation(equal);
    }
    return new Conditions.Comparison(left, op, term(right), right.op() == Op.TEXT);
  }

  private synchronized KeyTable members(Expr set) {
    KeyTable members = sets.get(set);
    if (members == null) {
      members = new KeyTable(ConstantSet.keys(set));
      sets.put(set, members);
    }
    return members;
  }

  synchronized Prepared regex(Expr expr) {
    Prepared regex = regexes.get(expr);
    if (regex == null) {
      try {
        regex = new Prepared(RegexProgram.fromImage(ProgramImage.parse(expr.bytes())));
      } catch (InvalidProgramException unverified) {
        throw new IllegalArgumentException(unverified);
      }
      regexes.put(expr, regex);
    }
    return regex;
  }
}
