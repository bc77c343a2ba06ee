package io.registor.engine.query;

import io.registor.engine.rows.Row;
import io.registor.engine.rows.Value;
import io.registor.engine.rows.ValueOrder;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.rows.ByteList;
import io.registor.protocol.rows.Decimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** MIN and MAX, in {@link ValueOrder}. Of equal values the first stays, as the file spells it. */
final class Extremes extends Accumulator {
  private static final byte NOT_SMALL = -1;
  private static final int ARRAY_OVERHEAD_BYTES = 32;

  private final int direction;
  private final ValueOrder order = new ValueOrder();
  private final Decimal number = new Decimal();
  private final Decimal bestNumber = new Decimal();
  private final Value best = new Value();
  private final Value merged = new Value();

  /** Each is followed by a word of padding, whose first byte says whether the value is bare. */
  private byte[] @Nullable [] texts = new byte[0][];

  // A small number is also kept parsed.
  private long[] unscaled = {};
  private byte[] scales = {};
  private long extraBytes;

  Extremes(boolean greatest) {
    this.direction = greatest ? 1 : -1;
  }

  @Override
  void grow(int groups) {
    texts = Arrays.copyOf(texts, groups);
    unscaled = Arrays.copyOf(unscaled, groups);
    scales = Arrays.copyOf(scales, groups);
  }

  @Override
  long extraBytes() {
    return extraBytes;
  }

  @Override
  public void add(int group, Value value, Row row) {
    offer(group, value);
  }

  private void offer(int group, Value value) {
    boolean small = value.parse(number) && number.isSmall();
    byte[] former = texts[group];
    if (former != null) {
      int sign =
          small && scales[group] != NOT_SMALL
              ? number.compareTo(bestNumber.set(unscaled[group], scales[group]))
              : order.compare(value, view(group, best));
      if (Integer.signum(sign) != direction) {
        return;
      }
    }
    byte[] text = Arrays.copyOfRange(value.bytes(), value.from(), value.to() + Long.BYTES);
    text[value.length()] = (byte) (value.isBare() ? 1 : 0);
    extraBytes += text.length - (former == null ? -ARRAY_OVERHEAD_BYTES : former.length);
    texts[group] = text;
    unscaled[group] = number.unscaled();
    scales[group] = small ? (byte) number.scale() : NOT_SMALL;
  }

  private Value view(int group, Value target) {
    byte[] text = texts[group];
    return text == null
        ? target.setNull()
        : target.set(text, 0, text.length - Long.BYTES).bare(text[text.length - Long.BYTES] != 0);
  }

  @Override
  void clear(int group) {
    byte[] text = texts[group];
    extraBytes -= text == null ? 0 : text.length + ARRAY_OVERHEAD_BYTES;
    texts[group] = null;
  }

  @Override
  void add(int group, Accumulator later, int laterGroup) {
    if (!((Extremes) later).view(laterGroup, merged).isNull()) {
      offer(group, merged);
    }
  }

  @Override
  void write(int group, ByteList out) {
    Cells.write(view(group, best), out);
  }

  @Override
  public void merge(int group, PayloadReader in) throws MalformedResultException {
    Cells.read(in, merged);
    if (!merged.isNull()) {
      offer(group, merged);
    }
  }

  @Override
  public void result(int group, Value result) {
    view(group, result);
  }
}
