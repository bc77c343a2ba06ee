package io.registor.engine.kernel.vector;

import static io.registor.engine.kernel.vector.VectorKernels.LANES;
import static io.registor.engine.kernel.vector.VectorKernels.SPECIES;

import io.registor.engine.kernel.Buckets;
import io.registor.engine.kernel.Filter;
import io.registor.engine.kernel.Places;
import io.registor.protocol.regex.ByteFrequency;
import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.FinderPlan.Needle;
import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Teddy: needles share eight buckets, and a place passes if one bucket allows the bytes at each of
 * four offsets. The offsets are the four that together let the least text through.
 */
final class TeddyFilter implements Filter {
  private static final int BUCKETS = 8;
  private static final int PROBES = 4;
  private static final int OFFSETS_TRIED = 32;

  private final int[] offsets = new int[PROBES];
  private final NibbleTable[] tables = new NibbleTable[PROBES];

  TeddyFilter(List<Needle> needles) {
    List<List<Needle>> buckets = Buckets.of(needles, BUCKETS);
    NibbleTable[] candidates = new NibbleTable[OFFSETS_TRIED];
    double[][] shares = new double[OFFSETS_TRIED][];
    for (int offset = 0; offset < OFFSETS_TRIED; offset++) {
      candidates[offset] = table(buckets, offset);
      shares[offset] = passingShares(candidates[offset]);
    }
    double[] passing = new double[BUCKETS];
    Arrays.fill(passing, 1);
    for (int probe = 0; probe < PROBES; probe++) {
      int best = 0;
      for (int offset = 1; offset < OFFSETS_TRIED; offset++) {
        best = joint(passing, shares[offset]) < joint(passing, shares[best]) ? offset : best;
      }
      offsets[probe] = best;
      tables[probe] = candidates[best];
      for (int bucket = 0; bucket < BUCKETS; bucket++) {
        passing[bucket] *= shares[best][bucket];
      }
      Arrays.fill(shares[best], 1);
    }
  }

  private static NibbleTable table(List<List<Needle>> buckets, int offset) {
    NibbleTable table = new NibbleTable();
    for (int bucket = 0; bucket < buckets.size(); bucket++) {
      ByteSet set = ByteSet.EMPTY;
      for (Needle needle : buckets.get(bucket)) {
        set = set.union(Buckets.at(needle, offset));
      }
      for (int value = set.next(0); value >= 0; value = set.next(value + 1)) {
        table.add(value, bucket);
      }
    }
    return table;
  }

  private static double[] passingShares(NibbleTable table) {
    double[] shares = new double[BUCKETS];
    for (int value = 0; value < 256; value++) {
      for (int rest = table.buckets(value); rest != 0; rest &= rest - 1) {
        int bucket = Integer.numberOfTrailingZeros(rest);
        shares[bucket] = Math.min(1, shares[bucket] + ByteFrequency.of(value));
      }
    }
    return shares;
  }

  private static double joint(double[] passing, double[] shares) {
    double sum = 0;
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
      sum += passing[bucket] * shares[bucket];
    }
    return sum;
  }

  @Override
  public void list(byte[] bytes, int from, int length, Places places) {
    pass(bytes, from, length, places.words());
    places.addWords(from, length / Long.SIZE, 0);
  }

  // The look-ups are written out: a vector that crosses a call that is not inlined is allocated.
  private void pass(byte[] bytes, int from, int length, long[] hits) {
    ByteVector low0 = ByteVector.fromArray(SPECIES, tables[0].low, 0);
    ByteVector low1 = ByteVector.fromArray(SPECIES, tables[1].low, 0);
    ByteVector low2 = ByteVector.fromArray(SPECIES, tables[2].low, 0);
    ByteVector low3 = ByteVector.fromArray(SPECIES, tables[3].low, 0);
    ByteVector high0 = ByteVector.fromArray(SPECIES, tables[0].high, 0);
    ByteVector high1 = ByteVector.fromArray(SPECIES, tables[1].high, 0);
    ByteVector high2 = ByteVector.fromArray(SPECIES, tables[2].high, 0);
    ByteVector high3 = ByteVector.fromArray(SPECIES, tables[3].high, 0);
    int from0 = from + offsets[0];
    int from1 = from + offsets[1];
    int from2 = from + offsets[2];
    int from3 = from + offsets[3];
    for (int i = 0; i < length; i += LANES) {
      ByteVector text0 = ByteVector.fromArray(SPECIES, bytes, from0 + i);
      ByteVector text1 = ByteVector.fromArray(SPECIES, bytes, from1 + i);
      ByteVector text2 = ByteVector.fromArray(SPECIES, bytes, from2 + i);
      ByteVector text3 = ByteVector.fromArray(SPECIES, bytes, from3 + i);
      // x86 cannot shift bytes. What a wider shift drags in is ignored by the shuffle.
      ByteVector top0 =
          text0.reinterpretAsInts().lanewise(VectorOperators.LSHR, 4).reinterpretAsBytes();
      ByteVector top1 =
          text1.reinterpretAsInts().lanewise(VectorOperators.LSHR, 4).reinterpretAsBytes();
      ByteVector top2 =
          text2.reinterpretAsInts().lanewise(VectorOperators.LSHR, 4).reinterpretAsBytes();
      ByteVector top3 =
          text3.reinterpretAsInts().lanewise(VectorOperators.LSHR, 4).reinterpretAsBytes();
      ByteVector buckets =
          text0
              .selectFrom(low0)
              .and(top0.selectFrom(high0))
              .and(text1.selectFrom(low1).and(top1.selectFrom(high1)))
              .and(text2.selectFrom(low2).and(top2.selectFrom(high2)))
              .and(text3.selectFrom(low3).and(top3.selectFrom(high3)));
      hits[i >>> 6] |= buckets.compare(VectorOperators.NE, (byte) 0).toLong() << i;
    }
  }
}
