package io.registor.host.internal.query;

import io.registor.engine.query.GroupTable;
import io.registor.engine.rows.Evaluator;
import io.registor.engine.rows.Row;
import io.registor.engine.rows.Term;
import io.registor.engine.rows.Value;
import io.registor.protocol.dict.KeyTable;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.rows.ByteList;
import io.registor.query.sql.QueryPlan;
import java.io.IOException;

/** Merges the partial groups of all inputs, in the order in which they first come. */
final class Merger {
  private final GroupTable groups;

  /** Takes the partial results of the groups that the residual filter drops. */
  private final GroupTable dropped;

  private final Term[] keys;
  private final int partials;
  private final Term[] distinctValues;
  private final KeyTable seen = new KeyTable();
  private final ByteList scratch = new ByteList();
  private final Row row;

  Merger(QueryPlan plan, Evaluator evaluator) {
    groups = new GroupTable(plan.keys().size(), plan.aggregates());
    dropped = new GroupTable(0, plan.program().aggregates());
    keys = evaluator.terms(plan.keys());
    partials = plan.program().aggregates().size();
    distinctValues = new Term[plan.aggregates().size() - partials];
    for (int index = 0; index < distinctValues.length; index++) {
      distinctValues[index] = evaluator.term(plan.aggregates().get(partials + index).arg(0));
    }
    row = new Row(keys.length + plan.aggregates().size());
    dropped.groupOf(new Term[0], row);
    if (keys.length == 0) {
      // An aggregate of no rows is still a result.
      groups.groupOf(keys, row);
    }
  }

  int size() {
    return groups.size();
  }

  /** Takes a delivered row and the partial results that follow it. */
  void add(Row delivered, PayloadReader in) throws IOException {
    int group = groups.groupOf(keys, delivered);
    for (int index = 0; index < partials; index++) {
      groups.accumulator(index).merge(group, in);
    }
    for (int index = 0; index < distinctValues.length; index++) {
      Value value = distinctValues[index].of(delivered);
      if (!value.isNull() && isNew((long) group * distinctValues.length + index, value)) {
        groups.accumulator(partials + index).add(group, value, delivered);
      }
    }
  }

  void drop(PayloadReader in) throws MalformedResultException {
    for (int index = 0; index < partials; index++) {
      dropped.accumulator(index).merge(0, in);
    }
  }

  private boolean isNew(long set, Value value) {
    scratch.clear().addNumber(set);
    scratch.add(value.bytes(), value.from(), value.to());
    int known = seen.keys().size();
    return seen.intern(scratch.array(), 0, scratch.size()) == known;
  }

  /** A group's keys and aggregates, until the next call. */
  Row row(int group) throws MalformedResultException {
    Value[] parts = groups.key(group);
    for (int part = 0; part < parts.length; part++) {
      row.field(part).copy(parts[part]);
    }
    for (int index = 0; index < partials + distinctValues.length; index++) {
      groups.accumulator(index).result(group, row.field(parts.length + index));
    }
    return row;
  }
}
