package io.registor.engine.kernel;

/**
 * A hashed set of grams of up to eight bytes, to be tested at every place of a text. A slot is a
 * whole byte, which took half the time of a bit on a Zen 4. Four are looked up before a store
 * depends on any. It is filled by one thread, and then only read.
 */
public final class GramSieve {
  private static final long MIXER = 0x9e3779b97f4a7c15L;
  private static final int MAX_SLOT_BITS = 20;
  private static final int SLOTS_PER_GRAM = 32;

  private final long mask;
  private final byte[] slots;

  /** Only the bits of {@code mask} count. */
  public GramSieve(long mask, long gramCount) {
    this.mask = mask;
    this.slots =
        new byte
            [1
                << Math.min(
                    MAX_SLOT_BITS,
                    Long.SIZE - Long.numberOfLeadingZeros(SLOTS_PER_GRAM * gramCount))];
  }

  public void add(long gram) {
    slots[hash(gram & mask) & (slots.length - 1)] = 1;
  }

  /**
   * Lists those of {@code count} places, {@code step} apart, that may hold a gram, and counts them.
   */
  public int pass(byte[] bytes, int first, int count, int step, int[] places) {
    byte[] known = slots;
    long bits = mask;
    int listed = 0;
    int at = first;
    for (int left = count / 4; left > 0; left--, at += 4 * step) {
      int a = known[hash(Words.load(bytes, at) & bits) & (known.length - 1)];
      int b = known[hash(Words.load(bytes, at + step) & bits) & (known.length - 1)];
      int c = known[hash(Words.load(bytes, at + 2 * step) & bits) & (known.length - 1)];
      int d = known[hash(Words.load(bytes, at + 3 * step) & bits) & (known.length - 1)];
      places[listed] = at;
      places[listed + a] = at + step;
      places[listed + a + b] = at + 2 * step;
      places[listed + a + b + c] = at + 3 * step;
      listed += a + b + c + d;
    }
    for (int left = count % 4; left > 0; left--, at += step) {
      places[listed] = at;
      listed += known[hash(Words.load(bytes, at) & bits) & (known.length - 1)];
    }
    return listed;
  }

  private static int hash(long gram) {
    return (int) ((gram * MIXER) >>> (Long.SIZE - MAX_SLOT_BITS));
  }
}
