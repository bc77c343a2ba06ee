package io.registor.device.profile;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The values that a key can have: whole numbers in a range, one of some words, or a flag. */
record Domain(int least, int greatest, List<String> words) {
  static final Domain FLAG = words(List.of("true", "false"));

  static Domain numbers(int least, int greatest) {
    return new Domain(least, greatest, List.of());
  }

  static Domain words(List<String> words) {
    return new Domain(0, 0, words);
  }

  /** An {@link Integer}, a {@link String} or a {@link Boolean}; null if the text names none. */
  @Nullable Object parse(String text) {
    String plain = text.strip().toLowerCase(Locale.ROOT);
    if (words.isEmpty()) {
      return parseNumber(plain);
    }
    if (!words.contains(plain)) {
      return null;
    }
    return words.equals(FLAG.words) ? Boolean.valueOf(plain) : plain;
  }

  String describe() {
    return words.isEmpty()
        ? "a whole number from " + least + " to " + greatest
        : String.join(", ", words.subList(0, words.size() - 1)) + " or " + words.getLast();
  }

  /** {@code 1_000}, {@code 300.0} and {@code 1e3} are whole numbers too. */
  private @Nullable Integer parseNumber(String text) {
    try {
      int value = new BigDecimal(text.replace("_", "")).intValueExact();
      return value >= least && value <= greatest ? value : null;
    } catch (NumberFormatException | ArithmeticException e) {
      return null;
    }
  }
}
