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

  private CharSet(int[] bounds) {
    this.bounds = bounds;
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

  @Override
  public boolean equals(Object other) {
    return other instanceof CharSet set && Arrays.equals(bounds, set.bounds);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bounds);
  }
}
