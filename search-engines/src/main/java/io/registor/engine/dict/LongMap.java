package io.registor.engine.dict;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Maps positive numbers to numbers, by linear probing. What is absent maps to 0. */
final class LongMap {
  /** Odd, and another in each process, so that no program can be made to collide. */
  private static final long MIXER = new SplittableRandom().nextLong() | 1;

  /** A key and its value lie side by side. */
  private long[] slots = new long[16];

  private int size;

  long get(long key) {
    return slots[find(key) + 1];
  }

  void add(long key, long amount) {
    int slot = find(key);
    slots[slot + 1] += amount;
    if (slots[slot] == 0) {
      slots[slot] = key;
      if (++size > slots.length / 4) {
        grow();
      }
    }
  }

  /** Ascending. */
  long[] keys() {
    long[] keys = new long[size];
    for (int slot = 0, count = 0; count < size; slot += 2) {
      if (slots[slot] != 0) {
        keys[count++] = slots[slot];
      }
    }
    Arrays.sort(keys);
    return keys;
  }

  private int find(long key) {
    int mask = slots.length - 2;
    long hash = key * MIXER;
    int slot = (int) (((hash ^ (hash >>> Integer.SIZE)) * MIXER) >>> Integer.SIZE) & mask;
    while (slots[slot] != key && slots[slot] != 0) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (int from = 0; from < old.length; from += 2) {
      if (old[from] != 0) {
        int slot = find(old[from]);
        slots[slot] = old[from];
        slots[slot + 1] = old[from + 1];
      }
    }
  }
}
