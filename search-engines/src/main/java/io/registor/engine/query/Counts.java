package io.registor.engine.query;

import io.registor.engine.rows.Row;
import io.registor.engine.rows.Value;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.rows.ByteList;
import java.util.Arrays;

/** COUNT. */
final class Counts extends Accumulator {
  private long[] counts = {};

  @Override
  void grow(int groups) {
    counts = Arrays.copyOf(counts, groups);
  }

  @Override
  public void add(int group, Value value, Row row) {
    counts[group]++;
  }

  @Override
  void write(int group, ByteList out) {
    out.addNumber(counts[group]);
  }

  @Override
  public void merge(int group, PayloadReader in) throws MalformedResultException {
    counts[group] += in.number();
  }

  @Override
  public void result(int group, Value result) {
    result.setCount(counts[group]);
  }

  @Override
  void clear(int group) {
    counts[group] = 0;
  }

  @Override
  void add(int group, Accumulator later, int laterGroup) {
    counts[group] += ((Counts) later).counts[laterGroup];
  }
}
