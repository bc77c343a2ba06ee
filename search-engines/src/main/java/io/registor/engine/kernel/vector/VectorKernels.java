package io.registor.engine.kernel.vector;

import io.registor.engine.kernel.Filter;
import io.registor.engine.kernel.KernelSet;
import io.registor.engine.kernel.Probes;
import io.registor.engine.kernel.ScalarKernels;
import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.FinderPlan.Needle;
import java.util.List;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the widest vectors that the processor has, up to 64 bytes. */
public final class VectorKernels implements KernelSet {
  static final VectorSpecies<Byte> SPECIES =
      ByteVector.SPECIES_PREFERRED.length() > Long.SIZE
          ? ByteVector.SPECIES_512
          : ByteVector.SPECIES_PREFERRED;

  static final int LANES = SPECIES.length();

  public VectorKernels() {
    if (LANES < 16) {
      throw new UnsupportedOperationException("a nibble table needs 16 lanes");
    }
  }

  @Override
  public Filter probes(List<Probes> groups) {
    return new VectorProbeFilter(groups);
  }

  @Override
  public Filter buckets(List<Needle> needles) {
    return new TeddyFilter(needles);
  }

  @Override
  public Filter run(ByteSet set, int length) {
    return new ClassRunFilter(set, length);
  }

  @Override
  public double bucketNanosPerByte() {
    return TeddyFilter.PASS_NANOS_PER_BYTE;
  }

  @Override
  public int count(byte[] bytes, int from, int to, int value) {
    int count = 0;
    int index = from;
    for (; index <= to - LANES; index += LANES) {
      count += ByteVector.fromArray(SPECIES, bytes, index).eq((byte) value).trueCount();
    }
    return count + ScalarKernels.INSTANCE.count(bytes, index, to, value);
  }

  @Override
  public boolean contains(byte[] bytes, int from, int to, int value) {
    return count(bytes, from, to, value) > 0;
  }

  /** Most lines end within 64 bytes of a match, so the loop's end is seldom mispredicted. */
  @Override
  public int indexOf(byte[] bytes, int from, int to, int value) {
    int index = from;
    long found;
    do {
      found = 0;
      for (int lane = 0; lane < Long.SIZE; lane += LANES) {
        found |=
            ByteVector.fromArray(SPECIES, bytes, index + lane).eq((byte) value).toLong() << lane;
      }
      index += Long.SIZE;
    } while (found == 0 && index < to);
    return Math.min(to, index - Long.SIZE + Long.numberOfTrailingZeros(found));
  }

  @Override
  public void mask(byte[] bytes, int base, int value, long[] mask, int firstWord, int endWord) {
    for (int word = firstWord; word < endWord; word++) {
      long bits = 0;
      for (int lane = 0; lane < Long.SIZE; lane += LANES) {
        bits |=
            ByteVector.fromArray(SPECIES, bytes, base + (word << 6) + lane)
                    .eq((byte) value)
                    .toLong()
                << lane;
      }
      mask[word] = bits;
    }
  }
}
