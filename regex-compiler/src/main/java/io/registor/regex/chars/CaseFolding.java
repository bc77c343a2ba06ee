package io.registor.regex.chars;

import io.registor.protocol.regex.CharSet;

/** Which characters are the same when case is ignored: those with the same {@link #key}. */
public enum CaseFolding {
  /** The C locale. */
  ASCII,
  /** GNU grep's rule: the same upper case. So dotless i is an i, but the Kelvin sign is no k. */
  GNU,
  /** Unicode's simple case folding, as in PCRE2, where it is the other way round. */
  SIMPLE;

  private static final int DOTTED_CAPITAL_I = 0x130;
  private static final int DOTLESS_I = 0x131;
  private static final int FEW_CHARACTERS = 256;

  /** Characters that no case mapping leads back to from the others of their kind. */
  private static final int[] ONE_WAY = {
    0xb5, 0x131, 0x17f, 0x1c5, 0x1c8, 0x1cb, 0x1f2, 0x345, 0x3c2, 0x3d0, 0x3d1, 0x3d5, 0x3d6, 0x3f0,
    0x3f1, 0x3f4, 0x3f5, 0x1c80, 0x1c81, 0x1c82, 0x1c83, 0x1c84, 0x1c85, 0x1c86, 0x1c87, 0x1c88,
    0x1e9b, 0x1e9e, 0x1fbe, 0x2126, 0x212a, 0x212b
  };

  /** The set with every other case of its members. */
  public CharSet close(CharSet set) {
    CharSet candidates = set;
    if (this == ASCII) {
      candidates = set.intersection(CharSet.range('A', 'z'));
    } else if (set.size() > FEW_CHARACTERS) {
      candidates = set.intersection(NamedSet.CHANGES_CASE.unicode());
    }
    CharSet.Builder builder = new CharSet.Builder().add(set);
    for (int range = 0; range < candidates.rangeCount(); range++) {
      for (int member = candidates.low(range); member <= candidates.high(range); member++) {
        addMappings(member, builder);
      }
    }
    if (this != ASCII) {
      CharSet mapped = builder.build();
      for (int character : ONE_WAY) {
        if (mapped.contains(key(character))) {
          builder.add(character);
        }
      }
    }
    return builder.build();
  }

  private void addMappings(int character, CharSet.Builder builder) {
    if (character < CharSet.STRAY_BYTE) {
      int key = key(character);
      int other = this == SIMPLE ? Character.toUpperCase(key) : Character.toLowerCase(key);
      builder.add(key);
      if (key(other) == key) {
        builder.add(other);
      }
    }
  }

  /** The one character that stands for all the cases of this one. */
  public int key(int character) {
    if (character >= (this == ASCII ? 0x80 : CharSet.STRAY_BYTE)) {
      return character;
    } else if (this != SIMPLE) {
      return Character.toUpperCase(character);
    }
    return character == DOTTED_CAPITAL_I || character == DOTLESS_I
        ? character
        : Character.toLowerCase(Character.toUpperCase(character));
  }
}
