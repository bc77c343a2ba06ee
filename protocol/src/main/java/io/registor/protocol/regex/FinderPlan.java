package io.registor.protocol.regex;

import java.util.List;

/**
 * What the candidate finder looks for. Every match holds or looks at one of the needles, so text
 * without one is skipped.
 *
 * @param needles none if every position is a candidate
 * @param exact a line holds a match if, and only if, it holds a needle
 * @param leadBytes the bytes that can lie between the start of a match and its needle
 * @param maxLead how many of them at most, or {@link #UNBOUNDED}
 * @param maxBehind how far before its match a needle may start, where a lookbehind holds it
 */
public record FinderPlan(
    List<Needle> needles, boolean exact, ByteSet leadBytes, int maxLead, int maxBehind) {
  public static final int UNBOUNDED = Integer.MAX_VALUE;
  public static final int MAX_NEEDLE_LENGTH = 255;
  public static final int MAX_NEEDLES = 1 << 20;

  public static final FinderPlan NONE = new FinderPlan(List.of(), false, ByteSet.EMPTY, 0, 0);

  /** A string of 1 to {@link #MAX_NEEDLE_LENGTH} bytes, with a set of choices for each. */
  public record Needle(List<ByteSet> positions) {
    public int length() {
      return positions.size();
    }

    public ByteSet at(int index) {
      return positions.get(index);
    }
  }
}
