package io.registor.engine.kernel;

import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.FinderPlan.Needle;
import java.util.ArrayList;
import java.util.List;

/** Shares needles out among the few buckets that a filter can tell apart. */
public final class Buckets {
  private Buckets() {}

  /**
   * Needles of like length and like start share a bucket, since a bucket passes any mixture of its
   * needles and is only as long as its shortest.
   */
  public static List<List<Needle>> of(List<Needle> needles, int maxCount) {
    List<Needle> sorted = new ArrayList<>(needles);
    sorted.sort((a, b) -> Integer.compare(sortKey(a), sortKey(b)));
    int count = Math.min(maxCount, sorted.size());
    List<List<Needle>> buckets = new ArrayList<>();
    for (int bucket = 0; bucket < count; bucket++) {
      buckets.add(
          sorted.subList(bucket * sorted.size() / count, (bucket + 1) * sorted.size() / count));
    }
    return buckets;
  }

  /** What the needle takes at an offset: anything, outside its own length. */
  public static ByteSet at(Needle needle, int offset) {
    return offset >= 0 && offset < needle.length() ? needle.at(offset) : ByteSet.ALL;
  }

  private static int sortKey(Needle needle) {
    return Math.min(needle.length(), 6) << 16 | needle.at(0).next(0) << 8 | at(needle, 1).next(0);
  }
}
