package io.registor.engine.rows;

import io.registor.engine.kernel.Words;
import io.registor.protocol.dict.KeyTable;
import io.registor.protocol.rows.Decimal;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Op;
import io.registor.protocol.rows.Times;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The kinds of {@link Condition}. */
final class Conditions {
  private Conditions() {}

  /** Which outcomes of a comparison pass: a bit each for less, equal and greater. */
  static int outcomes(Op op) {
    return switch (op) {
      case LT -> 0b001;
      case EQ -> 0b010;
      case LE -> 0b011;
      case GT -> 0b100;
      case NE -> 0b101;
      case GE -> 0b110;
      default -> throw new IllegalArgumentException(op + " is no comparison");
    };
  }

  private static int verdict(int outcomes, int order) {
    return (outcomes >> (Integer.signum(order) + 1) & 1) * Condition.TRUE;
  }

  /** AND, which false decides, or OR, which true does. */
  static final class Junction extends Condition {
    private final Condition[] parts;
    private final int deciding;

    Junction(Condition[] parts, int deciding) {
      this.parts = parts;
      this.deciding = deciding;
    }

    @Override
    int test(Row row) throws IOException {
      int result = TRUE - deciding;
      for (int part = 0; part != parts.length; part++) {
        int truth = parts[part].test(row);
        if (truth == deciding) {
          return truth;
        }
        result = truth == UNKNOWN ? UNKNOWN : result;
      }
      return result;
    }
  }

  static final class Negation extends Condition {
    private final Condition part;

    Negation(Condition part) {
      this.part = part;
    }

    @Override
    int test(Row row) throws IOException {
      return TRUE - part.test(row);
    }
  }

  static final class IsNull extends Condition {
    private final Term term;

    IsNull(Term term) {
      this.term = term;
    }

    @Override
    int test(Row row) {
      return truth(term.of(row).isNull());
    }
  }

  /** Holds a number to some constants at once, so that a range parses it once. */
  static final class NumberTest extends Condition {
    private final Term term;
    private final Decimal[] constants;
    private final int[] outcomes;
    private final Decimal number = new Decimal();

    /** Takes comparisons of one term with numbers, which must all hold. */
    NumberTest(Term term, List<Expr> comparisons) {
      this.term = term;
      this.constants = new Decimal[comparisons.size()];
      this.outcomes = new int[constants.length];
      for (int index = 0; index < constants.length; index++) {
        byte[] text = comparisons.get(index).arg(1).bytes();
        constants[index] = new Decimal();
        constants[index].parse(text, 0, text.length);
        outcomes[index] = outcomes(comparisons.get(index).op());
      }
    }

    @Override
    int test(Row row) {
      Value value = term.of(row);
      if (!value.parse(number)) {
        row.noNumber(value);
        return UNKNOWN;
      }
      int result = TRUE;
      for (int index = 0; index != constants.length; index++) {
        result &= verdict(outcomes[index], number.compareTo(constants[index]));
      }
      return result;
    }
  }

  static final class TextEquality extends Condition {
    private final Term term;
    private final byte[] text;
    private final long head;

    TextEquality(Term term, byte[] text) {
      this.term = term;
      this.text = text;
      this.head = Words.load(Arrays.copyOf(text, Long.BYTES), 0);
    }

    @Override
    int test(Row row) {
      Value value = term.of(row);
      if (value.isNull()) {
        return UNKNOWN;
      }
      int length = text.length;
      long difference =
          (Words.first(Words.load(value.bytes(), value.from()), length) ^ head)
              | (value.length() ^ length);
      return truth(
          difference == 0
              && (length <= Long.BYTES
                  || Arrays.equals(value.bytes(), value.from(), value.to(), text, 0, length)));
    }
  }

  static final class TimeTest extends Condition {
    private final Term term;
    private final int outcomes;
    private final long micros;
    private final Times times;

    TimeTest(Term term, Op op, long micros, Times times) {
      this.term = term;
      this.outcomes = outcomes(op);
      this.micros = micros;
      this.times = times;
    }

    @Override
    int test(Row row) {
      Value value = term.of(row);
      long time = value.micros(times);
      if (time == Times.NONE) {
        row.noTime(value);
        return UNKNOWN;
      }
      return verdict(outcomes, Long.compare(time, micros));
    }
  }

  /** Compares two values in their order, or by their bytes alone. */
  static final class Comparison extends Condition {
    private final Term left;
    private final Term right;
    private final int outcomes;
    private final @Nullable ValueOrder order;

    Comparison(Term left, Op op, Term right, boolean byBytes) {
      this.left = left;
      this.right = right;
      this.outcomes = outcomes(op);
      this.order = byBytes ? null : new ValueOrder();
    }

    @Override
    int test(Row row) {
      Value one = left.of(row);
      Value other = right.of(row);
      if (one.isNull() || other.isNull()) {
        return UNKNOWN;
      }
      return verdict(
          outcomes,
          order == null ? ValueOrder.compareBytes(one, other) : order.compare(one, other));
    }
  }

  static final class Like extends Condition {
    private final Term term;
    private final LikePattern pattern;

    Like(Term term, LikePattern pattern) {
      this.term = term;
      this.pattern = pattern;
    }

    @Override
    int test(Row row) {
      Value value = term.of(row);
      return value.isNull()
          ? UNKNOWN
          : truth(pattern.matches(value.bytes(), value.from(), value.to()));
    }
  }

  static final class Regexp extends Condition {
    private final Term term;
    private final ValueMatcher matcher;

    Regexp(Term term, ValueMatcher matcher) {
      this.term = term;
      this.matcher = matcher;
    }

    @Override
    int test(Row row) throws IOException {
      Value value = term.of(row);
      return value.isNull()
          ? UNKNOWN
          : truth(matcher.matches(value.bytes(), value.from(), value.to()));
    }
  }

  static final class Membership extends Condition {
    private final Term term;
    private final KeyTable members;
    private final @Nullable Decimal number;

    Membership(Term term, KeyTable members, boolean numeric) {
      this.term = term;
      this.members = members;
      this.number = numeric ? new Decimal() : null;
    }

    @Override
    int test(Row row) {
      Value value = term.of(row);
      if (number == null) {
        return value.isNull()
            ? UNKNOWN
            : truth(members.indexOf(value.bytes(), value.from(), value.to()) != KeyTable.ABSENT);
      } else if (!value.parse(number)) {
        row.noNumber(value);
        return UNKNOWN;
      }
      byte[] key = number.key();
      return truth(members.indexOf(key, 0, key.length) != KeyTable.ABSENT);
    }
  }
}
