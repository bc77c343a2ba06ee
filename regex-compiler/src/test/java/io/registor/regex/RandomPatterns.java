package io.registor.regex;

import java.util.List;
import java.util.Random;

/** Small patterns and texts over few characters, so that they often match and in many ways. */
final class RandomPatterns {
  static final List<String> GREEDY = List.of("*", "+", "?", "{2}", "{0,2}", "{2,3}", "{4,}", "{4}");
  static final List<String> GREEDY_AND_LAZY =
      List.of("*", "+", "?", "{2}", "{0,2}", "{2,3}", "{4,}", "*?", "+?", "??", "{1,3}?");

  private final Random random;

  RandomPatterns(long seed) {
    random = new Random(seed);
  }

  String pattern(int depth, List<String> atoms, List<String> openers, List<String> quantifiers) {
    if (depth == 0) {
      return pick(atoms);
    }
    String one = pattern(depth - 1, atoms, openers, quantifiers);
    String other = pattern(random.nextInt(depth), atoms, openers, quantifiers);
    return switch (random.nextInt(7)) {
      case 0 -> pick(openers) + one + "|" + other + ")";
      case 1 -> "(" + one + ")" + pick(quantifiers);
      case 2 -> "(" + pick(atoms) + ")" + pick(quantifiers) + one;
      case 3 -> pick(openers) + one + ")";
      case 4 -> other + one;
      default -> one + other;
    };
  }

  String text(int maxLength, List<String> pieces) {
    StringBuilder text = new StringBuilder();
    for (int left = random.nextInt(maxLength + 1); left > 0; left--) {
      text.append(pick(pieces));
    }
    return text.toString();
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
