package io.registor.engine.events;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The keys that have partial matches: open addressing over one array, each key's code followed by
 * some words of state. What does not fit there hangs off its slot.
 *
 * <p>A key whose partial matches have ended is <i>idle</i>, and means the same as an absent one. It
 * is swept out before the table would grow, so memory follows the live keys alone, while a key that
 * comes back soon finds its slot without a branch that the processor cannot foresee.
 */
final class KeyTable {

  private static final int MIN_SLOTS = 16;

  /** A smaller table doubles early, so that keys seldom collide. */
  private static final int CROWDED_FROM_SLOTS = 1 << 15;

  /** A smaller table doubles without a sweep, since its memory is of no account. */
  private static final int SWEPT_FROM_SLOTS = 1 << 18;

  /** Long keys make a sweep worth while sooner. */
  private static final long SWEPT_FROM_BYTES = 32 << 20;

  private static final int ARRAY_BYTES = 20;

  /**
   * Each slot's code, or zero, then its state, which is zero if the key is idle, then its times.
   */
  long[] cells = new long[0];

  int stride;

  /** How often keys have changed their slots. */
  int moves;

  /** Of no meaning: it keeps the JIT from dropping {@link #fetch}. */
  long fetched;

  private final int stateWords;
  private final int widestStride;
  private final boolean hasLists;
  private final boolean hasHistories;
  private long[] @Nullable [] lists = new long[0][];
  private @Nullable History[] histories = new History[0];

  /** Empty until the first long key comes. */
  private byte[] @Nullable [] longKeys = new byte[0][];

  private int slotCount;
  private int usedSlots;
  private int addedSinceSweep;
  private long memoryBytes;
  private long sweepAtBytes = SWEPT_FROM_BYTES;

  /** {@code spareWords} count as memory from the start, but exist only after {@link #widen}. */
  KeyTable(int stateWords, int timeWords, int spareWords, boolean hasLists, boolean hasHistories) {
    this.stateWords = stateWords;
    this.stride = 1 + stateWords + timeWords;
    this.widestStride = stride + spareWords;
    this.hasLists = hasLists;
    this.hasHistories = hasHistories;
    allocate(MIN_SLOTS);
  }

  /**
   * Looks for some rows' keys in their first two slots, and gives each slot or a negative number.
   * Without a branch the cache misses of many rows overlap.
   */
  void glance(Events events, int from, int count, int[] slots) {
    long[] table = cells;
    long[] codes = events.keys;
    int[] hashes = events.hashes;
    int words = stride;
    int mask = slotCount - 1;
    if (slotCount >= CROWDED_FROM_SLOTS) {
      fetch(hashes, from, count);
    }
    for (int at = 0; at < count; at++) {
      long code = codes[from + at];
      int home = hashes[from + at] & mask;
      int slot = (home + differs(table[home * words], code)) & mask;
      slots[at] = slot | -differs(table[slot * words], code);
    }
    for (int at = 0; at < count && (events.hasLongKeys() || events.withoutKey > 0); at++) {
      slots[at] = slots[at] >= 0 && confirms(slots[at], events, from + at) ? slots[at] : -1;
    }
  }

  /** The slot of a row's key, or the complement of the free slot where it would go. */
  int find(Events events, int index) {
    long code = events.keys[index];
    for (int slot = events.hashes[index] & (slotCount - 1); ; slot = (slot + 1) & (slotCount - 1)) {
      long found = cells[slot * stride];
      if (found == 0) {
        return ~slot;
      }
      if (found == code && confirms(slot, events, index)) {
        return slot;
      }
    }
  }

  /** Adds an absent key, which is then idle. Other keys may move. */
  int add(Events events, int index, int freeSlot) {
    int slot = freeSlot;
    long code = events.keys[index];
    if (usedSlots >= slotCount / 8 * (slotCount < CROWDED_FROM_SLOTS ? 2 : 5)) {
      makeRoom();
      slot = freeSlotFor(code);
    } else if (memoryBytes > sweepAtBytes) {
      sweep();
      slot = freeSlotFor(code);
    }
    usedSlots++;
    memoryBytes += slotBytes();
    addedSinceSweep++;
    cells[slot * stride] = code;
    if (KeyCodes.isHash(code)) {
      byte[] key = events.key(index);
      longKeys = longKeys.length == 0 ? new byte[slotCount][] : longKeys;
      longKeys[slot] = key;
      memoryBytes += ARRAY_BYTES + key.length;
    }
    return slot;
  }

  /** Gives each slot its spare words, as zeros. No key changes its slot. */
  void widen() {
    long[] wider = new long[slotCount * widestStride + 1];
    for (int slot = 0; slot < slotCount; slot++) {
      System.arraycopy(cells, slot * stride, wider, slot * widestStride, stride);
    }
    cells = wider;
    stride = widestStride;
  }

  boolean isIdle(int slot) {
    long state = 0;
    for (int at = slot * stride + 1; at <= slot * stride + stateWords; at++) {
      state |= cells[at];
    }
    return state == 0;
  }

  byte[] key(int slot) {
    long code = cells[slot * stride];
    return KeyCodes.isHash(code) ? requireNonNull(longKeys[slot]) : KeyCodes.bytes(code);
  }

  long @Nullable [] list(int slot) {
    return lists[slot];
  }

