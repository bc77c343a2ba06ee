package io.registor.regex.remu;

import io.registor.protocol.regex.CharSet;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Spells a set of code points as strings of byte sets, which match only well-formed UTF-8. */
final class Utf8Sequences {
  private static final int CONTINUATION_BITS = 6;

  /** The code points of two, three and four bytes, without the surrogates. */
  private static final List<CharSet> BY_LENGTH =
      List.of(
          CharSet.range(0x80, 0x7ff),
          CharSet.range(0x800, 0xd7ff).union(CharSet.range(0xe000, 0xffff)),
          CharSet.range(0x10000, Character.MAX_CODE_POINT));

  private Utf8Sequences() {}

  static List<List<CharSet>> of(CharSet set) {
    List<List<CharSet>> sequences = new ArrayList<>();
    CharSet ascii = set.intersection(CharSet.range(0, 0x7f));
    if (!ascii.isEmpty()) {
      sequences.add(List.of(ascii));
    }
    for (CharSet sameLength : BY_LENGTH) {
      CharSet part = set.intersection(sameLength);
      for (int range = 0; range < part.rangeCount(); range++) {
        split(part.low(range), part.high(range), sequences);
      }
    }
    return sequences;
  }

  /** Splits a range until each piece is a product of byte ranges. */
  private static void split(int low, int high, List<List<CharSet>> sequences) {
    byte[] first = Character.toString(low).getBytes(StandardCharsets.UTF_8);
    byte[] last = Character.toString(high).getBytes(StandardCharsets.UTF_8);
    for (int trailing = 1; trailing < first.length; trailing++) {
      int mask = (1 << (CONTINUATION_BITS * trailing)) - 1;
      if ((low & ~mask) != (high & ~mask) && ((low & mask) != 0 || (high & mask) != mask)) {
        int border = (low & mask) != 0 ? (low | mask) + 1 : high & ~mask;
        split(low, border - 1, sequences);
        split(border, high, sequences);
        return;
      }
    }
    List<CharSet> sequence = new ArrayList<>();
    for (int index = 0; index < first.length; index++) {
      sequence.add(CharSet.range(first[index] & 0xff, last[index] & 0xff));
    }
    sequences.add(sequence);
  }
}
