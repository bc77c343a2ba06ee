package io.registor.engine.dict;

import io.registor.engine.kernel.GramSieve;
import io.registor.engine.kernel.Words;
import io.registor.protocol.dict.Trie;
import java.util.ArrayList;
import java.util.List;

/**
 * A filter for very many keys: hashed tables of their first 4, 6, 8 and more bytes. A place goes on
 * to the next table only if some longer key starts as it does, so short keys do not blunt the test
 * for long ones. No lookup waits for another, which lets their cache misses overlap. Immutable.
 */
final class HeadCascade {
  /** Shorter keys than this would pass nearly everything. */
  static final int MIN_LENGTH = 3;

  private static final int[] LENGTHS = {4, 6, 8, 10, 12, 16};
  private static final int SLOTS_PER_KEY = 12;
  private static final int MAX_SLOT_BITS = 23;

  // A slot's two bits: some key has this head; and one has no longer head.
  private static final int KNOWN = 1;
  private static final int ENDS = 2;
  static final int MARK_BITS = 2;

  /** The heads of one length. */
  private static final class Level {
    final int length;
    final long lowMask;
    final long highMask;
    final int shift;
    final int[] slots;

    Level(int length, long keptBits, int slotBits) {
      this.length = length;
      this.lowMask = keptBits & -1L >>> (Byte.SIZE * Math.max(0, Long.BYTES - length));
      this.highMask =
          length <= Long.BYTES ? 0 : keptBits & -1L >>> (Byte.SIZE * (2 * Long.BYTES - length));
      this.shift = Long.SIZE - slotBits;
      this.slots = new int[1 << (slotBits - 4)];
    }

    int slotOf(long low, long high) {
      return (int) (((low & lowMask) * LOW_MIXER + (high & highMask) * HIGH_MIXER) >>> shift);
    }
  }

  private static final long LOW_MIXER = 0x9e3779b97f4a7c15L;
  private static final long HIGH_MIXER = 0xc2b2ae3d27d4eb4fL;

  private final List<Level> levels = new ArrayList<>();
  private final GramSieve sieve;

  HeadCascade(Trie trie, Automaton automaton) {
    int foldedBits = 0;
    for (int value = 0; value < automaton.classes.labels.length; value++) {
      foldedBits |= value ^ (automaton.classes.labels[value] & 0xff);
    }
    long keptBits = ~Words.repeat(foldedBits);
    int slotBits =
        Math.clamp(
            Long.SIZE - Long.numberOfLeadingZeros((long) SLOTS_PER_KEY * trie.keyCount()),
            4,
            MAX_SLOT_BITS);
    levels.add(new Level(Math.min(Long.BYTES, automaton.lengths[1]), keptBits, slotBits));
    sieve = new GramSieve(levels.getFirst().lowMask, trie.keyCount());
    for (int length : LENGTHS) {
      if (length > levels.getFirst().length && length <= automaton.maxLength) {
        levels.add(new Level(length, keptBits, slotBits));
      }
    }
    int[] parents = trie.parents();
    for (int fork = 0, key = 0; fork < trie.forks().length; fork++) {
      if ((trie.shapes()[fork] & Trie.KEY) != 0) {
        add(trie.forks()[fork], automaton.lengths[++key], parents, trie.labels());
      }
    }
  }

  /**
   * Lists the places at which a key may start, each above {@link #MARK_BITS}, and returns their
   * number.
   */
  int list(byte[] bytes, int from, int to, byte[] marks, int[] places) {
    int count = sieve.list(bytes, from, to - from, 1, marks, places);
    for (int index = 0; index < count; index++) {
      places[index] <<= MARK_BITS;
    }
    for (Level level : levels) {
      count = pass(level, bytes, places, count);
    }
    return count;
  }

  /** A key's bytes lead from its state up to the root. */
  private void add(int keyState, int length, int[] parents, byte[] labels) {
    long low = 0;
    long high = 0;
    for (int at = 0, state = keyState;
        at < Math.min(length, 2 * Long.BYTES);
        at++, state = parents[state]) {
      long placed = (labels[state] & 0xffL) << (Byte.SIZE * at);
      low |= at < Long.BYTES ? placed : 0;
      high |= at < Long.BYTES ? 0 : placed;
    }
    sieve.add(low);
    for (int index = levels.size() - 1, mark = KNOWN | ENDS; index >= 0; index--) {
      Level level = levels.get(index);
      if (level.length <= length) {
        int slot = level.slotOf(low, high);
        level.slots[slot >>> 4] |= mark << (2 * slot);
        mark = KNOWN;
      }
    }
  }

  /** A place at which a key may end keeps {@link #ENDS}, and so stays whatever follows. */
  private static int pass(Level level, byte[] bytes, int[] places, int count) {
    int[] slots = level.slots;
    for (int index = 0; index < count; index++) {
      int place = places[index];
      int at = place >>> MARK_BITS;
      int slot = level.slotOf(Words.load(bytes, at), Words.load(bytes, at + Long.BYTES));
      int marks = slots[slot >>> 4] >>> (2 * slot) & (KNOWN | ENDS);
      places[index] = (place & ~KNOWN) | marks | (place & ENDS) >>> 1;
    }
    int kept = 0;
    int index = 0;
    for (; index + 4 <= count; index += 4) {
      int a = places[index];
      int b = places[index + 1];
      int c = places[index + 2];
      int d = places[index + 3];
      places[kept] = a;
      places[kept += a & KNOWN] = b;
      places[kept += b & KNOWN] = c;
      places[kept += c & KNOWN] = d;
      kept += d & KNOWN;
    }
    for (; index < count; index++) {
      int place = places[index];
      places[kept] = place;
      kept += place & KNOWN;
    }
    return kept;
  }
}
