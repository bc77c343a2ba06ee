package io.registor.engine.kernel;

import java.util.List;

/**
 * The rare-pair filter, grown to three probes, on eight places at a time. Each group of probes
 * takes one pass over the block.
 *
 * <p>The pass has no branch and writes to another type of array than it reads, so the JIT turns it
 * into vector code without the Vector API's long warm-up. That ran at 20 GB/s with AVX-512, where
 * the same loop with a test for hits ran at 5.
 */
final class WordProbeFilter implements Filter {
  private final List<Probes> groups;

  WordProbeFilter(List<Probes> groups) {
    this.groups = groups;
  }

  @Override
  public void list(byte[] bytes, int from, int length, Places places) {
    for (int group = 0; group < groups.size(); group++) {
      pass(bytes, from, length / Long.BYTES, groups.get(group), places.words());
    }
    places.addWords(from, length / Long.BYTES, 3);
  }

  private static void pass(byte[] bytes, int from, int count, Probes probes, long[] hits) {
    int fromA = from + probes.a().offset();
    int fromB = from + probes.b().offset();
    int fromC = from + probes.c().offset();
    long valueA = Words.repeat(probes.a().value());
    long valueB = Words.repeat(probes.b().value());
    long valueC = Words.repeat(probes.c().value());
    long maskA = Words.repeat(probes.a().mask());
    long maskB = Words.repeat(probes.b().mask());
    long maskC = Words.repeat(probes.c().mask());
    for (int i = 0; i < count; i++) {
      hits[i] |=
          Words.firstZero(
              ((Words.load(bytes, fromA + 8 * i) & maskA) ^ valueA)
                  | ((Words.load(bytes, fromB + 8 * i) & maskB) ^ valueB)
                  | ((Words.load(bytes, fromC + 8 * i) & maskC) ^ valueC));
    }
  }
}
