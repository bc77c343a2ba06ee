package io.registor.engine.automata;

import java.util.Arrays;

/** Numbers lists of {@code int}s from 1, so that equal lists get one number. */
final class StateTable {
  private int[] words = new int[256];
  private int[] ends = new int[64];
  private int[] slots = new int[128];
  private int count;

  int count() {
    return count;
  }

  /** The array that holds every list, until the next one is added. */
  int[] words() {
    return words;
  }

  int start(int number) {
    return ends[number - 1];
  }

  int end(int number) {
    return ends[number];
  }

  long usedBytes() {
    return (long) Integer.BYTES * (ends[count] + 3L * count);
  }

  void clear() {
    Arrays.fill(slots, 0);
    count = 0;
  }

  int intern(IntList list) {
    int slot = slot(list.array(), 0, list.size());
    if (slots[slot] != 0) {
      return slots[slot];
    }
    int start = ends[count];
    if (start + list.size() > words.length) {
      words = Arrays.copyOf(words, 2 * (start + list.size()));
    }
    System.arraycopy(list.array(), 0, words, start, list.size());
    ends[++count] = start + list.size();
    slots[slot] = count;
    if (count + 1 == ends.length) {
      grow();
    }
    return count;
  }

  private void grow() {
    ends = Arrays.copyOf(ends, 2 * ends.length);
    slots = new int[2 * ends.length];
    for (int number = 1; number <= count; number++) {
      slots[slot(words, start(number), end(number))] = number;
    }
  }

  /** The slot of an equal list, or the free one where it belongs. */
  private int slot(int[] list, int from, int to) {
    int hash = 0;
    for (int index = from; index < to; index++) {
      hash = (hash + list[index]) * 0x9e3779b1 + (hash >>> 15);
    }
    int slot = (hash ^ hash >>> 16) & (slots.length - 1);
    while (slots[slot] != 0
        && !Arrays.equals(words, start(slots[slot]), end(slots[slot]), list, from, to)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}
