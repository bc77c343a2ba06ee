package io.registor.engine.kernel;

import io.registor.protocol.regex.ByteSet;

/**
 * The test {@code (bytes[place + offset] & mask) == value}. A mask takes in both cases of a letter.
 */
public record Probe(int offset, int mask, int value) {
  /** The tightest probe that passes every member of the set. */
  public static Probe of(int offset, ByteSet set) {
    int first = Math.max(0, set.next(0));
    int differing = 0;
    for (int member = set.next(0); member >= 0; member = set.next(member + 1)) {
      differing |= member ^ first;
    }
    return new Probe(offset, ~differing & 0xff, first & ~differing);
  }
}
