package io.registor.engine.rows;

import io.registor.engine.kernel.ByteScans;
import io.registor.protocol.rows.ByteList;
import io.registor.protocol.rows.Decimal;
import io.registor.protocol.rows.Times;

/** The kinds of {@link Term}. A function of NULL is NULL. */
final class Terms {
  private Terms() {}

  static final class Field extends Term {
    private final int slot;

    Field(int slot) {
      this.slot = slot;
    }

    @Override
    public Value of(Row row) {
      return row.fields[slot];
    }
  }

  static final class Constant extends Term {
    private final Value value;

    Constant(Value value) {
      this.value = value;
    }

    @Override
    public Value of(Row row) {
      return value;
    }
  }

  static final class Line extends Term {
    private final Value result = new Value();

    @Override
    public Value of(Row row) {
      return result.setCount(row.lineInStream());
    }
  }

  static final class Offset extends Term {
    private final Value result = new Value();

    @Override
    public Value of(Row row) {
      return result.setCount(row.arrayOffset + row.record().from());
    }
  }

  /** Changes each character on its own, so the length in characters stays. */
  static final class Case extends Term {
    private final Term argument;
    private final boolean upper;
    private final Value result = new Value();

    Case(Term argument, boolean upper) {
      this.argument = argument;
      this.upper = upper;
    }

    @Override
    public Value of(Row row) {
      Value value = argument.of(row);
      if (value.isNull()) {
        return value;
      }
      byte[] bytes = value.bytes();
      ByteList text = result.build();
      int ascii = ByteScans.skipAscii(bytes, value.from(), value.to());
      text.add(bytes, value.from(), ascii);
      byte[] copy = text.array();
      int first = upper ? 'a' : 'A';
      for (int at = 0; at < text.size(); at++) {
        copy[at] ^= (byte) (((first - 1 - copy[at]) & (copy[at] - first - 26)) >> 31 & 0x20);
      }
      for (int at = ascii, end; at < value.to(); at = end) {
        end = Characters.next(bytes, at, value.to());
        int character = end - at == 1 ? bytes[at] : Characters.decode(bytes, at, end);
        int changed =
            character < 0
                ? character
                : upper ? Character.toUpperCase(character) : Character.toLowerCase(character);
        if (changed == character) {
          text.add(bytes, at, end);
        } else {
          text.addCharacter(changed);
        }
      }
      return result.built();
    }
  }

  static final class Length extends Term {
    private final Term argument;
    private final Value result = new Value();

    Length(Term argument) {
      this.argument = argument;
    }

    @Override
    public Value of(Row row) {
      Value value = argument.of(row);
      return value.isNull()
          ? value
          : result.setCount(Characters.count(value.bytes(), value.from(), value.to()));
    }
  }

  /** A negative start counts from the end, and a negative length goes backwards. */
  static final class Substring extends Term {
    private static final long NO_INTEGER = Long.MIN_VALUE;

    private final Term argument;
    private final Term start;
    private final Term length;
    private final Decimal number = new Decimal();
    private final Value result = new Value();

    Substring(Term argument, Term start, Term length) {
      this.argument = argument;
      this.start = start;
      this.length = length;
    }

    @Override
    public Value of(Row row) {
      Value value = argument.of(row);
      long first = integer(start.of(row));
      long count = integer(length.of(row));
      if (value.isNull() || first == NO_INTEGER || count == NO_INTEGER) {
        return result.setNull();
      }
      byte[] bytes = value.bytes();
      long edge = first < 0 ? Characters.count(bytes, value.from(), value.to()) + first : first - 1;
      long skipped = Math.max(0, Math.min(edge, edge + count));
      int from = Characters.skip(bytes, value.from(), value.to(), skipped);
      return result.set(
          bytes,
          from,
          Characters.skip(bytes, from, value.to(), Math.max(edge, edge + count) - skipped));
    }

    private long integer(Value value) {
      return value.parse(number) && number.isSmall() && number.scale() == 0
          ? number.unscaled()
          : NO_INTEGER;
    }
  }

  static final class Truncation extends Term {
    private final Term argument;
    private final Times.Unit unit;
    private final Times times;
    private final Value result = new Value();
    private final Value none = new Value();
    private long lastMicros = Times.NONE;

    Truncation(Term argument, Times.Unit unit, Times times) {
      this.argument = argument;
      this.unit = unit;
      this.times = times;
    }

    @Override
    public Value of(Row row) {
      Value value = argument.of(row);
      long micros = value.micros(times);
      if (micros == Times.NONE) {
        row.noTime(value);
        return none;
      }
      micros = Times.truncate(micros, unit);
      if (micros != lastMicros) {
        lastMicros = micros;
        Times.format(micros, result.build());
        result.built();
      }
      return result;
    }
  }
}
