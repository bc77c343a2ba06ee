package io.registor.host.internal.query;

import io.registor.engine.query.Cells;
import io.registor.engine.rows.Evaluator;
import io.registor.engine.rows.Row;
import io.registor.engine.rows.Term;
import io.registor.engine.rows.Value;
import io.registor.engine.rows.ValueOrder;
import io.registor.protocol.dict.KeyTable;
import io.registor.protocol.query.QueryProgram;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.rows.ByteList;
import io.registor.query.sql.QueryPlan;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The last steps of a query: DISTINCT, ORDER BY, OFFSET and LIMIT. */
final class Delivery {
  /** So much is held back while the headings may still change, or a field may prove unknown. */
  private static final int MAX_HELD_BYTES = 4 << 20;

  private final QueryPlan plan;
  private final Headings headings;
  private final Answer answer;
  private final Term[] sortKeys;
  private final ValueOrder order = new ValueOrder();
  private final Sorter sorter;
  private final KeyTable seen = new KeyTable();
  private final ByteList scratch = new ByteList();
  private final ByteList held = new ByteList();
  private final PayloadReader reader = new PayloadReader();
  private @Nullable Iterator<Sorter.Entry> sorted;
  private Value[] decoded = {};
  private boolean holding = true;
  private long passed;

  Delivery(QueryPlan plan, Evaluator evaluator, Headings headings, Answer answer) {
    this.plan = plan;
    this.headings = headings;
    this.answer = answer;
    this.sortKeys = new Term[plan.order().size()];
    for (int key = 0; key < sortKeys.length; key++) {
      sortKeys[key] = evaluator.term(plan.order().get(key).expr());
    }
    this.sorter =
        new Sorter(
            plan.limit() == QueryProgram.UNLIMITED ? plan.limit() : plan.offset() + plan.limit());
  }

  boolean isSatisfied() {
    return passed - plan.offset() >= plan.limit();
  }

  /** Takes the output values of {@code source}, over which the sort keys are. */
  void add(Row source, Value[] values, int count) throws MalformedResultException {
    if (plan.distinct() && !isNew(values, count)) {
      return;
    } else if (sortKeys.length == 0) {
      pass(values, count);
      return;
    }
    scratch.clear();
    for (int key = 0; key < sortKeys.length; key++) {
      order.appendKey(sortKeys[key].of(source), plan.order().get(key).descending(), scratch);
    }
    if (sorter.admits(scratch)) {
      int keyLength = scratch.size();
      encode(values, count, scratch);
      sorter.add(scratch, keyLength);
    }
  }

  private boolean isNew(Value[] values, int count) {
    int filled = count;
    while (filled > 0 && values[filled - 1].isNull()) {
      filled--;
    }
    encode(values, filled, scratch.clear());
    int known = seen.keys().size();
    return seen.intern(scratch.array(), 0, scratch.size()) == known;
  }

  /** Gives one sorted row, and returns false if none is left. */
  boolean drainOne() throws MalformedResultException {
    if (sorted == null) {
      sorted = sorter.sorted().iterator();
    }
    if (!sorted.hasNext() || isSatisfied()) {
      return false;
    }
    Sorter.Entry entry = sorted.next();
    int count = decode(reader.wrap(entry.bytes, entry.keyLength, entry.bytes.length));
    pass(decoded, count);
    return true;
  }

  private void pass(Value[] values, int count) throws MalformedResultException {
    if (isSatisfied() || passed++ < plan.offset()) {
      return;
    } else if (!holding) {
      answer.row(headings, values, count);
      return;
    }
    encode(values, count, held);
    if (held.size() > MAX_HELD_BYTES) {
      release();
    }
  }

  /** Gives the rows that were held back, and holds no more. */
  void release() throws MalformedResultException {
    holding = false;
    for (reader.wrap(held.array(), 0, held.size()), held.clear(); reader.remaining() > 0; ) {
      int count = decode(reader);
      answer.row(headings, decoded, count);
    }
  }

  private static void encode(Value[] values, int count, ByteList out) {
    for (int index = 0; index < count; index++) {
      Cells.write(values[index], out);
    }
    Cells.writeEnd(out);
  }

  /** Fills {@link #decoded}, with NULL for the columns that have come since. */
  private int decode(PayloadReader in) throws MalformedResultException {
    decoded = Inbox.widen(decoded, headings.names().size() + 1);
    int count = 0;
    while (Cells.read(in, decoded[count])) {
      count++;
    }
    while (count < headings.width()) {
      decoded[count++].setNull();
    }
    return count;
  }
}
