package io.registor.engine.kernel;

/**
 * Finds long runs of a class that one probe describes well, such as letters or digits. Whichever of
 * four neighbouring places a run starts at, it covers the same stretch, and two whole words are
 * tested for that. The JIT vectorises the pass, as it does {@link WordProbeFilter}'s.
 */
final class WordRunFilter implements Filter {
  private static final int PLACES_PER_TEST = 4;

  private final long mask;
  private final long value;
  private final int secondWordOffset;

  WordRunFilter(Probe probe, int length) {
    mask = Words.repeat(probe.mask());
    value = Words.repeat(probe.value());
    secondWordOffset = testedBytes(length) - Long.BYTES;
  }

  /** How much of a run is tested. The filter needs that to be a word or more. */
  static int testedBytes(int length) {
    return Math.min(2 * Long.BYTES, length - PLACES_PER_TEST + 1);
  }

  @Override
  public void list(byte[] bytes, int from, int length, Places places) {
    for (int half = 0; half < Long.BYTES; half += PLACES_PER_TEST) {
      long flags = 0x80808080L << (8 * half);
      pass(bytes, from + half + PLACES_PER_TEST - 1, length / Long.BYTES, flags, places.words());
    }
    places.addWords(from, length / Long.BYTES, 3);
  }

  private void pass(byte[] bytes, int from, int count, long flags, long[] hits) {
    int second = from + secondWordOffset;
    long wanted = value;
    long tested = mask;
    for (int i = 0; i < count; i++) {
      long misses =
          ((Words.load(bytes, from + 8 * i) ^ wanted)
                  | (Words.load(bytes, second + 8 * i) ^ wanted))
              & tested;
      hits[i] |= (((misses | (0 - misses)) >>> 63) - 1) & flags;
    }
  }
}
