package io.registor.engine.kernel;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Eight bytes at a time in a {@code long}, the first byte lowest. */
public final class Words {
  static final long LOW_BITS = 0x0101010101010101L;
  static final long HIGH_BITS = 0x8080808080808080L;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Words() {}

  public static long load(byte[] bytes, int index) {
    return (long) LONGS.get(bytes, index);
  }

  public static long repeat(int value) {
    return (value & 0xffL) * LOW_BITS;
  }

  /** The high bit of the first zero byte, and perhaps of any later byte. Zero if there is none. */
  static long firstZero(long word) {
    return (word - LOW_BITS) & ~word & HIGH_BITS;
  }

  /** The high bit of every zero byte, and of no other. */
  static long zeros(long word) {
    return ~(((word & ~HIGH_BITS) + ~HIGH_BITS) | word) & HIGH_BITS;
  }

  /** The first {@code count} bytes of a word, or all of it. The others become zero. */
  public static long first(long word, int count) {
    int half = 4 * Math.min(count, Long.BYTES);
    return word & ~(-1L << half << half);
  }

  /**
   * The high bit of the first byte below {@code limit}, at most 128, and perhaps of later bytes.
   */
  public static long below(long word, int limit) {
    return (word - repeat(limit)) & ~word & HIGH_BITS;
  }
}
