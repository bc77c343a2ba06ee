package io.registor.regex.finder;

import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.CharSet;
import io.registor.protocol.regex.FinderPlan.Needle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The shape of one character of a set: a string of byte sets for each length of its encoding. */
final class CharShapes {
  /** The first code point that takes 1, 2, 3 and 4 bytes, and the first that is none. */
  private static final int[] FIRST_OF_LENGTH = {0, 0x80, 0x800, 0x10000, CharSet.STRAY_BYTE};

  private static final int[] LEAD_BITS = {0, 0xc0, 0xe0, 0xf0};

  /** More characters outside ASCII than this are described only by their first and last bytes. */
  private static final int MAX_LISTED = 256;

  private static final ByteSet CONTINUATIONS = ByteSet.range(0x80, 0xbf);
  private static final ByteSet NON_ASCII = ByteSet.range(0x80, 0xff);

  private final boolean utf8;
  private final ByteSet neverMatched;
  private final Map<CharSet, Shape> known = new HashMap<>();

  CharShapes(boolean utf8, ByteSet neverMatched) {
    this.utf8 = utf8;
    this.neverMatched = neverMatched;
  }

  Shape of(CharSet set) {
    Shape shape = known.get(set);
    if (shape == null) {
      shape = describe(set);
      known.put(set, shape);
    }
    return shape;
  }

  private Shape describe(CharSet set) {
    int singleEnd = utf8 ? 0x80 : 0x100;
    ByteSet singles = ByteSet.EMPTY;
    long others = 0;
    for (int range = 0; range < set.rangeCount(); range++) {
      singles =
          singles.union(ByteSet.range(set.low(range), Math.min(set.high(range), singleEnd - 1)));
      others += Math.max(0, set.high(range) + 1 - Math.max(set.low(range), singleEnd));
    }
    singles = singles.minus(neverMatched);
    if (others == 0) {
      return Shape.ofWhole(Strings.of(List.of(singles), true), new Reach(singles, 1));
    }
    boolean strays = set.high(set.rangeCount() - 1) >= CharSet.STRAY_BYTE;
    return others > MAX_LISTED || strays ? wide(singles, strays) : listed(set, singles);
  }

  private static Shape wide(ByteSet singles, boolean strays) {
    ByteSet leads = strays ? NON_ASCII : NON_ASCII.minus(CONTINUATIONS);
    Strings heads = Strings.of(List.of(singles.union(leads)), false);
    Strings tails = Strings.of(List.of(singles.union(strays ? NON_ASCII : CONTINUATIONS)), false);
    Reach reach = new Reach(singles.union(NON_ASCII), 4);
    return new Shape(null, heads, tails, Factor.of(heads, Reach.NOTHING), reach);
  }

  private static Shape listed(CharSet set, ByteSet singles) {
    List<Needle> strings = new ArrayList<>();
    Reach reach = new Reach(singles, 1);
    boolean exact = true;
    if (singles.size() > 0) {
      strings.add(new Needle(List.of(singles)));
    }
    for (int length = 2; length <= 4; length++) {
      CharSet part =
          set.intersection(CharSet.range(FIRST_OF_LENGTH[length - 1], FIRST_OF_LENGTH[length] - 1));
      if (!part.isEmpty()) {
        List<ByteSet> positions = encode(part, length);
        long combinations = 1;
        for (ByteSet position : positions) {
          combinations *= position.size();
          reach = reach.or(new Reach(position, length));
        }
        // Surrogates have an encoding here, but are never characters of a text.
        exact &= combinations == part.size() && !part.intersects(CharSet.range(0xd800, 0xdfff));
        strings.add(new Needle(positions));
      }
    }
    return Shape.ofWhole(new Strings(strings, exact), reach);
  }

  private static List<ByteSet> encode(CharSet set, int length) {
    ByteSet[] positions = new ByteSet[length];
    Arrays.fill(positions, ByteSet.EMPTY);
    for (int range = 0; range < set.rangeCount(); range++) {
      for (int character = set.low(range); character <= set.high(range); character++) {
        for (int index = 0; index < length; index++) {
          int bits = character >> (6 * (length - 1 - index));
          int value = index == 0 ? LEAD_BITS[length - 1] | bits : 0x80 | (bits & 0x3f);
          positions[index] = positions[index].union(ByteSet.of(value));
        }
      }
    }
    return List.of(positions);
  }
}
