package io.registor.engine.events;

import io.registor.protocol.events.EventProgram;
import io.registor.protocol.events.TupleLayout;
import io.registor.protocol.rows.Decimal;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Op;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A predicate that compares a tuple's integers with numbers, as tests of ranges. No field of a
 * tuple is NULL, so two truth values do. One thread uses it.
 */
abstract class IntegerTest {
  /** Sets each of the first {@code count} words to 1 if that tuple passes, or else to 0. */
  abstract void run(TupleColumns columns, int count, long[] passing);

  /** Null if the predicate needs more than that. */
  static @Nullable IntegerTest of(Expr predicate, EventProgram program) {
    Op op = predicate.op();
    if (op.kind() == Op.Kind.LOGIC) {
      List<IntegerTest> parts = new ArrayList<>();
      for (Expr arg : predicate.args()) {
        IntegerTest part = of(arg, program);
        if (part == null) {
          return null;
        }
        parts.add(op == Op.AND ? new Not(part) : part);
      }
      return op == Op.OR ? new Any(parts) : new Not(new Any(parts));
    }
    TupleLayout.Field field = program.tupleField(predicate.arg(0));
    if (field == null
        || !TupleColumns.isInteger(field)
        || op.arity() != 2
        || predicate.arg(1).op() != Op.NUMBER) {
      return null;
    }
    Decimal number = new Decimal();
    number.parse(predicate.arg(1).bytes(), 0, predicate.arg(1).bytes().length);
    BigDecimal constant = number.toBigDecimal();
    return constant == null ? null : comparison(field, op, constant);
  }

  private static IntegerTest comparison(TupleLayout.Field field, Op op, BigDecimal constant) {
    BigInteger values = BigInteger.ONE.shiftLeft(Byte.SIZE * field.widthBytes());
    BigInteger min =
        field.type() == TupleLayout.Type.SIGNED ? values.shiftRight(1).negate() : BigInteger.ZERO;
    BigInteger max = min.add(values).subtract(BigInteger.ONE);
    BigInteger above = constant.setScale(0, RoundingMode.CEILING).toBigInteger().max(min);
    BigInteger below = constant.setScale(0, RoundingMode.FLOOR).toBigInteger().min(max);
    // The others are the opposites of GE, LE and EQ.
    BigInteger low = op == Op.LE || op == Op.GT ? min : above;
    BigInteger high = op == Op.GE || op == Op.LT ? max : below;
    IntegerTest range =
        low.compareTo(high) > 0
            ? new Any(List.of())
            : new Range(field, low.longValue(), high.subtract(low).longValue());
    return op == Op.GT || op == Op.LT || op == Op.NE ? new Not(range) : range;
  }

  /** A value that exceeds {@code low} by at most {@code span}, both modulo 2^64. */
  private static final class Range extends IntegerTest {
    private final TupleLayout.Field field;
    private final long low;
    private final long span;

    Range(TupleLayout.Field field, long low, long span) {
      this.field = field;
      this.low = low;
      this.span = span;
    }

    @Override
    void run(TupleColumns columns, int count, long[] passing) {
      long[] values = columns.of(field);
      for (int at = 0; at < count; at++) {
        long excess = values[at] - low;
        // An unsigned comparison without a branch: Hacker's Delight, section 2-12.
        passing[at] = ((~excess | span) & ((excess ^ span) | ~(span - excess))) >>> 63;
      }
    }
  }

  private static final class Not extends IntegerTest {
    private final IntegerTest part;

    Not(IntegerTest part) {
      this.part = part;
    }

    @Override
    void run(TupleColumns columns, int count, long[] passing) {
      part.run(columns, count, passing);
      for (int at = 0; at < count; at++) {
        passing[at] ^= 1;
      }
    }
  }

  private static final class Any extends IntegerTest {
    private final List<IntegerTest> parts;
    private final long[] one;

    Any(List<IntegerTest> parts) {
      this.parts = parts;
      this.one = new long[parts.size() > 1 ? TupleReader.RUN : 0];
    }

    @Override
    void run(TupleColumns columns, int count, long[] passing) {
      if (parts.isEmpty()) {
        Arrays.fill(passing, 0, count, 0);
        return;
      }
      parts.getFirst().run(columns, count, passing);
      for (int part = 1; part < parts.size(); part++) {
        parts.get(part).run(columns, count, one);
        for (int at = 0; at < count; at++) {
          passing[at] |= one[at];
        }
      }
    }
  }
}
