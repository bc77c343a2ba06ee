package io.registor.engine.query;

import io.registor.engine.rows.Row;
import io.registor.engine.rows.Term;
import io.registor.engine.rows.Value;
import io.registor.engine.rows.ValueOrder;
import io.registor.protocol.query.QueryProgram;
import java.util.Collections;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * The best few values of a batch so far. A row whose value is worse than all of them cannot be
 * among the first few in order, and need not cross the link. One thread uses it.
 */
final class Leaders implements Comparator<Value> {
  private final QueryProgram.Ranking ranking;
  private final ValueOrder order = new ValueOrder();

  /** The worst is on top. */
  private final PriorityQueue<Value> best = new PriorityQueue<>(Collections.reverseOrder(this));

  Leaders(QueryProgram.Ranking ranking) {
    this.ranking = ranking;
  }

  void clear() {
    best.clear();
  }

  /** Whether the row may be among the first. A tie may, since later keys decide it. */
  boolean admit(Row row, Term[] values) {
    Value value = values[ranking.value()].of(row);
    boolean full = best.size() == ranking.count();
    int rank = full ? compare(value, best.element()) : -1;
    if (rank < 0) {
      best.add((full ? best.remove() : new Value()).copy(value));
    }
    return rank <= 0;
  }

  @Override
  public int compare(Value one, Value other) {
    if (one.isNull() || other.isNull()) {
      return Boolean.compare(one.isNull(), other.isNull());
    }
    return ranking.descending() ? order.compare(other, one) : order.compare(one, other);
  }
}
