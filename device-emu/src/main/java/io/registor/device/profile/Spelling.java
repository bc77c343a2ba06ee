package io.registor.device.profile;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Finds the name that a user most likely meant. */
final class Spelling {
  /** Longer text is no slip of the finger, and only its start is compared. */
  private static final int MAX_COMPARED = 100;

  private Spelling() {}

  /** A name is also near if its part after the dot is. */
  static String nearest(String typed, List<String> names) {
    String plain =
        typed.substring(0, Math.min(typed.length(), MAX_COMPARED)).toLowerCase(Locale.ROOT);
    return Collections.min(
        names,
        Comparator.comparingInt(
            name ->
                Math.min(distance(plain, name), 1 + distance(lastPart(plain), lastPart(name)))));
  }

  private static String lastPart(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  /** Levenshtein's distance, but a name that merely goes on after what was typed is close. */
  private static int distance(String typed, String name) {
    int[] row = IntStream.rangeClosed(0, name.length()).toArray();
    for (int i = 1; i <= typed.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= name.length(); j++) {
        int changed = diagonal + (typed.charAt(i - 1) == name.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(changed, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return name.startsWith(typed) ? Math.min(row[name.length()], 1) : row[name.length()];
  }
}
