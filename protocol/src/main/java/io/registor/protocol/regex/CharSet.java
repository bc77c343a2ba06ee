package io.registor.protocol.regex;

import java.util.Arrays;

/**
 * An immutable set of characters, as sorted, disjoint, inclusive ranges.
 *
 * <p>In a byte program a character is a byte. In a UTF-8 program it is a code point, or {@link
 * #STRAY_BYTE} plus the value of a byte that belongs to no well-formed sequence.
 */
public final class CharSet {
  public static final int STRAY_BYTE = 0x110000;
  public static final int MAX_CHARACTER = STRAY_BYTE + 0xff;

  public static final CharSet EMPTY = new CharSet(new int[0]);

  /** Every character, stray bytes included: only an edge of the text is outside it. */
  public static final CharSet ANY = range(0, MAX_CHARACTER);

  private final int[] bounds;
  private final int hash;

  private CharSet(int[] bounds) {
    this.bounds = bounds;
    this.hash = Arrays.hashCode(bounds);
  }

  public static CharSet of(int character) {
    return range(character, character);
  }

  public static CharSet range(int low, int high) {
    return new CharSet(new int[] {low, high});
  }

  /** Takes {@code low, high} pairs that ascend and neither touch nor overlap. Keeps the array. */
  public static CharSet ofSortedBounds(int[] bounds) {
    return new CharSet(bounds);
  }

  public int rangeCount() {
    return bounds.length / 2;
  }

  public int low(int rangeIndex) {
    return bounds[2 * rangeIndex];
  }

  public int high(int rangeIndex) {
    return bounds[2 * rangeIndex + 1];
  }

  public boolean contains(int character) {
    int index = Arrays.binarySearch(bounds, character);
    return index >= 0 || (~index & 1) == 1;
  }

  public boolean isEmpty() {
    return bounds.length == 0;
  }

  /** The number of members. */
  public int size() {
    int size = 0;
    for (int index = 0; index < bounds.length; index += 2) {
      size += bounds[index + 1] - bounds[index] + 1;
    }
    return size;
  }

  public boolean containsAll(CharSet other) {
    for (int index = 0; index < other.bounds.length; index += 2) {
      int range = firstRangeReaching(other.bounds[index]);
      if (range == rangeCount()
          || low(range) > other.bounds[index]
          || high(range) < other.bounds[index + 1]) {
        return false;
      }
    }
    return true;
  }

  public boolean intersects(CharSet other) {
    for (int index = 0; index < other.bounds.length; index += 2) {
      int range = firstRangeReaching(other.bounds[index]);
      if (range < rangeCount() && low(range) <= other.bounds[index + 1]) {
        return true;
      }
    }
    return false;
  }

  public CharSet union(CharSet other) {
    Builder union = new Builder();
    int[] theirs = other.bounds;
    for (int i = 0, j = 0; i < bounds.length || j < theirs.length; ) {
      if (j == theirs.length || (i < bounds.length && bounds[i] <= theirs[j])) {
        union.add(bounds[i], bounds[i + 1]);
        i += 2;
      } else {
        union.add(theirs[j], theirs[j + 1]);
        j += 2;
      }
    }
    return union.build();
  }

  public CharSet intersection(CharSet other) {
    Builder common = new Builder();
    int[] theirs = other.bounds;
    for (int i = 0, j = 0; i < bounds.length && j < theirs.length; ) {
      int low = Math.max(bounds[i], theirs[j]);
      int high = Math.min(bounds[i + 1], theirs[j + 1]);
      if (low <= high) {
        common.add(low, high);
      }
      if (bounds[i + 1] == high) {
        i += 2;
      } else {
        j += 2;
      }
    }
    return common.build();
  }

  public CharSet minus(CharSet other) {
    Builder gaps = new Builder();
    int next = 0;
    for (int index = 0; index < other.bounds.length; index += 2) {
      if (next < other.bounds[index]) {
        gaps.add(next, other.bounds[index] - 1);
      }
      next = other.bounds[index + 1] + 1;
    }
    return intersection(gaps.add(next, MAX_CHARACTER + 1).build());
  }

  private int firstRangeReaching(int character) {
    int index = Arrays.binarySearch(bounds, character);
    return (index >= 0 ? index : ~index) / 2;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof CharSet set && Arrays.equals(bounds, set.bounds);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** Collects ranges in any order. Ascending ones are the cheapest. */
  public static final class Builder {
    private int[] bounds = new int[8];
    private int length;
    private boolean ascending = true;

    public Builder add(int character) {
      return add(character, character);
    }

    public Builder add(int low, int high) {
      if (length > 0 && low < bounds[length - 2]) {
        ascending = false;
      } else if (length > 0 && low <= bounds[length - 1] + 1) {
        bounds[length - 1] = Math.max(bounds[length - 1], high);
        return this;
      }
      if (length == bounds.length) {
        // Merging before growing keeps memory bounded however often the same ranges come.
        sort();
        bounds = Arrays.copyOf(bounds, 2 * length + 2);
        return add(low, high);
      }
      bounds[length++] = low;
      bounds[length++] = high;
      return this;
    }

    public Builder add(CharSet set) {
      for (int index = 0; index < set.bounds.length; index += 2) {
        add(set.bounds[index], set.bounds[index + 1]);
      }
      return this;
    }

    public CharSet build() {
      sort();
      return new CharSet(Arrays.copyOf(bounds, length));
    }

    private void sort() {
      if (ascending) {
        return;
      }
      long[] ranges = new long[length / 2];
      for (int index = 0; index < ranges.length; index++) {
        ranges[index] = (long) bounds[2 * index] << Integer.SIZE | bounds[2 * index + 1];
      }
      Arrays.sort(ranges);
      length = 0;
      ascending = true;
      for (long range : ranges) {
        add((int) (range >>> Integer.SIZE), (int) range);
      }
    }
  }
}
