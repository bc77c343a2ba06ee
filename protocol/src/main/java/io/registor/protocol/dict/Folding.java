package io.registor.protocol.dict;

import io.registor.protocol.program.FieldReader;
import io.registor.protocol.program.FieldWriter;
import io.registor.protocol.program.InvalidProgramException;

/**
 * Which characters count as the same. Each stands for the least code point of its kind, so folded
 * text is never longer than its original. A program carries the pairs that its entries need, and
 * thus means the same under any version of Unicode.
 */
public final class Folding {
  public static final Folding NONE = new Folding(new int[0]);

  private static final int ASCII = 0x80;

  private final int[] pairs;
  private final int[] table;

  /** Takes pairs of a character and the lesser one that it stands for, in ascending order. */
  public Folding(int[] pairs) {
    this.pairs = pairs;
    this.table = new int[Math.max(ASCII, pairs.length == 0 ? 0 : pairs[pairs.length - 2] + 1)];
    for (int character = 0; character < table.length; character++) {
      table[character] = character;
    }
    for (int index = 0; index < pairs.length; index += 2) {
      table[pairs[index]] = pairs[index + 1];
    }
  }

  public boolean isNone() {
    return pairs.length == 0;
  }

  /** Whether any character outside ASCII changes. */
  public boolean isWide() {
    return table.length > ASCII;
  }

  public int fold(int character) {
    return character >= 0 && character < table.length ? table[character] : character;
  }

  /** Folds text to {@code target}, from index 0, and returns its length. Stray bytes stay. */
  public int fold(byte[] bytes, int from, int to, byte[] target) {
    int length = 0;
    for (int at = from; at < to; ) {
      int character = Utf8.decode(bytes, at, to);
      if (character < 0) {
        target[length++] = bytes[at];
      } else {
        length = Utf8.encode(fold(character), target, length);
      }
      at += Utf8.width(character);
    }
    return length;
  }

  void write(FieldWriter out) {
    out.numbers(pairs);
  }

  static Folding read(FieldReader in) throws InvalidProgramException {
    int[] pairs = in.numbers("case folding", Character.MAX_CODE_POINT);
    for (int index = 0; index < pairs.length; index += 2) {
      if (index + 1 == pairs.length
          || pairs[index + 1] >= pairs[index]
          || (index > 0 && pairs[index] <= pairs[index - 2])) {
        throw in.outOfRange("case folding");
      }
    }
    return new Folding(pairs);
  }
}
