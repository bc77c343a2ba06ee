package io.registor.engine.kernel.vector;

import static io.registor.engine.kernel.vector.VectorKernels.LANES;
import static io.registor.engine.kernel.vector.VectorKernels.SPECIES;

import io.registor.engine.kernel.Filter;
import io.registor.engine.kernel.Probe;
import java.util.List;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorOperators;

/** The rare-pair filter. A third probe is all but free here, so a pair repeats its second. */
final class VectorProbeFilter implements Filter {
  private final Probe a;
  private final Probe b;
  private final Probe c;

  VectorProbeFilter(List<Probe> probes) {
    a = probes.get(0);
    b = probes.get(1);
    c = probes.getLast();
  }

  @Override
  public void mark(byte[] bytes, int from, int words, long[] marks) {
    ByteVector mask = ByteVector.broadcast(SPECIES, (byte) (a.mask() & b.mask() & c.mask()));
    ByteVector valueA = ByteVector.broadcast(SPECIES, (byte) a.value());
    ByteVector valueB = ByteVector.broadcast(SPECIES, (byte) b.value());
    ByteVector valueC = ByteVector.broadcast(SPECIES, (byte) c.value());
    int fromA = from + a.offset();
    int fromB = from + b.offset();
    int fromC = from + c.offset();
    long word = 0;
    for (int i = 0; i < 64 * words; i += LANES) {
      ByteVector misses =
          ByteVector.fromArray(SPECIES, bytes, fromA + i)
              .lanewise(VectorOperators.XOR, valueA)
              .or(
                  ByteVector.fromArray(SPECIES, bytes, fromB + i)
                      .lanewise(VectorOperators.XOR, valueB))
              .or(
                  ByteVector.fromArray(SPECIES, bytes, fromC + i)
                      .lanewise(VectorOperators.XOR, valueC));
      word = Marks.shiftIn(word, misses.and(mask).eq((byte) 0).toLong());
      marks[i >>> 6] = word;
    }
  }
}
