package io.registor.tools.differential;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** Seeded choices, and values that are chosen to be awkward and to resemble each other. */
final class Dice {
  private static final List<String> WORDS =
      List.of(
          "a", "ab", "AB", "user1", "user10", "GET", "ERROR", "error", "/x/y", "/x", "é", "Éa", "Ω",
          "😀", "500", "a_b", "5%", "-");
  private static final List<String> MARKS =
      List.of(
          " ",
          ",",
          ";",
          "\t",
          "\"",
          "\"\"",
          "'",
          "\n",
          "\r\n",
          "\\",
          "=",
          "|",
          ":",
          "{",
          "]",
          "\n1,500\n");
  private static final List<String> NUMBERS =
      List.of(
          "1e3",
          "1000",
          "010",
          "08",
          "-0",
          "+5",
          "5.",
          ".5",
          "0.50",
          "1.5",
          "-2.25",
          "25E-2",
          "0.1",
          "9007199254740993",
          "9007199254740992",
          "9223372036854775807",
          "-12345678901234567890123.5");
  private static final List<String> NO_NUMBERS =
      List.of("", "-", ".", "1e", "0x10", "1_000", "1.2.3", "12a", "NaN", "e5", "--1");
  private static final List<String> TIME_FORMS =
      List.of(
          "uuuu-MM-dd'T'HH:mm:ssXXX",
          "uuuu-MM-dd'T'HH:mm:ss.SSSXXX",
          "uuuu-MM-dd HH:mm:ss",
          "uuuu-MM-dd",
          "MMM ppd HH:mm:ss");

  /** Of times in syslog's form, which have none. */
  static final String YEAR = "--year=2016";

  static final String ACCESS_LOG_TIME = "dd/MMM/uuuu:HH:mm:ss Z";

  private final SplittableRandom random;

  Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean oneIn(int chances) {
    return below(chances) == 0;
  }

  <T> T pick(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  String pick(String... choices) {
    return pick(List.of(choices));
  }

  /** Words, and if {@code rough}, what formats must quote or escape. */
  String text(boolean rough) {
    StringBuilder text = new StringBuilder();
    for (int parts = oneIn(2) ? 1 : below(5); parts > 0; parts--) {
      text.append(pick(rough && oneIn(3) ? MARKS : WORDS));
    }
    return text.toString();
  }

  String number() {
    return oneIn(3) ? pick(NUMBERS) : Integer.toString(below(oneIn(2) ? 12 : 600));
  }

  String mostlyNumber() {
    return oneIn(6) ? pick(NO_NUMBERS) : number();
  }

  String time() {
    return oneIn(10)
        ? text(false).replace("500", "x")
        : time(oneIn(5) ? ACCESS_LOG_TIME : pick(TIME_FORMS));
  }

  /** Within hours of the midnight after a leap day. */
  String time(String form) {
    return Instant.parse("2016-02-29T22:00:00Z")
        .plusMillis(20_000L * below(600) + (oneIn(2) ? 0 : below(1000)))
        .atOffset(ZoneOffset.of(pick("Z", "Z", "+02:00", "-05:30")))
        .format(DateTimeFormatter.ofPattern(form, Locale.ENGLISH));
  }

  String anyCase(String word) {
    return oneIn(4) ? word.toLowerCase(Locale.ROOT) : word;
  }
}
