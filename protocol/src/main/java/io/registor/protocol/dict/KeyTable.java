package io.registor.protocol.dict;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Answers whether some bytes are, as a whole, one of a set of {@link Keys}. Any number of threads
 * may look up while none adds.
 *
 * <p>Slots are probed linearly, and hold half of a key's hash beside its index, so a miss rarely
 * reads a key. The hash is seeded afresh in each process: no list can be made to collide.
 */
public final class KeyTable {
  public static final int ABSENT = -1;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long MIXER = 0x9e3779b97f4a7c15L;
  private static final long SEED = mix(System.nanoTime());

  private final Keys keys;
  private long[] slots;

  public KeyTable() {
    this(new Keys());
  }

  /** Takes the keys over. Of equal ones, the first is found. */
  public KeyTable(Keys keys) {
    this.keys = keys;
    this.slots = new long[4 * Integer.highestOneBit(keys.size() + 4)];
    for (int key = 0; key < keys.size(); key++) {
      int hash = hash(keys.bytes(), keys.start(key), keys.end(key));
      int slot = find(hash, keys.bytes(), keys.start(key), keys.end(key));
      if (slots[slot] == 0) {
        slots[slot] = entry(hash, key);
      }
    }
  }

  public Keys keys() {
    return keys;
  }

  /** The index of the key with these bytes, or {@link #ABSENT}. */
  public int indexOf(byte[] bytes, int from, int to) {
    if (to - from > keys.maxLength()) {
      return ABSENT;
    }
    return (int) slots[find(hash(bytes, from, to), bytes, from, to)] - 1;
  }

  /** The index of the key with these bytes, which is added if it is new. */
  public int intern(byte[] bytes, int from, int to) {
    int hash = hash(bytes, from, to);
    int slot = find(hash, bytes, from, to);
    if (slots[slot] != 0) {
      return (int) slots[slot] - 1;
    }
    int key = keys.add(bytes, from, to);
    slots[slot] = entry(hash, key);
    if (keys.size() > slots.length / 2) {
      grow();
    }
    return key;
  }

  private static long entry(int hash, int key) {
    return (long) hash << Integer.SIZE | (key + 1);
  }

  private int find(int hash, byte[] bytes, int from, int to) {
    int mask = slots.length - 1;
    for (int slot = hash & mask; ; slot = (slot + 1) & mask) {
      long entry = slots[slot];
      int key = (int) entry - 1;
      if (entry == 0
          || ((int) (entry >>> Integer.SIZE) == hash
              && Arrays.equals(keys.bytes(), keys.start(key), keys.end(key), bytes, from, to))) {
        return slot;
      }
    }
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    int mask = slots.length - 1;
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >>> Integer.SIZE) & mask;
        while (slots[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        slots[slot] = entry;
      }
    }
  }

  private static int hash(byte[] bytes, int from, int to) {
    long hash = SEED * (to - from + 1);
    int at = from;
    for (; to - at >= Long.BYTES; at += Long.BYTES) {
      hash = mix(hash ^ (long) LONGS.get(bytes, at));
    }
    long rest = 0;
    if (bytes.length - at >= Long.BYTES) {
      rest = (long) LONGS.get(bytes, at) & ~(-1L << (Byte.SIZE * (to - at)));
    } else {
      for (int index = to - 1; index >= at; index--) {
        rest = rest << Byte.SIZE | (bytes[index] & 0xff);
      }
    }
    return (int) ((mix(hash ^ rest) * MIXER) >>> Integer.SIZE);
  }

  private static long mix(long value) {
    return Math.multiplyHigh(value, MIXER) ^ (value * MIXER);
  }
}
