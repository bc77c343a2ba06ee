package io.registor.regex;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.registor.protocol.regex.RegexProgram;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Holds the canonical code equal to {@code java.util.regex}, where their meanings coincide. */
class CanonicalCodeTest {
  private static final List<String> ATOMS = List.of("a", "a", "b", "c", ".", "[ab]", "[^a]");
  private static final List<String> LETTERS = List.of("a", "a", "b", "b", "c", " ");
  private static final int TEXTS = 8;

  /** Java treats an empty round differently from PCRE2, so only characters are repeated. */
  @Property(tries = 1500, seed = "1", shrinking = ShrinkingMode.OFF)
  void perlFindsTheFirstMatchByPriority(@ForAll long seed) {
    RandomPatterns random = new RandomPatterns(seed);
    List<String> quantifiers =
        Stream.concat(RandomPatterns.GREEDY_AND_LAZY.stream(), Stream.of("*+", "?+", "{1,2}+"))
            .toList();
    List<String> pieces =
        Stream.concat(
                Stream.of("^", "$", "\\b", "\\B", "(?<=a)", "(?<!b|ca)", "(?<=a{1,2}b)"),
                Stream.generate(() -> random.pattern(1, ATOMS, List.of("(", "(?>"), quantifiers))
                    .limit(12))
            .toList();
    String pattern =
        random.pattern(3, pieces, List.of("(", "(?>", "(?=", "(?!"), List.of("?", "??", "?+"));
    RegexProgram program = Programs.compile(pattern, "P");
    for (int count = 0; count < TEXTS; count++) {
      String text = random.text(8, LETTERS);
      Matcher java = Pattern.compile(pattern).matcher(text);
      assertThat(find(program, text))
          .as("%s on '%s'", pattern, text)
          .isEqualTo(java.results().findFirst().map(m -> new Span(m.start(), m.end())));
    }
  }

  @Property(tries = 1000, seed = "2", shrinking = ShrinkingMode.OFF)
  void posixFindsTheLeftmostLongestMatch(@ForAll long seed) {
    RandomPatterns random = new RandomPatterns(seed);
    assertLongest(random.pattern(3, ATOMS, List.of("("), RandomPatterns.GREEDY), random);
  }

  @Property(tries = 300, seed = "3", shrinking = ShrinkingMode.OFF)
  void aTrieMatchesWhatItsWordsMatch(@ForAll long seed) {
    RandomPatterns random = new RandomPatterns(seed);
    List<String> pieces = List.of("a", "a", "b", "b", "[ab]", "c+");
    List<String> words = Stream.generate(() -> "a" + random.text(4, pieces)).limit(14).toList();
    assertLongest("(" + String.join("|", words) + ")b?", random);
  }

  @Property(tries = 4000, seed = "4", shrinking = ShrinkingMode.OFF)
  void anyTextCompilesToVerifiedCodeOrIsRefusedAtAColumnWithinIt(@ForAll long seed) {
    RandomPatterns random = new RandomPatterns(seed);
    String tokens =
        "a é 1 , - : . * + ? { } {2} ( ( ) ) [ ] ^ $ | \\ \\( \\) \\{ \\1 \\b \\g \\k \\p \\x \\Q \\E"
            + " (? (?<= (?<n> (?| (?> < > [: :] # x";
    String pattern = random.text(8, List.of(tokens.split(" ", -1)));
    for (String flags : List.of("G", "Eiu", "P", "PuU")) {
      try {
        assertThat(Programs.compile(pattern, flags).code().size()).isGreaterThan(1);
      } catch (PatternException refused) {
        assertThat(refused.column()).as(pattern).isBetween(1, pattern.getBytes(UTF_8).length + 1);
      }
    }
  }

  private static void assertLongest(String pattern, RandomPatterns random) {
    RegexProgram program = Programs.compile(pattern, "E");
    for (int count = 0; count < TEXTS; count++) {
      String text = random.text(8, LETTERS);
      assertThat(find(program, text))
          .as("%s on '%s'", pattern, text)
          .isEqualTo(longest(Pattern.compile(pattern).matcher(text), text.length()));
    }
  }

  private static Optional<Span> longest(Matcher java, int length) {
    for (int start = 0; start <= length; start++) {
      for (int end = length; end >= start; end--) {
        if (java.region(start, end).matches()) {
          return Optional.of(new Span(start, end));
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<Span> find(RegexProgram program, String text) {
    return new CodeInterpreter(program, text.getBytes(UTF_8)).find(0);
  }
}
