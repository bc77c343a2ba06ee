package io.registor.engine.query;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.registor.engine.rows.Row;
import io.registor.engine.rows.Value;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.rows.ByteList;
import io.registor.protocol.rows.Decimal;
import io.registor.protocol.rows.RowLimits;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * SUM and AVG of the values that are numbers. A sum is exact: a scaled {@code long}, and a {@link
 * BigDecimal} for what does not fit that.
 */
final class Sums extends Accumulator {
  private static final MathContext AVERAGE_DIGITS = new MathContext(15, RoundingMode.HALF_EVEN);
  private static final int MAX_TEXT_BYTES = 4 * RowLimits.MAX_SUM_DIGITS;

  private final boolean average;
  private final Decimal number = new Decimal();
  private final Value text = new Value();
  private long[] counts = {};
  private long[] sums = {};
  private byte[] scales = {};
  private @Nullable BigDecimal[] rests = {};
  private long extraBytes;

  Sums(boolean average) {
    this.average = average;
  }

  @Override
  void grow(int groups) {
    counts = Arrays.copyOf(counts, groups);
    sums = Arrays.copyOf(sums, groups);
    scales = Arrays.copyOf(scales, groups);
    rests = Arrays.copyOf(rests, groups);
  }

  @Override
  long extraBytes() {
    return extraBytes;
  }

  @Override
  public void add(int group, Value value, Row row) throws IOException {
    if (!value.parse(number)) {
      row.noNumber(value);
      return;
    }
    counts[group]++;
    if (number.isSmall()) {
      add(group, number.unscaled(), number.scale());
    } else {
      addLarge(group);
    }
  }

  private void addLarge(int group) throws IOException {
    BigDecimal large = number.toBigDecimal();
    if (large == null) {
      throw new IOException(
          "a number to be added has digits over "
              + RowLimits.MAX_SUM_DIGITS
              + " places from the point");
    }
    addRest(group, large);
  }

  private void add(int group, long unscaled, int scale) {
    long sum = sums[group];
    int rise = scales[group] - scale;
    long factor = Decimal.powerOfTen(Math.max(0, rise));
    long term = unscaled * factor;
    long total = sum + term;
    if (rise >= 0
        && Math.multiplyHigh(unscaled, factor) == term >> 63
        && ((sum ^ total) & (term ^ total)) >= 0) {
      sums[group] = total;
    } else {
      restart(group, unscaled, scale);
    }
  }

  /**
   * Makes this number the scaled sum, and adds the former one, which has fewer places or overflows.
   */
  private void restart(int group, long unscaled, int scale) {
    long former = sums[group];
    int formerScale = scales[group];
    sums[group] = unscaled;
    scales[group] = (byte) scale;
    if (formerScale < scale) {
      add(group, former, formerScale);
    } else {
      addRest(group, BigDecimal.valueOf(former, formerScale));
    }
  }

  private void addRest(int group, BigDecimal term) {
    BigDecimal rest = rests[group];
    extraBytes += rest == null ? RowLimits.MAX_SUM_DIGITS : 0;
    rests[group] = rest == null ? term : rest.add(term);
  }

  @Override
  void clear(int group) {
    counts[group] = 0;
    sums[group] = 0;
    scales[group] = 0;
    if (rests[group] != null) {
      rests[group] = null;
    }
  }

  @Override
  void add(int group, Accumulator later, int laterGroup) {
    Sums other = (Sums) later;
    counts[group] += other.counts[laterGroup];
    add(group, other.sums[laterGroup], other.scales[laterGroup]);
    BigDecimal rest = other.rests[laterGroup];
    if (rest != null) {
      addRest(group, rest);
    }
  }

  @Override
  void write(int group, ByteList out) {
    out.addNumber(counts[group]);
    out.addNumber(sums[group] << 1 ^ sums[group] >> 63);
    out.add(scales[group]);
    BigDecimal rest = rests[group];
    Cells.write(
        rest == null ? text.setNull() : text.setCopy(rest.toPlainString().getBytes(US_ASCII)), out);
  }

  @Override
  public void merge(int group, PayloadReader in) throws MalformedResultException {
    counts[group] += in.number();
    long folded = in.number();
    long scale = in.number();
    Cells.read(in, text);
    if (scale < 0 || scale > Decimal.SMALL_DIGITS || (!text.isNull() && !isPlainNumber(text))) {
      throw new MalformedResultException("a bad sum");
    }
    add(group, folded >>> 1 ^ -(folded & 1), (int) scale);
    if (!text.isNull()) {
      addRest(group, new BigDecimal(text.toString()));
    }
  }

  private boolean isPlainNumber(Value value) {
    return value.length() <= MAX_TEXT_BYTES
        && value.parse(number)
        && !value.toString().toLowerCase(Locale.ROOT).contains("e");
  }

  @Override
  public void result(int group, Value result) {
    if (counts[group] == 0) {
      result.setNull();
      return;
    }
    BigDecimal rest = rests[group];
    BigDecimal sum =
        BigDecimal.valueOf(sums[group], scales[group]).add(rest == null ? BigDecimal.ZERO : rest);
    if (average) {
      sum = sum.divide(BigDecimal.valueOf(counts[group]), AVERAGE_DIGITS).stripTrailingZeros();
    }
    result.setCopy(sum.toPlainString().getBytes(US_ASCII)).bare(true);
  }
}
