package io.registor.engine.events;

import static java.util.Objects.requireNonNull;

import io.registor.engine.rows.Evaluator;
import io.registor.engine.rows.Row;
import io.registor.engine.rows.Term;
import io.registor.engine.rows.Value;
import io.registor.protocol.events.EventProgram;
import io.registor.protocol.events.EventRecords;
import io.registor.protocol.events.Window;
import io.registor.protocol.rows.ByteList;
import io.registor.protocol.rows.Decimal;
import io.registor.protocol.rows.Times;
import java.io.IOException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The predicate decoder: reduces a row to its predicate bits, key and time. One thread uses it. */
final class RowReducer {
  private static final long MICROS_PER_SECOND = 1_000_000;
  private static final int MICRO_PLACES = 6;

  /** No timestamp with a seventh place is shorter than {@code 1.1.2026 0:00.1234567}. */
  private static final int LEAST_BEFORE_POINT = 13;

  private final PredicateGroup[] groups;
  private final Term[] key;
  private final @Nullable Term time;
  private final ByteList joined = new ByteList();
  private final Decimal number = new Decimal();
  private final Times times;

  RowReducer(EventProgram program, Evaluator evaluator) {
    groups = PredicateGroup.of(program.predicates(), evaluator);
    key = evaluator.terms(program.key());
    Window window = program.window();
    time = window == null ? null : evaluator.term(window.time());
    times = new Times(program.input().options().year());
  }

  void reduce(Row row, Events events) throws IOException {
    int index = events.add(1);
    Value record = row.record();
    events.sizes[index] = record.length() + 1;
    decode(row, events, index);
    if (!setKey(row, events, index)) {
      events.setCode(index, Events.NO_KEY);
      events.withoutKey++;
    } else if (time != null) {
      setTime(row, events, index);
    }
    if (events.texts.length > 0) {
      events.texts[index] = record.toArray();
    }
  }

  /** For a rule with a window. */
  void setTime(Row row, Events events, int index) {
    Value value = requireNonNull(time).of(row);
    if (value.parse(number) ? !setNumber(events, index) : !setTimestamp(value, events, index)) {
      events.setTime(index, 0, Events.NO_TIME);
      events.withoutTime++;
      row.noTime(value);
    }
  }

  private void decode(Row row, Events events, int index) throws IOException {
    int first = index * events.truthWords;
    // Not counted loops: they are short, and unrolling costs more than it saves.
    for (int word = 0; word != events.truthWords; word++) {
      events.truths[first + word] = 0;
    }
    for (int group = 0; group != groups.length; group++) {
      events.truths[first + groups[group].word] |= groups[group].test(row);
    }
  }

  private boolean setKey(Row row, Events events, int index) throws IOException {
    if (key.length != 1) {
      return joinKey(row, events, index);
    }
    Value value = key[0].of(row);
    if (!value.isNull()) {
      events.setKey(index, value.bytes(), value.from(), checked(value.length()));
    }
    return !value.isNull();
  }

  private boolean joinKey(Row row, Events events, int index) throws IOException {
    joined.clear();
    for (int field = 0; field < key.length; field++) {
      Value value = key[field].of(row);
      if (value.isNull()) {
        return false;
      }
      if (field < key.length - 1) {
        joined.add((byte) value.length());
        joined.add((byte) (value.length() >>> 8));
      }
      checked(joined.size() + value.length());
      joined.add(value.bytes(), value.from(), value.to());
    }
    events.setKey(index, joined.array(), 0, joined.size());
    return true;
  }

  private static int checked(int keyBytes) throws IOException {
    if (keyBytes > EventRecords.MAX_KEY_BYTES) {
      throw new IOException("a key is longer than " + EventRecords.MAX_KEY_BYTES + " bytes");
    }
    return keyBytes;
  }

  private boolean setNumber(Events events, int index) {
    if (!number.isSmall()) {
      BigDecimal value = number.toBigDecimal();
      long[] parts = value == null ? null : Window.split(value);
      if (parts != null) {
        events.setTime(index, parts[0], parts[1]);
      }
      return parts != null;
    }
    if (number.scale() == 0) {
      events.setTime(index, number.unscaled(), 0);
    } else {
      setScaled(number.unscaled(), Decimal.powerOfTen(number.scale()), events, index);
    }
    return true;
  }

  private boolean setTimestamp(Value value, Events events, int index) {
    long micros = value.micros(times);
    if (micros == Times.NONE) {
      return false;
    }
    setScaled(micros, MICROS_PER_SECOND, events, index);
    events.setTime(index, events.whole(index), events.fraction(index) + finerFraction(value));
    return true;
  }

  /** What a valid timestamp has beyond its microseconds, which may decide the order of two rows. */
  private static long finerFraction(Value value) {
    byte[] bytes = value.bytes();
    int point = value.to() - MICRO_PLACES - 2;
    int least = value.from() + LEAST_BEFORE_POINT;
    while (point >= least && bytes[point] != '.' && bytes[point] != ',') {
      point--;
    }
    if (point < least) {
      return 0;
    }
    long finer = 0;
    long weight = Window.ONE / 10;
    for (int at = point + 1; at < value.to() && bytes[at] >= '0' && bytes[at] <= '9'; at++) {
      finer += at > point + MICRO_PLACES ? weight * (bytes[at] - '0') : 0;
      weight /= 10;
    }
    return finer;
  }

  private static void setScaled(long value, long perWhole, Events events, int index) {
    events.setTime(
        index,
        Math.floorDiv(value, perWhole),
        Math.floorMod(value, perWhole) * (Window.ONE / perWhole));
  }
}
