package io.registor.regex.literals;

import io.registor.protocol.dict.Folding;
import io.registor.protocol.dict.Keys;
import io.registor.protocol.dict.Utf8;
import io.registor.protocol.regex.CharSet;
import io.registor.regex.chars.CaseFolding;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;

/** Case folding for a set of strings. */
public final class Foldings {
  private Foldings() {}

  /** The pairs for every character that is, when case is ignored, in one of the strings. */
  public static Folding of(Keys strings, CaseFolding rule) {
    byte[] bytes = strings.bytes();
    BitSet present = new BitSet();
    boolean[] ascii = new boolean[0x80];
    for (int at = 0, end = strings.totalBytes(); at < end; ) {
      int character = bytes[at] >= 0 ? bytes[at] : Utf8.decode(bytes, at, end);
      if (character >= ascii.length) {
        present.set(character);
      } else if (character >= 0) {
        ascii[character] = true;
      }
      at += Utf8.width(character);
    }
    for (int character = 0; character < ascii.length; character++) {
      present.set(character, ascii[character]);
    }
    TreeMap<Integer, Integer> least = new TreeMap<>();
    for (int next = present.nextSetBit(0); next >= 0; next = present.nextSetBit(next + 1)) {
      CharSet cases = rule.close(CharSet.of(next));
      for (int range = 0; range < cases.rangeCount(); range++) {
        for (int member = cases.low(range); member <= cases.high(range); member++) {
          if (member > cases.low(0)) {
            least.put(member, cases.low(0));
          }
        }
      }
    }
    int[] pairs = new int[2 * least.size()];
    int size = 0;
    for (Map.Entry<Integer, Integer> pair : least.entrySet()) {
      pairs[size++] = pair.getKey();
      pairs[size++] = pair.getValue();
    }
    return new Folding(pairs);
  }

  /** The strings, folded. */
  public static Keys apply(Folding folding, Keys strings) {
    if (folding.isNone()) {
      return strings;
    }
    Keys folded = new Keys(strings.size(), strings.totalBytes());
    byte[] scratch = new byte[strings.maxLength()];
    for (int key = 0; key < strings.size(); key++) {
      folded.add(
          scratch, 0, folding.fold(strings.bytes(), strings.start(key), strings.end(key), scratch));
    }
    return folded;
  }
}
