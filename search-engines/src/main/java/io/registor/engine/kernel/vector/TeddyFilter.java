package io.registor.engine.kernel.vector;

import static io.registor.engine.kernel.vector.VectorKernels.LANES;
import static io.registor.engine.kernel.vector.VectorKernels.SPECIES;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.NE;

import io.registor.engine.kernel.Filter;
import io.registor.engine.kernel.Places;
import io.registor.protocol.regex.FinderPlan.Needle;
import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.ByteVector;

/**
 * Teddy: needles share eight buckets, and a place passes if every {@link Lookup} leaves it one
 * bucket, the same. A pass makes four look-ups, and most sets of needles need no second.
 *
 * <p>The classic form spends two on each byte, a nibble each. But the Vector API shuffles across
 * the whole vector, which AVX2 must piece together, so we use the further bit that this pays for.
 */
final class TeddyFilter implements Filter {
  static final int LOOKUPS_PER_PASS = 4;

  /** Measured with AVX2 on a Zen 3. That for AVX-512 is a guess, and above a probe's cost. */
  static final double PASS_NANOS_PER_BYTE = LANES == Long.SIZE ? 0.06 : 0.17;

  /** The first pass starts from all buckets. C2 would repeat a broadcast of that in the loop. */
  private static final byte[] ONES_THEN_ZEROS = new byte[2 * LANES];

  static {
    Arrays.fill(ONES_THEN_ZEROS, 0, LANES, (byte) -1);
  }

  private final Lookup[] lookups;

  TeddyFilter(List<Needle> needles) {
    lookups = LookupChoice.of(needles).toArray(new Lookup[0]);
  }

  @Override
  public void list(byte[] bytes, int from, int length, Places places) {
    int words = length / Long.SIZE;
    pass(bytes, from, length, 0, places.marks(), places.words());
    for (int first = LOOKUPS_PER_PASS; first < lookups.length; first += LOOKUPS_PER_PASS) {
      Arrays.fill(places.words(), 0, words, 0);
      pass(bytes, from, length, first, places.marks(), places.words());
    }
    places.addWords(from, words, 0);
  }

  @Override
  public int passCount() {
    return lookups.length / LOOKUPS_PER_PASS;
  }

  // The look-ups are written out: a vector that crosses a call that is not inlined is allocated.
  private void pass(byte[] bytes, int from, int length, int first, byte[] buckets, long[] hits) {
    ByteVector table0 = ByteVector.fromArray(SPECIES, lookups[first].table, 0);
    ByteVector table1 = ByteVector.fromArray(SPECIES, lookups[first + 1].table, 0);
    ByteVector table2 = ByteVector.fromArray(SPECIES, lookups[first + 2].table, 0);
    ByteVector table3 = ByteVector.fromArray(SPECIES, lookups[first + 3].table, 0);
    int from0 = from + lookups[first].offset;
    int from1 = from + lookups[first + 1].offset;
    int from2 = from + lookups[first + 2].offset;
    int from3 = from + lookups[first + 3].offset;
    int shift0 = lookups[first].shift;
    int shift1 = lookups[first + 1].shift;
    int shift2 = lookups[first + 2].shift;
    int shift3 = lookups[first + 3].shift;
    ByteVector fresh = ByteVector.fromArray(SPECIES, ONES_THEN_ZEROS, Math.min(first, 1) * LANES);
    for (int i = 0; i < length; i += LANES) {
      ByteVector text0 = ByteVector.fromArray(SPECIES, bytes, from0 + i);
      ByteVector text1 = ByteVector.fromArray(SPECIES, bytes, from1 + i);
      ByteVector text2 = ByteVector.fromArray(SPECIES, bytes, from2 + i);
      ByteVector text3 = ByteVector.fromArray(SPECIES, bytes, from3 + i);
      // x86 cannot shift bytes. What a wider shift drags in is ignored by the shuffle.
      ByteVector lanes0 = text0.reinterpretAsInts().lanewise(LSHR, shift0).reinterpretAsBytes();
      ByteVector lanes1 = text1.reinterpretAsInts().lanewise(LSHR, shift1).reinterpretAsBytes();
      ByteVector lanes2 = text2.reinterpretAsInts().lanewise(LSHR, shift2).reinterpretAsBytes();
      ByteVector lanes3 = text3.reinterpretAsInts().lanewise(LSHR, shift3).reinterpretAsBytes();
      ByteVector left =
          ByteVector.fromArray(SPECIES, buckets, i)
              .or(fresh)
              .and(lanes0.selectFrom(table0).and(lanes1.selectFrom(table1)))
              .and(lanes2.selectFrom(table2).and(lanes3.selectFrom(table3)));
      left.intoArray(buckets, i);
      hits[i >>> 6] |= left.compare(NE, (byte) 0).toLong() << i;
    }
  }
}
