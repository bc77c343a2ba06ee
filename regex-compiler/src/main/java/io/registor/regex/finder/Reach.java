package io.registor.regex.finder;

import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.FinderPlan;

/** A bound on some text: the bytes that it may hold, and how many at most. */
record Reach(ByteSet bytes, int maxLength) {
  static final Reach NOTHING = new Reach(ByteSet.EMPTY, 0);
  static final Reach ANYTHING = new Reach(ByteSet.ALL, FinderPlan.UNBOUNDED);

  Reach then(Reach next) {
    return new Reach(bytes.union(next.bytes), saturate((long) maxLength + next.maxLength));
  }

  Reach or(Reach other) {
    return new Reach(bytes.union(other.bytes), Math.max(maxLength, other.maxLength));
  }

  Reach times(int count) {
    return new Reach(bytes, saturate((long) maxLength * count));
  }

  private static int saturate(long length) {
    return (int) Math.min(length, FinderPlan.UNBOUNDED);
  }
}
