package io.registor.engine.rows;

import io.registor.engine.kernel.KernelSet;
import io.registor.protocol.regex.ByteFrequency;
import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.FinderPlan;
import io.registor.protocol.regex.FinderPlan.Needle;
import io.registor.protocol.rows.Cast;
import io.registor.protocol.rows.ConstantSet;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Op;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds literals of which every row that passes a filter holds one, so that other records need not
 * be split. A literal never has a quote or a backslash, since a file may spell those otherwise.
 */
public final class Literals {
  /** Looking pays if fewer bytes than this start a literal: about one record in five. */
  private static final double MAX_SHARE = 0.002;

  private static final int MAX_LITERAL_BYTES = 32;
  private static final int MAX_LITERALS = KernelSet.MAX_BUCKETED_NEEDLES / 2;

  private static final int MAX_SET_BYTES = 64 * 1024;

  private Literals() {}

  /** The literals of a verified filter, or none if every record must be split. */
  public static List<Needle> of(Expr filter, Evaluator evaluator) {
    List<Needle> needles = required(filter, evaluator);
    return share(needles) <= MAX_SHARE && needles.size() <= MAX_LITERALS ? needles : List.of();
  }

  private static List<Needle> required(Expr expr, Evaluator evaluator) {
    List<Needle> needles = new ArrayList<>();
    if (expr.op() == Op.AND) {
      for (Expr part : expr.args()) {
        needles = rarer(needles, of(part, evaluator));
      }
    } else if (expr.op() == Op.OR) {
      for (Expr part : expr.args()) {
        List<Needle> some = of(part, evaluator);
        if (some.isEmpty()) {
          return some;
        }
        needles.addAll(some);
      }
    } else if (expr.op().kind() == Op.Kind.TEST && isPartOfField(expr.arg(0))) {
      needles = ofTest(expr, expr.arg(0).uses(Op.LOWER) || expr.arg(0).uses(Op.UPPER), evaluator);
      return expr.arg(0).uses(Op.CAST) ? withoutRepairs(needles) : needles;
    }
    return needles;
  }

  /** A cast may have put in the bytes of U+FFFD, which the record then lacks. */
  private static List<Needle> withoutRepairs(List<Needle> needles) {
    List<Needle> kept = new ArrayList<>();
    for (Needle needle : needles) {
      List<ByteSet> positions = new ArrayList<>();
      for (ByteSet set : needle.positions()) {
        positions.add(
            set.contains(0xef) || set.contains(0xbf) || set.contains(0xbd) ? ByteSet.ALL : set);
      }
      List<Needle> run = longestPlainRun(positions);
      if (run.isEmpty()) {
        return run;
      }
      kept.addAll(run);
    }
    return kept;
  }

  private static boolean isPartOfField(Expr value) {
    Op op = value.op();
    return op == Op.FIELD
        || (op == Op.CAST && Cast.of(value) == Cast.TEXT && isPartOfField(value.arg(0)))
        || ((op == Op.LOWER || op == Op.UPPER || op == Op.SUBSTR) && isPartOfField(value.arg(0)));
  }

  private static List<Needle> ofTest(Expr test, boolean caseless, Evaluator evaluator) {
    List<Needle> needles = new ArrayList<>();
    if (test.op() == Op.EQ && test.arg(1).op() == Op.TEXT) {
      return within(test.arg(1).bytes(), caseless);
    } else if (test.op() == Op.LIKE) {
      for (byte[] literal : new LikePattern(test.bytes()).literals()) {
        needles = rarer(needles, within(literal, caseless));
      }
    } else if (test.op() == Op.IN_TEXTS && test.bytes().length < MAX_SET_BYTES) {
      for (byte[] member : ConstantSet.members(test)) {
        List<Needle> one = within(member, caseless);
        if (one.isEmpty() || needles.size() == MAX_LITERALS) {
          return List.of();
        }
        needles.addAll(one);
      }
    } else if (test.op() == Op.REGEXP && !caseless) {
      for (Needle needle : evaluator.regex(test).program().finder().needles()) {
        List<Needle> one = longestPlainRun(needle.positions());
        if (one.isEmpty() || needles.size() == MAX_LITERALS) {
          return List.of();
        }
        needles.addAll(one);
      }
    }
    return needles;
  }

  /** The best needle within a text, if it has one. */
  static List<Needle> within(byte[] text, boolean caseless) {
    List<ByteSet> positions = new ArrayList<>();
    for (int at = 0; at < Math.min(text.length, FinderPlan.MAX_NEEDLE_LENGTH); at++) {
      int value = text[at] & 0xff;
      ByteSet set = ByteSet.of(value);
      // Characters outside ASCII, of other lengths, change case to I, K and S.
      if (caseless && (value >= 0x80 || "iksIKS".indexOf(value) >= 0)) {
        set = ByteSet.ALL;
      } else if (caseless && Character.isLetter(value)) {
        set = set.union(ByteSet.of(value ^ 0x20));
      }
      positions.add(set);
    }
    return longestPlainRun(positions);
  }

  private static List<Needle> longestPlainRun(List<ByteSet> positions) {
    int bestStart = 0;
    int bestLength = 0;
    for (int at = 0, start = 0; at < positions.size(); at++) {
      ByteSet set = positions.get(at);
      if (set.contains('"') || set.contains('\\') || set.contains(ValueMatcher.SUBSTITUTE)) {
        start = at + 1;
      } else if (at + 1 - start > bestLength) {
        bestStart = start;
        bestLength = at + 1 - start;
      }
    }
    // The end of a long text, such as a URL, tells it from its neighbours better than the start.
    int end = bestStart + bestLength;
    return bestLength == 0
        ? List.of()
        : List.of(
            new Needle(
                List.copyOf(positions.subList(Math.max(bestStart, end - MAX_LITERAL_BYTES), end))));
  }

  private static List<Needle> rarer(List<Needle> one, List<Needle> other) {
    return share(other) < share(one) ? other : one;
  }

  private static double share(List<Needle> needles) {
    double sum = needles.isEmpty() ? 1 : 0;
    for (Needle needle : needles) {
      double share = 1;
      for (ByteSet set : needle.positions()) {
        share *= ByteFrequency.of(set);
      }
      sum += share;
    }
    return sum;
  }
}
