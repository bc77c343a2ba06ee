package io.registor.engine.rows;

import io.registor.protocol.rows.ByteList;
import io.registor.protocol.rows.Decimal;
import java.util.Arrays;

/** The order of values: numbers by value, then text by bytes. One thread uses it. */
public final class ValueOrder {
  private static final int TEXT = 4;
  private static final int NULL = 0xff;

  private final Decimal left = new Decimal();
  private final Decimal right = new Decimal();

  /** Compares two values that are not NULL. */
  public int compare(Value one, Value other) {
    boolean oneIsNumber = one.parse(left);
    if (oneIsNumber != other.parse(right)) {
      return oneIsNumber ? -1 : 1;
    }
    return oneIsNumber ? left.compareTo(right) : compareBytes(one, other);
  }

  public static int compareBytes(Value one, Value other) {
    return Arrays.compareUnsigned(
        one.bytes(), one.from(), one.to(), other.bytes(), other.from(), other.to());
  }

  /**
   * Appends bytes that sort as the value does, whatever follows them. NULL sorts last either way.
   */
  public void appendKey(Value value, boolean descending, ByteList key) {
    if (value.isNull()) {
      key.add(NULL);
      return;
    }
    int start = key.size();
    if (value.parse(left)) {
      key.add(left.key());
    } else {
      key.add(TEXT);
      for (int at = value.from(); at < value.to(); at++) {
        key.add(value.bytes()[at]);
        if (value.bytes()[at] == 0) {
          key.add(1);
        }
      }
      key.add(0);
      key.add(0);
    }
    for (int at = start; descending && at < key.size(); at++) {
      key.array()[at] ^= (byte) 0xff;
    }
  }
}
