package io.registor.regex.literals;

import io.registor.protocol.dict.Keys;
import java.util.Arrays;

/**
 * Sorts strings by their bytes, with a radix sort from the first byte on. The time is linear in the
 * bytes that it takes to tell them apart, and nothing is recursive.
 */
public final class KeySorter {
  /** Fewer strings than this are not worth 257 buckets. */
  private static final int SMALL_GROUP = 20;

  /** Bucket 0 is for strings that have ended. */
  private static final int BUCKETS = 257;

  private final Keys keys;
  private final boolean skipsExtensions;
  private final int[] order;
  private final int[] shared;
  private final int[] moved;
  private final char[] digits;
  private final int[] ends = new int[BUCKETS];
  private int[] groups = new int[3 * BUCKETS];
  private int groupsSize;

  /**
   * The result.
   *
   * @param order the indexes of the strings, ascending
   * @param shared for each of those, the length of its common prefix with the one before
   */
  @SuppressWarnings("ArrayRecordComponent") // Large, and never compared.
  public record Sorted(int[] order, int[] shared) {}

  private KeySorter(Keys keys, boolean skipsExtensions) {
    this.skipsExtensions = skipsExtensions;
    this.keys = keys;
    this.order = new int[keys.size()];
    this.shared = new int[keys.size()];
    this.moved = new int[keys.size()];
    this.digits = new char[keys.size()];
  }

  public static Sorted sort(Keys keys) {
    return sort(keys, false);
  }

  /** The same, without the strings that start with another. */
  static Sorted sortShortest(Keys keys) {
    Sorted all = sort(keys, true);
    int count = 0;
    for (int index = 0, keptLength = 1; index < keys.size(); index++) {
      if (all.shared[index] < keptLength) {
        keptLength = keys.length(all.order[index]);
        all.order[count] = all.order[index];
        all.shared[count++] = all.shared[index];
      }
    }
    return new Sorted(Arrays.copyOf(all.order, count), all.shared);
  }

  private static Sorted sort(Keys keys, boolean skipsExtensions) {
    KeySorter sorter = new KeySorter(keys, skipsExtensions);
    for (int index = 0; index < keys.size(); index++) {
      sorter.order[index] = index;
    }
    sorter.push(0, keys.size(), 0);
    while (sorter.groupsSize > 0) {
      sorter.sortNextGroup();
    }
    return new Sorted(sorter.order, sorter.shared);
  }

  private void push(int from, int to, int depth) {
    if (groupsSize == groups.length) {
      groups = Arrays.copyOf(groups, 2 * groupsSize);
    }
    groups[groupsSize++] = from;
    groups[groupsSize++] = to;
    groups[groupsSize++] = depth;
  }

  /** The strings of a group agree up to its depth. */
  private void sortNextGroup() {
    int depth = groups[--groupsSize];
    int to = groups[--groupsSize];
    int from = groups[--groupsSize];
    if (to - from < SMALL_GROUP) {
      insert(from, to, depth);
      return;
    }
    distribute(from, to, depth);
    if (skipsExtensions && ends[0] > from) {
      ends[0] = to;
    }
    Arrays.fill(shared, from + 1, Math.max(from + 1, ends[0]), depth);
    if (ends[0] == to) {
      return;
    }
    for (int bucket = 1; bucket < BUCKETS && ends[bucket - 1] < to; bucket++) {
      int start = ends[bucket - 1];
      if (ends[bucket] > start && start > from) {
        shared[start] = depth;
      }
      if (ends[bucket] > start + 1) {
        push(start, ends[bucket], depth + 1);
      }
    }
  }

  private void distribute(int from, int to, int depth) {
    byte[] bytes = keys.bytes();
    Arrays.fill(ends, 0);
    for (int index = from; index < to; index++) {
      int at = keys.start(order[index]) + depth;
      int digit = at < keys.end(order[index]) ? (bytes[at] & 0xff) + 1 : 0;
      digits[index] = (char) digit;
      ends[digit]++;
    }
    for (int bucket = 0, start = from; bucket < BUCKETS; bucket++) {
      int size = ends[bucket];
      ends[bucket] = start;
      start += size;
    }
    for (int index = from; index < to; index++) {
      moved[ends[digits[index]]++] = order[index];
    }
    System.arraycopy(moved, from, order, from, to - from);
  }

  private void insert(int from, int to, int depth) {
    for (int next = from + 1; next < to; next++) {
      int key = order[next];
      int index = next;
      while (index > from && precedes(key, order[index - 1], depth)) {
        order[index] = order[index - 1];
        index--;
      }
      order[index] = key;
    }
    for (int index = from + 1; index < to; index++) {
      shared[index] = commonLength(order[index - 1], order[index], depth);
    }
  }

  private boolean precedes(int key, int other, int depth) {
    int common = commonLength(key, other, depth);
    byte[] bytes = keys.bytes();
    return common < keys.length(other)
        && (common == keys.length(key)
            || (bytes[keys.start(key) + common] & 0xff)
                < (bytes[keys.start(other) + common] & 0xff));
  }

  private int commonLength(int key, int other, int known) {
    byte[] bytes = keys.bytes();
    int mine = keys.start(key);
    int theirs = keys.start(other);
    int most = Math.min(keys.length(key), keys.length(other));
    int length = known;
    while (length < most && bytes[mine + length] == bytes[theirs + length]) {
      length++;
    }
    return length;
  }
}
