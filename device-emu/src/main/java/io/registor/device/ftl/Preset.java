package io.registor.device.ftl;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * A place for every block, given by a formula, so that a drive of any size is filled or aged at
 * once. Block b has the rank {@code b * stride mod blocks}, and the superblocks hold the ranks in
 * order, each in its first slots.
 */
final class Preset {
  /** Of all strides, the golden section scatters neighbours most evenly. */
  private static final double GOLDEN_SECTION = 0.381966011250105;

  private final Geometry geometry;
  private final long stride;
  private final long inverseStride;

  /** The first rank of each superblock, and then the number of blocks. */
  private final long[] starts;

  private Preset(Geometry geometry, long stride, long[] starts) {
    this.geometry = geometry;
    this.stride = stride;
    this.inverseStride =
        BigInteger.valueOf(stride)
            .modInverse(BigInteger.valueOf(geometry.blocks()))
            .longValueExact();
    this.starts = starts;
  }

  /** As one sequential write leaves it. */
  static Preset filled(Geometry geometry) {
    long[] starts = new long[geometry.superblocks() + 1];
    Arrays.setAll(starts, index -> Math.min(geometry.blocks(), geometry.firstSlot(index)));
    return new Preset(geometry, 1, starts);
  }

  /**
   * As uniform random writes leave it in the end: one superblock is free, and each of the others
   * has kept a fixed share of what the next younger one holds.
   */
  static Preset aged(Geometry geometry) {
    double tooLittle = 0;
    double enough = 1;
    for (int step = 0; step < 60; step++) {
      double share = (tooLittle + enough) / 2;
      if (decaying(geometry, share)[geometry.superblocks()] < geometry.blocks()) {
        tooLittle = share;
      } else {
        enough = share;
      }
    }
    long stride = (long) (geometry.blocks() * GOLDEN_SECTION);
    while (!isCoprime(stride, geometry.blocks())) {
      stride++;
    }
    return new Preset(geometry, stride, decaying(geometry, enough));
  }

  static Preset read(Geometry geometry, Varints.In in) {
    long stride = in.next(1, Integer.MAX_VALUE);
    long[] starts = new long[geometry.superblocks() + 1];
    for (int index = 1; index < starts.length; index++) {
      starts[index] = starts[index - 1] + in.next(0, geometry.superblockSlots());
    }
    if (starts[geometry.superblocks()] != geometry.blocks()
        || !isCoprime(stride, geometry.blocks())) {
      throw Varints.damaged("its layout is another drive's");
    }
    return new Preset(geometry, stride, starts);
  }

  void write(Varints.Out out) {
    out.add(stride);
    for (int index = 0; index < geometry.superblocks(); index++) {
      out.add(blocksIn(index));
    }
  }

  int blocksIn(int superblock) {
    return (int) (starts[superblock + 1] - starts[superblock]);
  }

  long slotOf(long block) {
    long rank = block * stride % geometry.blocks();
    int low = 0;
    for (int high = geometry.superblocks(); high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (starts[middle] <= rank) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return geometry.firstSlot(low) + rank - starts[low];
  }

  long blockIn(long slot) {
    int superblock = geometry.superblockOf(slot);
    long rank = starts[superblock] + slot - geometry.firstSlot(superblock);
    return rank < starts[superblock + 1]
        ? Long.remainderUnsigned(rank * inverseStride, geometry.blocks())
        : Ftl.NONE;
  }

  /** Tells how many blocks of a range each superblock holds, without visiting a long range's. */
  void count(long first, long end, BlockMap.Tally tally) {
    if (end - first < 8L * geometry.superblocks()) {
      for (long block = first; block < end; block++) {
        tally.add(geometry.superblockOf(slotOf(block)), 1);
      }
      return;
    }
    // Adding (blocks - r) to a rank carries over exactly if the rank is at least r.
    long blocks = geometry.blocks();
    long offset = first * stride % blocks + blocks;
    long before = floorSum(end - first, blocks, stride, offset);
    for (int index = 0; index < geometry.superblocks(); index++) {
      long after = floorSum(end - first, blocks, stride, offset - starts[index + 1]);
      tally.add(index, (int) (before - after));
      before = after;
    }
  }

  /** The sum of {@code (step * i + offset) / divisor} for i below count, modulo 2^64, by Euclid. */
  private static long floorSum(long count, long divisor, long step, long offset) {
    long sum = ((count * (count - 1)) >>> 1) * (step / divisor) + count * (offset / divisor);
    long top = step % divisor * count + offset % divisor;
    return top < divisor
        ? sum
        : sum + floorSum(top / divisor, step % divisor, divisor, top % divisor);
  }

  private static long[] decaying(Geometry geometry, double share) {
    long[] starts = new long[geometry.superblocks() + 1];
    double held = geometry.superblockSlots();
    for (int index = 1; index < geometry.superblocks(); index++) {
      starts[index] = Math.min(geometry.blocks(), starts[index - 1] + Math.round(held));
      held *= share;
    }
    starts[geometry.superblocks()] = starts[geometry.superblocks() - 1];
    return starts;
  }

  private static boolean isCoprime(long first, long second) {
    return BigInteger.valueOf(first).gcd(BigInteger.valueOf(second)).equals(BigInteger.ONE);
  }
}
