package io.registor.tools.limits;

import static io.registor.tools.limits.Trial.expecting;
import static io.registor.tools.limits.Trial.join;
import static io.registor.tools.limits.Trial.on;

import java.nio.file.Files;
import java.util.List;
import java.util.function.IntFunction;

/** Patterns from a file, each of which selects the line {@code ax} and not the line {@code -}. */
final class PatternTrials {
  private static final int RANGES_IN_A_SET = 1024;
  private static final int LONG_RUN = 1 << 15;

  static final List<Trial> ALL =
      List.of(
          grep("patterns", "over %d patterns", "-E", n -> "[x]\n".repeat(n)),
          grep("text of all patterns", "over %d bytes", "-E", n -> "[" + "x".repeat(n - 2) + "]"),
          grep(
              "nesting of groups and stacked repeats",
              "more than %d deep",
              "-E",
              n -> "(".repeat(n) + "x" + ")".repeat(n)),
          grep("a repeat count in POSIX syntax", "is over %d", "-E", n -> "x{1," + n + "}"),
          grep("a repeat count in Perl's syntax", "is over %d", "-P", n -> "x{1," + n + "}"),
          grep("instructions of all patterns", "over %d instructions", "-P", PatternTrials::sized),
          grep("operators", "over %d operators", "-P", n -> "x" + "b?".repeat(n)),
          grep("ranges in all distinct sets", "over %d ranges", "-P", n -> "x" + sets(n - 1)),
          grep(
              "groups that are referred to",
              "over %d groups",
              "-P",
              n -> "x" + "(b?)\\g-1".repeat(n)),
          grep("groups with one name", "over %d groups", "-P", n -> "(?J)x" + "(?<n>b?)".repeat(n)),
          grep("a group's name", "than %d bytes", "-P", n -> "(?<" + "n".repeat(n) + ">x)"),
          grep(
              "characters in a lookbehind",
              "%d characters",
              "-P",
              n -> "(?<!b{" + n / 2 + "}c{" + (n - n / 2) + "})x"),
          grep(
              "ways to match a lookbehind's branch",
              "over %d ways",
              "-P",
              n -> "(?<=a{1," + n + "})x"),
          grep(
              "instructions in a lookbehind's branch of varying length",
              "%d instructions",
              "-P",
              n -> "(?<!b?c{" + (n - 2) + "})x"));

  private PatternTrials() {}

  private static Trial grep(
      String what, String refusal, String syntax, IntFunction<String> pattern) {
    return new Trial(
        what,
        refusal,
        (size, folder) -> {
          Files.writeString(folder.resolve("patterns"), pattern.apply(size));
          return expecting(
              "ax\n", on("-\nax\n", folder, "grep", syntax, "-f", "patterns", "input"));
        });
  }

  /** Five instructions are not those of the run: line 0, SPLIT, x, JMP and ACCEPT. */
  private static String sized(int instructions) {
    int run = instructions - 5;
    return "x|(?:b{" + LONG_RUN + "}){" + run / LONG_RUN + "}c{" + run % LONG_RUN + "}";
  }

  /** Optional sets of characters that are not neighbours, each starting further on. */
  private static String sets(int ranges) {
    return join(
        Math.ceilDiv(ranges, RANGES_IN_A_SET),
        "",
        set ->
            "["
                + join(
                    Math.min(RANGES_IN_A_SET, ranges - set * RANGES_IN_A_SET),
                    "",
                    member -> Character.toString(0x4e00 + 2 * (set + member)))
                + "]?");
  }
}
