package io.registor.regex.finder;

import io.registor.protocol.regex.ByteFrequency;
import io.registor.protocol.regex.FinderPlan;
import io.registor.protocol.regex.FinderPlan.Needle;
import org.jspecify.annotations.Nullable;

/**
 * Needles of which every match of a part holds one, and what may come before it in that match.
 *
 * @param needles exact if text that holds one holds a match of the part
 * @param maxBehind how far before the part a needle may start, in a lookbehind
 */
record Factor(Strings needles, Reach lead, int maxBehind) {
  // Rough costs in nanoseconds, measured with the scalar kernels on English text.
  private static final double ONE_NEEDLE_BYTE_NANOS = 0.15;
  private static final double FEW_NEEDLES_BYTE_NANOS = 0.3;
  private static final double MANY_NEEDLES_BYTE_NANOS = 1.2;
  private static final double CHECK_NANOS = 12;
  private static final double CONFIRM_NANOS = 60;

  /** Among several needles, a filter tells only this many leading bytes apart. */
  private static final int FILTERED_BYTES = 6;

  /** Text repeats itself far more than independent bytes would. */
  private static final double CORRELATION = 1.5;

  /** A byte is never counted as surer than this, so that a longer needle is always a better one. */
  private static final double MAX_SHARE = 0.999;

  /** The one that costs less. An absent factor costs more than any. */
  static @Nullable Factor better(@Nullable Factor a, @Nullable Factor b) {
    if (a == null || b == null) {
      return a == null ? b : a;
    }
    return a.nanosPerByte() <= b.nanosPerByte() ? a : b;
  }

  /** Nothing if a needle is empty, since that is found everywhere. */
  static @Nullable Factor of(@Nullable Strings needles, Reach lead) {
    return needles == null || needles.minLength() == 0 ? null : new Factor(needles, lead, 0);
  }

  Factor after(Reach before) {
    return new Factor(needles.inexact(), before.then(lead), maxBehind);
  }

  Factor behind(int bytes) {
    return new Factor(
        needles, lead, (int) Math.min((long) maxBehind + bytes, FinderPlan.UNBOUNDED));
  }

  /** What finding the needles, and confirming their matches, should cost. */
  double nanosPerByte() {
    if (needles.size() > Strings.MAX_PRODUCT) {
      // Hashing looks at no more than the shortest needle, and strides further if that is long.
      double stride = Math.max(1, needles.minLength() - 5);
      double passing = Math.min(1, needles.size() * Math.pow(0.12, needles.minLength()));
      return FEW_NEEDLES_BYTE_NANOS
          + MANY_NEEDLES_BYTE_NANOS / stride
          + passing * (CHECK_NANOS + (needles.exact() ? 0 : CONFIRM_NANOS))
          + (needles.exact() ? 0 : ONE_NEEDLE_BYTE_NANOS);
    }
    double nanos = needles.size() == 1 ? ONE_NEEDLE_BYTE_NANOS : FEW_NEEDLES_BYTE_NANOS;
    for (Needle needle : needles.list()) {
      nanos += CHECK_NANOS * share(needle, needles.size() == 1 ? needle.length() : FILTERED_BYTES);
      nanos += needles.exact() ? 0 : CONFIRM_NANOS * share(needle, needle.length());
    }
    return nanos;
  }

  /** What checking and confirming the needles should cost, once a filter has found them. */
  double hitNanosPerByte() {
    double share = 0;
    for (Needle needle : needles.list()) {
      share += share(needle, needle.length());
    }
    return share * (CHECK_NANOS + (needles.exact() ? 0 : CONFIRM_NANOS));
  }

  private static double share(Needle needle, int bytes) {
    double share = 1;
    for (int offset = 0; offset < Math.min(bytes, needle.length()); offset++) {
      double frequency = ByteFrequency.of(needle.at(offset));
      share *= Math.min(MAX_SHARE, frequency < 0.3 ? CORRELATION * frequency : frequency);
    }
    return share;
  }
}
