package io.registor.engine.kernel.vector;

import static io.registor.engine.kernel.vector.VectorKernels.LANES;

import io.registor.protocol.regex.ByteFrequency;
import io.registor.protocol.regex.ByteSet;
import java.util.List;

/**
 * One shuffle: it maps some bits of the byte at an offset to the buckets that allow them. The bits
 * are the lowest or the highest, and as many as pick a lane. With AVX2 that is five, which tell all
 * letters apart.
 */
final class Lookup {
  private static final int HIGH_SHIFT = Byte.SIZE - Integer.numberOfTrailingZeros(LANES);

  final int offset;
  final int shift;
  final byte[] table = new byte[LANES];

  /** {@code sets} has what each bucket allows at the offset. */
  private Lookup(int offset, int shift, List<ByteSet> sets) {
    this.offset = offset;
    this.shift = shift;
    for (int bucket = 0; bucket < sets.size(); bucket++) {
      ByteSet set = sets.get(bucket);
      for (int value = set.next(0); value >= 0; value = set.next(value + 1)) {
        table[lane(value)] |= (byte) (1 << bucket);
      }
    }
  }

  static Lookup ofLowBits(int offset, List<ByteSet> sets) {
    return new Lookup(offset, 0, sets);
  }

  static Lookup ofHighBits(int offset, List<ByteSet> sets) {
    return new Lookup(offset, HIGH_SHIFT, sets);
  }

  /** For each bucket, the share of the bytes below {@code limit} that both look-ups pass. */
  static double[] passingShares(Lookup one, Lookup other, int limit) {
    double[] shares = new double[Byte.SIZE];
    for (int value = 0; value < limit; value++) {
      for (int rest = one.buckets(value) & other.buckets(value); rest != 0; rest &= rest - 1) {
        int bucket = Integer.numberOfTrailingZeros(rest);
        shares[bucket] = Math.min(1, shares[bucket] + ByteFrequency.of(value));
      }
    }
    return shares;
  }

  private int buckets(int value) {
    return table[lane(value)] & 0xff;
  }

  private int lane(int value) {
    return value >>> shift & (LANES - 1);
  }
}
