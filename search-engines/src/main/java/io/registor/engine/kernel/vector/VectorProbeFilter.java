package io.registor.engine.kernel.vector;

import static io.registor.engine.kernel.vector.VectorKernels.LANES;
import static io.registor.engine.kernel.vector.VectorKernels.SPECIES;

import io.registor.engine.kernel.Filter;
import io.registor.engine.kernel.Places;
import io.registor.engine.kernel.Probes;
import java.util.List;
import jdk.incubator.vector.ByteVector;

/** The rare-pair filter, grown to three probes. Each group of probes takes one pass. */
final class VectorProbeFilter implements Filter {
  private final List<Probes> groups;

  VectorProbeFilter(List<Probes> groups) {
    this.groups = groups;
  }

  @Override
  public void list(byte[] bytes, int from, int length, Places places) {
    for (int group = 0; group < groups.size(); group++) {
      pass(bytes, from, length, groups.get(group), places.words());
    }
    places.addWords(from, length / Long.SIZE, 0);
  }

  private static void pass(byte[] bytes, int from, int length, Probes probes, long[] hits) {
    int fromA = from + probes.a().offset();
    int fromB = from + probes.b().offset();
    int fromC = from + probes.c().offset();
    ByteVector valueA = ByteVector.broadcast(SPECIES, (byte) probes.a().value());
    ByteVector valueB = ByteVector.broadcast(SPECIES, (byte) probes.b().value());
    ByteVector valueC = ByteVector.broadcast(SPECIES, (byte) probes.c().value());
    ByteVector maskA = ByteVector.broadcast(SPECIES, (byte) probes.a().mask());
    ByteVector maskB = ByteVector.broadcast(SPECIES, (byte) probes.b().mask());
    ByteVector maskC = ByteVector.broadcast(SPECIES, (byte) probes.c().mask());
    for (int i = 0; i < length; i += LANES) {
      long passed =
          ByteVector.fromArray(SPECIES, bytes, fromA + i)
              .and(maskA)
              .eq(valueA)
              .and(ByteVector.fromArray(SPECIES, bytes, fromB + i).and(maskB).eq(valueB))
              .and(ByteVector.fromArray(SPECIES, bytes, fromC + i).and(maskC).eq(valueC))
              .toLong();
      hits[i >>> 6] |= passed << i;
    }
  }
}
