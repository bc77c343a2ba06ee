package io.registor.engine.events;

import io.registor.engine.kernel.Words;
import io.registor.engine.rows.Condition;
import io.registor.engine.rows.Evaluator;
import io.registor.engine.rows.Row;
import io.registor.engine.rows.Value;
import io.registor.protocol.events.EventProgram;
import io.registor.protocol.rows.Decimal;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Op;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Predicates whose bits share a word. If all read one field and nothing else, the group remembers
 * its bits for that field's recent values: a status or a kind of event has few, so most rows then
 * take one look-up, however many predicates there are. One thread uses it.
 */
final class PredicateGroup {
  private static final int NO_FIELD = -1;
  private static final int SEVERAL = -2;
  private static final int MAX_VALUE_BYTES = 2 * Long.BYTES - 1;
  private static final int MEMO_BITS = 8;

  /** Two words of a value with its length, and its bits. */
  private static final int ENTRY_WORDS = 3;

  /** Which of a row's words of bits. */
  final int word;

  private final int slot;
  private final List<Condition> conditions = new ArrayList<>();
  private final int[] bits = new int[Long.SIZE];
  private final long[] memo;
  private final Decimal number = new Decimal();

  private PredicateGroup(int word, int slot) {
    this.word = word;
    this.slot = slot;
    this.memo = new long[slot < 0 ? 0 : ENTRY_WORDS << MEMO_BITS];
  }

  static PredicateGroup[] of(List<Expr> predicates, Evaluator evaluator) {
    Map<Long, PredicateGroup> groups = new LinkedHashMap<>();
    for (int index = 0; index < predicates.size(); index++) {
      int word = index / Long.SIZE;
      int slot = onlyField(predicates.get(index));
      long id = (long) slot * EventProgram.MAX_PREDICATES + word;
      PredicateGroup group = groups.get(id);
      if (group == null) {
        group = new PredicateGroup(word, slot);
        groups.put(id, group);
      }
      group.bits[group.conditions.size()] = index % Long.SIZE;
      group.conditions.add(evaluator.condition(predicates.get(index)));
    }
    return groups.values().toArray(new PredicateGroup[0]);
  }

  /** The bits of the predicates that hold. */
  long test(Row row) throws IOException {
    Value value = slot < 0 ? null : row.field(slot);
    if (value == null || value.isNull() || value.length() > MAX_VALUE_BYTES) {
      return evaluate(row);
    }
    int length = value.length();
    long head = Words.first(Words.load(value.bytes(), value.from()), length);
    long tail = (length + 1L) << 56;
    if (length > Long.BYTES) {
      tail |=
          Words.first(Words.load(value.bytes(), value.from() + Long.BYTES), length - Long.BYTES);
    }
    int at =
        ENTRY_WORDS
            * (int) (((head + 31 * tail) * 0x9e3779b97f4a7c15L) >>> (Long.SIZE - MEMO_BITS));
    if (memo[at] == head && memo[at + 1] == tail) {
      return memo[at + 2];
    }
    long holding = evaluate(row);
    if (isUnremarkable(value)) {
      memo[at] = head;
      memo[at + 1] = tail;
      memo[at + 2] = holding;
    }
    return holding;
  }

  private long evaluate(Row row) throws IOException {
    long holding = 0;
    for (int index = 0; index != conditions.size(); index++) {
      holding |= (conditions.get(index).holds(row) ? 1L : 0L) << bits[index];
    }
    return holding;
  }

  /** A test counts each value that only looks like a number, so it must see them all. */
  private boolean isUnremarkable(Value value) {
    return value.length() <= 1
        || Character.isLetter(value.bytes()[value.from()])
        || value.parse(number);
  }

  /** The one slot that an expression reads, or a negative number if its result may not be kept. */
  private static int onlyField(Expr expr) {
    Op op = expr.op();
    // Tests of times, and of parts of a value, remark on what isUnremarkable cannot see.
    if (op == Op.LINE
        || op == Op.OFFSET
        || op == Op.TIME
        || op == Op.DATE_TRUNC
        || op == Op.SUBSTR) {
      return SEVERAL;
    }
    int slot = op == Op.FIELD ? (int) expr.number() : NO_FIELD;
    for (Expr arg : expr.args()) {
      int other = onlyField(arg);
      slot = slot == NO_FIELD ? other : other == NO_FIELD || other == slot ? slot : SEVERAL;
    }
    return slot;
  }
}