  void setList(int slot, long @Nullable [] list) {
    memoryBytes += bytesOf(list) - bytesOf(lists[slot]);
    lists[slot] = list;
  }

  /** Takes a key's history out, to be changed and {@linkplain #putHistory put back}. */
  History takeHistory(int slot) {
    History history = histories[slot];
    histories[slot] = null;
    memoryBytes -= history == null ? 0 : history.memoryBytes();
    return history == null ? new History() : history;
  }

  void putHistory(int slot, History history) {
    histories[slot] = history;
    memoryBytes += history.memoryBytes();
  }

  /** Makes a key idle. */
  void clear(int slot) {
    Arrays.fill(cells, slot * stride + 1, (slot + 1) * stride, 0);
    if (hasLists) {
      setList(slot, null);
    }
    if (hasHistories && histories[slot] != null) {
      takeHistory(slot);
    }
  }

  /** About what its keys take, each with its share of the free slots. */
  long memoryBytes() {
    return memoryBytes;
  }

  /** Sweeps out the idle keys, if enough were added to pay for that. Other keys may move. */
  void tidy() {
    if (addedSinceSweep > slotCount / 16) {
      sweep();
    }
  }

  /** Whether a slot that has a row's code has its key. */
  private boolean confirms(int slot, Events events, int index) {
    long code = events.keys[index];
    return KeyCodes.isHash(code)
        ? events.keyEquals(index, requireNonNull(longKeys[slot]))
        : code != Events.NO_KEY;
  }

  /** Java has no prefetch. In so short a loop the processor starts dozens of loads at once. */
  private void fetch(int[] hashes, int from, int count) {
    long[] table = cells;
    int words = stride;
    int mask = slotCount - 1;
    long sum = 0;
    for (int at = from; at < from + count; at++) {
      int home = (hashes[at] & mask) * words;
      sum += table[home] + table[home + words];
    }
    fetched = sum;
  }

  private int freeSlotFor(long code) {
    int slot = KeyCodes.scatter(code) & (slotCount - 1);
    while (cells[slot * stride] != 0) {
      slot = (slot + 1) & (slotCount - 1);
    }
    return slot;
  }

  private void makeRoom() {
    if (slotCount < SWEPT_FROM_SLOTS) {
      resize(2 * slotCount);
      return;
    }
    sweep();
    if (usedSlots > slotCount / 4) {
      resize(2 * slotCount);
    } else if (usedSlots < slotCount / 16 && slotCount > SWEPT_FROM_SLOTS) {
      resize(slotCount / 2);
    }
  }

  /** In place: from a free slot on, each key that stays moves as near to its home as it can. */
  private void sweep() {
    moves++;
    int start = freeSlotFor(0);
    for (int step = 1; step < slotCount; step++) {
      int slot = (start + step) & (slotCount - 1);
      long code = cells[slot * stride];
      if (code != 0) {
        cells[slot * stride] = 0;
        if (isIdle(slot)) {
          forget(slot, code);
        } else {
          move(slot, freeSlotFor(code), code);
        }
      }
    }
    addedSinceSweep = 0;
    sweepAtBytes = Math.max(SWEPT_FROM_BYTES, 2 * memoryBytes);
  }

  private void forget(int slot, long code) {
    clear(slot);
    usedSlots--;
    memoryBytes -= slotBytes();
    if (KeyCodes.isHash(code)) {
      memoryBytes -= ARRAY_BYTES + requireNonNull(longKeys[slot]).length;
      longKeys[slot] = null;
    }
  }

  private void move(int from, int to, long code) {
    cells[to * stride] = code;
    if (from != to) {
      for (int word = 1; word < stride; word++) {
        cells[to * stride + word] = cells[from * stride + word];
        cells[from * stride + word] = 0;
      }
      move(lists, from, to);
      move(histories, from, to);
      move(longKeys, from, to);
    }
  }

  private static void move(@Nullable Object[] column, int from, int to) {
    if (column.length > 0) {
      column[to] = column[from];
      column[from] = null;
    }
  }

  private void resize(int count) {
    long[] oldCells = cells;
    int oldCount = slotCount;
    Object[][] oldColumns = {lists, histories, longKeys};
    allocate(count);
    Object[][] columns = {lists, histories, longKeys};
    for (int old = 0; old < oldCount; old++) {
      if (oldCells[old * stride] != 0) {
        int slot = freeSlotFor(oldCells[old * stride]);
        System.arraycopy(oldCells, old * stride, cells, slot * stride, stride);
        for (int column = 0; column < columns.length; column++) {
          if (columns[column].length > 0) {
            columns[column][slot] = oldColumns[column][old];
          }
        }
      }
    }
  }

  private void allocate(int count) {
    moves++;
    slotCount = count;
    cells = new long[count * stride + 1];
    lists = new long[hasLists ? count : 0][];
    histories = new History[hasHistories ? count : 0];
    longKeys = new byte[longKeys.length > 0 ? count : 0][];
  }

  /** Its cells and references, in a table that is half full. */
  private int slotBytes() {
    return 2 * Long.BYTES * (widestStride + 1);
  }

  private static int differs(long one, long other) {
    return (int) (((one ^ other) | -(one ^ other)) >>> 63);
  }

  private static long bytesOf(long @Nullable [] list) {
    return list == null ? 0 : ARRAY_BYTES + (long) Long.BYTES * list.length;
  }
}
