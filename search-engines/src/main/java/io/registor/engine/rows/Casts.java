package io.registor.engine.rows;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.engine.kernel.ByteScans;
import io.registor.protocol.rows.ByteList;
import io.registor.protocol.rows.Cast;
import io.registor.protocol.rows.Decimal;

/** The terms of each {@link Cast}. Usual spellings are read in place, and the rest by Java. */
final class Casts {
  private Casts() {}

  static Term of(Cast type, Term text) {
    return switch (type) {
      case TEXT -> new Repaired(text);
      case MARKED_TEXT -> new Marked(new Repaired(text), true);
      case MARKED_STRING -> new Marked(text, false);
      case BOOLEAN -> new Truth(text);
      case INT8 -> new Whole(text, Byte.MAX_VALUE);
      case INT16 -> new Whole(text, Short.MAX_VALUE);
      case INT32 -> new Whole(text, Integer.MAX_VALUE);
      case INT64 -> new Whole(text, Long.MAX_VALUE);
      case FLOAT32, FLOAT64 -> new Floating(text, type == Cast.FLOAT32);
    };
  }

  private abstract static class Conversion extends Term {
    final Term argument;
    final Value result = new Value();

    Conversion(Term argument) {
      this.argument = argument;
    }
  }

  private static final class Repaired extends Conversion {
    Repaired(Term argument) {
      super(argument);
    }

    @Override
    public Value of(Row row) {
      Value value = argument.of(row);
      return value.isNull()
              || ByteScans.skipAscii(value.bytes(), value.from(), value.to()) == value.to()
          ? value
          : result.setCopy(value.toString().getBytes(UTF_8));
    }
  }

  private static final class Marked extends Conversion {
    private final boolean marksBare;

    Marked(Term argument, boolean marksBare) {
      super(argument);
      this.marksBare = marksBare;
    }

    @Override
    public Value of(Row row) {
      Value value = argument.of(row);
      if (value.isNull() || (value.isBare() && !marksBare)) {
        return value;
      }
      ByteList text = result.build();
      text.add(Cast.MARK);
      text.add(value.bytes(), value.from(), value.to());
      return result.built();
    }
  }

  private static final class Truth extends Conversion {
    Truth(Term argument) {
      super(argument);
    }

    @Override
    public Value of(Row row) {
      String text = argument.of(row).toString();
      boolean truth = text.equalsIgnoreCase("true");
      return truth || text.equalsIgnoreCase("false")
          ? result.setCount(truth ? 1 : 0)
          : result.setNull();
    }
  }

  private static final class Whole extends Conversion {
    private final long greatest;
    private final Decimal number = new Decimal();

    Whole(Term argument, long greatest) {
      super(argument);
      this.greatest = greatest;
    }

    @Override
    public Value of(Row row) {
      Value value = argument.of(row);
      if (value.isNull()) {
        return value;
      }
      int first = value.bytes()[value.from()];
      boolean shortest =
          value.parse(number)
              && number.isSmall()
              && number.scale() == 0
              && value.bytes()[value.to() - 1] != '.'
              && (first > '0' || value.length() == 1);
      return !shortest ? respell(value) : number.unscaled() <= greatest ? value : result.setNull();
    }

    private Value respell(Value value) {
      // An exception costs a hundred times as much as this look.
      for (int at = value.from(); at < value.to(); at++) {
        int next = value.bytes()[at];
        boolean sign = at == value.from() && value.length() > 1 && (next == '-' || next == '+');
        if (next >= 0 && !sign && (next < '0' || next > '9')) {
          return result.setNull();
        }
      }
      try {
        long whole = Long.parseLong(value.toString());
        return whole > greatest || whole < -greatest - 1
            ? result.setNull()
            : result.setCopy(Long.toString(whole).getBytes(US_ASCII));
      } catch (NumberFormatException noNumber) {
        return result.setNull();
      }
    }
  }

  private static final class Floating extends Conversion {
    private static final long EXACT_IN_DOUBLE = 1L << 53;
    private final boolean single;
    private final Decimal number = new Decimal();

    Floating(Term argument, boolean single) {
      super(argument);
      this.single = single;
    }

    @Override
    public Value of(Row row) {
      Value value = argument.of(row);
      if (value.isNull()) {
        return value;
      }
      // One division of exact operands rounds rightly. It would lose the sign of a zero.
      boolean exact =
          !single
              && value.parse(number)
              && number.isSmall()
              && number.unscaled() != 0
              && Math.abs(number.unscaled()) < EXACT_IN_DOUBLE;
      try {
        Cast.spell(
            exact
                ? number.unscaled() / (double) Decimal.powerOfTen(number.scale())
                : parse(value.toString()),
            result.build());
        return result.built();
      } catch (NumberFormatException noNumber) {
        return result.setNull();
      }
    }

    private double parse(String text) {
      return switch (text) {
        case "Inf" -> Double.POSITIVE_INFINITY;
        case "-Inf" -> Double.NEGATIVE_INFINITY;
        default -> single ? Float.parseFloat(text) : Double.parseDouble(text);
      };
    }
  }
}
