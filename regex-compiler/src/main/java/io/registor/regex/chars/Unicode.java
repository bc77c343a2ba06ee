package io.registor.regex.chars;

import io.registor.protocol.regex.CharSet;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Turns the JDK's character properties into sets.
 *
 * <p>Asking about a million code points would cost more than a whole search. But they fall into a
 * few thousand runs within which the script and the properties of {@link #signature} agree, so it
 * is enough to ask about the first of each run.
 */
final class Unicode {
  private static final int END = Character.MAX_CODE_POINT + 1;

  /** The start of each run, and then {@link #END}. */
  private static final int[] RUNS =
      UnicodeTables.CURRENT ? UnicodeTables.decode(UnicodeTables.RUNS) : scanRuns();

  private Unicode() {}

  /** The code points that pass a test, which may depend only on the script and the signature. */
  static CharSet select(IntPredicate test) {
    CharSet.Builder set = new CharSet.Builder();
    int start = -1;
    for (int run : RUNS) {
      boolean passes = run < END && test.test(run);
      if (passes && start < 0) {
        start = run;
      } else if (!passes && start >= 0) {
        set.add(start, run - 1);
        start = -1;
      }
    }
    return set.build();
  }

  /** The code points whose general category, a {@link Character#getType} value, is in the mask. */
  static CharSet categories(int mask) {
    return select(character -> (mask >>> Character.getType(character) & 1) != 0);
  }

  static CharSet alphanumerics() {
    return select(character -> Character.isAlphabetic(character) || Character.isDigit(character));
  }

  static CharSet perlWordCharacters() {
    return categories(Categories.mask("l", "n", "mn", "pc"));
  }

  static boolean changesCase(int character) {
    return Character.toUpperCase(character) != character
        || Character.toLowerCase(character) != character;
  }

  /** Finds the runs the slow way, for a JDK whose Unicode version may not be the table's. */
  static int[] scanRuns() {
    int[] runs = new int[END + 1];
    int count = 0;
    int previous = -1;
    Character.UnicodeScript previousScript = Character.UnicodeScript.UNKNOWN;
    for (int character = 0; character < END; character++) {
      int signature = signature(character);
      Character.UnicodeScript script = Character.UnicodeScript.of(character);
      if (signature != previous || script != previousScript) {
        runs[count++] = character;
        previous = signature;
        previousScript = script;
      }
    }
    runs[count++] = END;
    return Arrays.copyOf(runs, count);
  }

  private static int signature(int character) {
    boolean[] properties = {
      changesCase(character),
      Character.isAlphabetic(character),
      Character.isUpperCase(character),
      Character.isLowerCase(character),
      Character.isIdeographic(character),
      Character.isMirrored(character),
      Character.isUnicodeIdentifierStart(character),
      Character.isUnicodeIdentifierPart(character),
      Character.isEmoji(character),
      Character.isEmojiPresentation(character),
      Character.isEmojiModifier(character),
      Character.isEmojiModifierBase(character),
      Character.isEmojiComponent(character),
      Character.isExtendedPictographic(character),
    };
    int signature = Character.getType(character);
    for (boolean property : properties) {
      signature = signature << 1 | (property ? 1 : 0);
    }
    return signature;
  }
}
