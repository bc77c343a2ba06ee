package io.registor.engine.kernel;

import java.util.Arrays;

/**
 * A hashed set of grams of up to eight bytes, to be tested at every place of a text. A slot is a
 * whole byte, which took half the time of a bit on a Zen 4. It is filled by one thread, and then
 * only read.
 */
public final class GramSieve {
  public static final int MAX_STEP = 4;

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
   * The step is 1, 2 or 4, and {@code marks} is scratch space of {@link #marksFor} bytes.
   */
  public int list(byte[] bytes, int first, int count, int step, byte[] marks, int[] places) {
    pass(bytes, first, count, step, marks);
    Arrays.fill(marks, count, marksFor(count), (byte) 0);
    return Marks.pass(marks, count, first, step, places, 0);
  }

  public static int marksFor(int count) {
    return (count + Long.SIZE - 1) & -Long.SIZE;
  }

  /**
   * With a constant step the compiler drops the range checks, which doubles the speed on a Zen 3.
   */
  private void pass(byte[] bytes, int first, int count, int step, byte[] marks) {
    byte[] known = slots;
    long bits = mask;
    int last = known.length - 1;
    if (step == 1) {
      for (int at = 0; at < count; at++) {
        marks[at] = known[hash(Words.load(bytes, first + at) & bits) & last];
      }
    } else if (step == 2) {
      for (int at = 0; at < count; at++) {
        marks[at] = known[hash(Words.load(bytes, first + 2 * at) & bits) & last];
      }
    } else {
      for (int at = 0; at < count; at++) {
        marks[at] = known[hash(Words.load(bytes, first + 4 * at) & bits) & last];
      }
    }
  }

  private static int hash(long gram) {
    return (int) ((gram * MIXER) >>> (Long.SIZE - MAX_SLOT_BITS));
  }
}
