package io.registor.engine.kernel;

import java.util.Arrays;
import java.util.List;

/**
 * The rare-pair filter, on eight places at a time: two or three probes of a needle's rarest bytes.
 */
final class WordProbeFilter implements Filter {
  private final List<Probe> probes;

  WordProbeFilter(List<Probe> probes) {
    this.probes = probes;
  }

  @Override
  public void mark(byte[] bytes, int from, int words, long[] marks) {
    Arrays.fill(marks, 0, words, 0);
    Probe a = probes.get(0);
    Probe b = probes.get(1);
    if (probes.size() == 2) {
      markPair(bytes, from, 8 * words, marks, a, b);
    } else {
      markTriple(bytes, from, 8 * words, marks, a, b, probes.get(2));
    }
  }

  private static void markPair(byte[] bytes, int from, int steps, long[] marks, Probe a, Probe b) {
    long mask = Words.repeat(a.mask() & b.mask());
    long valueA = Words.repeat(a.value());
    long valueB = Words.repeat(b.value());
    int fromA = from + a.offset();
    int fromB = from + b.offset();
    for (int i = 0; i < 8 * steps; i += 8) {
      long misses =
          (Words.load(bytes, fromA + i) ^ valueA) | (Words.load(bytes, fromB + i) ^ valueB);
      long hits = Words.firstZero(misses & mask);
      if (hits != 0) {
        marks[i >>> 6] |= Words.gather(hits) << i;
      }
    }
  }

  private static void markTriple(
      byte[] bytes, int from, int steps, long[] marks, Probe a, Probe b, Probe c) {
    long mask = Words.repeat(a.mask() & b.mask() & c.mask());
    long valueA = Words.repeat(a.value());
    long valueB = Words.repeat(b.value());
    long valueC = Words.repeat(c.value());
    int fromA = from + a.offset();
    int fromB = from + b.offset();
    int fromC = from + c.offset();
    for (int i = 0; i < 8 * steps; i += 8) {
      long misses =
          (Words.load(bytes, fromA + i) ^ valueA)
              | (Words.load(bytes, fromB + i) ^ valueB)
              | (Words.load(bytes, fromC + i) ^ valueC);
      long hits = Words.firstZero(misses & mask);
      if (hits != 0) {
        marks[i >>> 6] |= Words.gather(hits) << i;
      }
    }
  }
}
