package io.registor.engine.events;

import static java.util.Objects.requireNonNull;

import io.registor.engine.kernel.Words;
import io.registor.engine.rows.Condition;
import io.registor.engine.rows.Evaluator;
import io.registor.engine.rows.Row;
import io.registor.protocol.events.EventProgram;
import io.registor.protocol.events.TupleLayout;
import io.registor.protocol.events.Window;
import io.registor.protocol.rows.ByteList;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Op;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Reduces binary tuples to a batch. Integers are compared as they are, a column at a time. For any
 * other predicate the fields are spelt out and tested as a text row's are. One thread uses it.
 */
final class TupleReader {
  /** A column of so many values stays in the first-level cache. */
  static final int RUN = 512;

  private final TupleLayout layout;
  private final int tupleBytes;
  private final TupleLayout.Field[] slots;
  private final TupleLayout.Field[] key;
  private final byte[] keyBytes;
  private final int keyLength;

  /** By predicate; null where it takes text. */
  private final @Nullable IntegerTest[] tests;

  /** Null without a window, or if the time takes text. */
  private final TupleLayout.@Nullable Field time;

  /** By predicate; null where it needs no text. */
  private final @Nullable Condition[] conditions;

  private final boolean timeTakesText;
  private final BitSet spelledSlots = new BitSet();
  private final boolean takesText;
  private final RowReducer reducer;
  private final Row row;
  private final TupleColumns columns;
  private final long[] passing = new long[RUN];

  TupleReader(EventProgram program, Evaluator evaluator) {
    layout = requireNonNull(program.tuples());
    tupleBytes = layout.sizeBytes();
    slots = new TupleLayout.Field[program.input().columns().size()];
    for (int slot = 0; slot < slots.length; slot++) {
      slots[slot] = requireNonNull(program.tupleField(Expr.field(slot)));
    }
    key = new TupleLayout.Field[program.key().size()];
    int length = 0;
    for (int field = 0; field < key.length; field++) {
      key[field] = requireNonNull(program.tupleField(program.key().get(field)));
      length += key[field].widthBytes();
    }
    keyLength = length;
    keyBytes = new byte[length + Long.BYTES];
    tests = new IntegerTest[program.predicates().size()];
    conditions = new Condition[tests.length];
    boolean text = false;
    for (int index = 0; index < tests.length; index++) {
      tests[index] = IntegerTest.of(program.predicates().get(index), program);
      if (tests[index] == null) {
        noteSlots(program.predicates().get(index));
        conditions[index] = evaluator.condition(program.predicates().get(index));
        text = true;
      }
    }
    Window window = program.window();
    TupleLayout.Field field = window == null ? null : program.tupleField(window.time());
    time = field != null && TupleColumns.fitsLong(field) ? field : null;
    timeTakesText = window != null && time == null;
    if (window != null && timeTakesText) {
      noteSlots(window.time());
    }
    takesText = text || timeTakesText;
    reducer = new RowReducer(program, evaluator);
    row = new Row(slots.length);
    columns = new TupleColumns(tupleBytes);
  }

  /** Fills {@code count} rows from {@code index} on. The array must go on for eight more bytes. */
  void read(byte[] bytes, int from, int count, Events events, int index) throws IOException {
    Arrays.fill(events.sizes, index, index + count, tupleBytes);
    for (int done = 0; done < count; done += RUN) {
      readRun(bytes, from + done * tupleBytes, Math.min(RUN, count - done), events, index + done);
    }
    for (int done = 0; done < count && (takesText || events.texts.length > 0); done++) {
      readText(bytes, from + done * tupleBytes, events, index + done);
    }
  }

  private void readRun(byte[] bytes, int from, int count, Events events, int index) {
    columns.moveTo(bytes, from, count);
    int words = events.truthWords;
    Arrays.fill(events.truths, index * words, (index + count) * words, 0);
    for (int predicate = 0; predicate < tests.length; predicate++) {
      IntegerTest test = tests[predicate];
      if (test != null) {
        test.run(columns, count, passing);
        setBits(count, predicate, events.truths, index * words + predicate / Long.SIZE, words);
      }
    }
    if (key.length == 1 && keyLength <= KeyCodes.MAX_SHORT_BYTES) {
      readShortKeys(bytes, from + key[0].offsetBytes(), count, events, index);
    } else {
      readKeys(bytes, from, count, events, index);
    }
    if (time != null) {
      setTimes(columns.of(time), count, events, index);
    }
  }

  private void setBits(int count, int bit, long[] truths, int first, int stride) {
    if (stride == 1) {
      // The same without the stride, which the JIT can make vector code of.
      for (int at = 0; at < count; at++) {
        truths[first + at] |= passing[at] << bit;
      }
      return;
    }
    for (int at = 0; at < count; at++) {
      truths[first + at * stride] |= passing[at] << bit;
    }
  }

  private void readShortKeys(byte[] bytes, int from, int count, Events events, int index) {
    for (int at = 0; at < count; at++) {
      events.setCode(
          index + at, KeyCodes.ofShort(Words.load(bytes, from + at * tupleBytes), keyLength));
    }
  }

  private void readKeys(byte[] bytes, int from, int count, Events events, int index) {
    for (int at = 0; at < count; at++) {
      int length = 0;
      for (TupleLayout.Field field : key) {
        System.arraycopy(
            bytes,
            from + at * tupleBytes + field.offsetBytes(),
            keyBytes,
            length,
            field.widthBytes());
        length += field.widthBytes();
      }
      events.setKey(index + at, keyBytes, 0, length);
    }
  }

  private static void setTimes(long[] values, int count, Events events, int index) {
    for (int at = 0; at < count; at++) {
      events.setTime(index + at, values[at], 0);
    }
  }

  private void readText(byte[] bytes, int from, Events events, int index) throws IOException {
    for (int slot = spelledSlots.nextSetBit(0);
        slot >= 0;
        slot = spelledSlots.nextSetBit(slot + 1)) {
      row.field(slot).setCopy(slots[slot].spell(bytes, from + slots[slot].offsetBytes()));
    }
    for (int predicate = 0; predicate < tests.length; predicate++) {
      Condition condition = conditions[predicate];
      if (condition != null && condition.holds(row)) {
        events.truths[index * events.truthWords + predicate / Long.SIZE] |= 1L << predicate;
      }
    }
    if (timeTakesText) {
      reducer.setTime(row, events, index);
    }
    if (events.texts.length > 0) {
      ByteList text = new ByteList();
      for (TupleLayout.Field field : layout.fields()) {
        text.add(field.spell(bytes, from + field.offsetBytes()));
        text.add((byte) ',');
      }
      events.texts[index] = Arrays.copyOf(text.array(), text.size() - 1);
    }
  }

  private void noteSlots(Expr expr) {
    if (expr.op() == Op.FIELD) {
      spelledSlots.set((int) expr.number());
    }
    for (Expr arg : expr.args()) {
      noteSlots(arg);
    }
  }
}
