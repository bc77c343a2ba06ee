package io.registor.engine.rows;

import io.registor.engine.kernel.Words;
import org.jspecify.annotations.Nullable;

/**
 * The text that led to one value of the last record, such as {@code ,"status":}. Records of a log
 * mostly have the same keys in the same order, so three comparisons stand in for parsing a key and
 * looking it up.
 */
final class JsonMember {
  private static final int MAX_BYTES = 3 * Long.BYTES;

  int length;
  @Nullable Keys node;

  // No text has a bit outside its mask, so a new member is nowhere.
  private long first = 1;
  private long second;
  private long third;
  private long firstMask;
  private long secondMask;
  private long thirdMask;

  boolean isAt(byte[] bytes, int at) {
    return (((Words.load(bytes, at) & firstMask) ^ first)
            | ((Words.load(bytes, at + Long.BYTES) & secondMask) ^ second)
            | ((Words.load(bytes, at + 2 * Long.BYTES) & thirdMask) ^ third))
        == 0;
  }

  void learn(byte[] bytes, int from, int to, @Nullable Keys keys) {
    length = to - from;
    node = keys;
    firstMask = length > MAX_BYTES ? 0 : Words.first(-1, length);
    secondMask = Words.first(-1, Math.max(0, length - Long.BYTES));
    thirdMask = Words.first(-1, Math.max(0, length - 2 * Long.BYTES));
    first = length > MAX_BYTES ? 1 : Words.load(bytes, from) & firstMask;
    second = Words.load(bytes, from + Long.BYTES) & secondMask;
    third = Words.load(bytes, from + 2 * Long.BYTES) & thirdMask;
  }
}
