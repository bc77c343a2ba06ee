package io.registor.regex.finder;

import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.FinderPlan;
import io.registor.protocol.regex.FinderPlan.Needle;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A few strings of byte sets, which stand for a part of a pattern: all of it, its start or its end.
 * A string may be empty.
 *
 * @param exact any text that fits one of the strings is, in full, a match of that part
 */
record Strings(List<Needle> list, boolean exact) {
  /** A product may not have more strings than this, nor than the larger of its factors. */
  static final int MAX_PRODUCT = 64;

  private static final List<Needle> JUST_EMPTY = List.of(new Needle(List.of()));

  /** The empty string, as a match. */
  static final Strings EMPTY = new Strings(JUST_EMPTY, true);

  /** The empty string, which starts and ends anything. */
  static final Strings UNKNOWN = new Strings(JUST_EMPTY, false);

  static Strings of(List<ByteSet> positions, boolean exact) {
    return new Strings(List.of(new Needle(positions)), exact);
  }

  int size() {
    return list.size();
  }

  Strings inexact() {
    return exact ? new Strings(list, false) : this;
  }

  /** Each string followed by each of {@code next}, or nothing if that is too many or too long. */
  @Nullable Strings then(Strings next) {
    long count = (long) size() * next.size();
    if (count > Math.max(MAX_PRODUCT, Math.max(size(), next.size()))
        || maxLength() + next.maxLength() > FinderPlan.MAX_NEEDLE_LENGTH) {
      return null;
    }
    List<Needle> product = new ArrayList<>((int) count);
    for (Needle first : list) {
      for (Needle second : next.list) {
        product.add(join(first, second));
      }
    }
    return new Strings(product, exact && next.exact);
  }

  private static Needle join(Needle first, Needle second) {
    if (first.length() == 0 || second.length() == 0) {
      return first.length() == 0 ? second : first;
    }
    List<ByteSet> positions = new ArrayList<>(first.positions());
    positions.addAll(second.positions());
    return new Needle(positions);
  }

  /** All strings of the parts, or nothing if a part is missing or they are too many. */
  static @Nullable Strings union(List<@Nullable Strings> parts) {
    List<Needle> all = new ArrayList<>();
    boolean exact = true;
    for (Strings part : parts) {
      if (part == null || all.size() + part.size() > FinderPlan.MAX_NEEDLES) {
        return null;
      }
      all.addAll(part.list);
      exact &= part.exact;
    }
    return new Strings(all, exact);
  }

  int maxLength() {
    int longest = 0;
    for (Needle needle : list) {
      longest = Math.max(longest, needle.length());
    }
    return longest;
  }

  int minLength() {
    int shortest = Integer.MAX_VALUE;
    for (Needle needle : list) {
      shortest = Math.min(shortest, needle.length());
    }
    return shortest;
  }
}
