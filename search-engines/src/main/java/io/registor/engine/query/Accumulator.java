package io.registor.engine.query;

import io.registor.engine.rows.Row;
import io.registor.engine.rows.Value;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.rows.ByteList;
import io.registor.protocol.rows.Op;
import java.io.IOException;

/** One aggregate of every group, by the group's number. Partial results merge without loss. */
public abstract class Accumulator {
  Accumulator() {}

  static Accumulator of(Op op) {
    return switch (op) {
      case COUNT_ROWS, COUNT -> new Counts();
      case SUM, AVG -> new Sums(op == Op.AVG);
      case MIN, MAX -> new Extremes(op == Op.MAX);
      default -> throw new IllegalArgumentException(op + " is no aggregate");
    };
  }

  /** Makes room for so many groups. */
  abstract void grow(int groups);

  /** Beyond the few words that each group takes. */
  long extraBytes() {
    return 0;
  }

  /**
   * Takes a value of {@code row} that is not NULL.
   *
   * @throws IOException if a number is too large to add
   */
  public abstract void add(int group, Value value, Row row) throws IOException;

  abstract void clear(int group);

  /** Adds a group of later rows, from an accumulator of the same aggregate. */
  abstract void add(int group, Accumulator later, int laterGroup);

  abstract void write(int group, ByteList out);

  /** Adds what {@link #write} wrote of later rows. */
  public abstract void merge(int group, PayloadReader in) throws MalformedResultException;

  public abstract void result(int group, Value result);
}
