package io.registor.regex;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.registor.protocol.regex.RegexProgram;
import io.registor.regex.remu.RemuCompiler;
import io.registor.regex.syntax.Patterns;
import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RemuListingTest {
  @ParameterizedTest
  @ValueSource(strings = {"P", "Pu"})
  void printsFigures3And5(String flags) {
    assertThat(explain("a(b|c)d", flags).listing())
        .isEqualTo(
            """
            Line 0: Reserved
            Line 1: PPAIR a,a
            Line 2: SPLIT 3,5
            Line 3: PPAIR b,b
            Line 4: JMP 6
            Line 5: PPAIR c,c
            Line 6: PPAIR d,d
            Line 7: ACCEPT
            """);
    assertThat(explain("a[bc]d", flags).listing())
        .isEqualTo(
            """
            Line 0: Reserved
            Line 1: PPAIR a,a
            Line 2: PPAIR b,c
            Line 3: PPAIR d,d
            Line 4: ACCEPT
            """);
    assertThat(explain("[1-9]\\dapples", flags).listing())
        .isEqualTo(
            """
            Line 0: Reserved
            Line 1: PPAIR a,a
            Line 2: PPAIR p,p
            Line 3: PPAIR p,p
            Line 4: PPAIR l,l
            Line 5: PPAIR e,e
            Line 6: PPAIR s,s
            Line 7: NOP
            Line 8: PRANGE 0,9
            Line 9: PRANGE 1,9
            Line 10: ACCEPT
            """);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Twain",
        "(?i)Twain",
        "[a-z]shing",
        "Huck[a-zA-Z]+|Saw[a-zA-Z]+",
        "[a-q][^u-z]{13}x",
        "Tom|Sawyer|Huckleberry|Finn",
        "(?i)Tom|Sawyer|Huckleberry|Finn",
        "Tom.{10,25}river|river.{10,25}Tom",
        "[a-zA-Z]+ing",
        "\\s[a-zA-Z]{0,12}ing\\s",
        "([A-Za-z]awyer|[A-Za-z]inn)\\s",
        "[\"'][^\"']{0,30}[?!\\.][\"']"
      })
  void table5FitsThePapersBuffer(String pattern) {
    assertThat(explain(pattern, "P").listingLength()).isBetween(1, 32);
    String extended = pattern.replace("(?i)", "");
    assertThat(explain(extended, extended.equals(pattern) ? "E" : "Ei").listingLength())
        .isBetween(1, 32);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          [a-z]shing;       NOP;            true
          [a-zA-Z]+ing;     NOP;            true
          [a-z]+?ing;       NOP;            false
          ^[a-z]+ing;       NOP;            false
          ^a;               Caret;          true
          xa{2,3}b;         LSPLIT 0,2,3,5; true
          a*a{2,3}b;        LSPLIT;         false
          a*b{2,3};         LSPLIT;         false
          a+-b{2,3};        LSPLIT;         true
          (ab{2,3})+;       LSPLIT;         false
          """)
  void usesWhatIsSound(String pattern, String feature, boolean used) {
    Explanation explanation = explain(pattern, "P");
    assertThat(explanation.hasListing()).isTrue();
    assertThat(explanation.listing().contains(feature)).isEqualTo(used);
  }

  @ParameterizedTest
  @CsvSource({
    "(a)\\1, backreferences",
    "a$, assertion",
    "a(?=bc), lookaround",
    "(a?b?)*, loop",
    "(ab?){3000}, over 4096"
  })
  void saysWhyThereIsNoListing(String pattern, String reason) {
    Explanation explanation = explain(pattern, "P");
    assertThat(explanation.hasListing()).isFalse();
    assertThat(explanation.whyNoListing()).contains(reason);
    assertThat(explanation.canonicalCode()).contains("ACCEPT");
  }

  @Property(tries = 4000, seed = "5", shrinking = ShrinkingMode.OFF)
  void aListingFindsWhatTheCanonicalCodeFinds(
      @ForAll long seed, @ForAll boolean perl, @ForAll boolean utf8) {
    RandomPatterns random = new RandomPatterns(seed);
    List<String> atoms = List.of("a", "a", "b", "c", ".", "[a-c]", "[^a]", "é", "[b-€]");
    List<String> quantifiers = perl ? RandomPatterns.GREEDY_AND_LAZY : RandomPatterns.GREEDY;
    String pattern =
        (seed % 8 == 3 ? "^" : "") + random.pattern(3, atoms, List.of("("), quantifiers);
    List<byte[]> patterns = List.of(pattern.getBytes(UTF_8));
    RegexOptions options = RegexOptions.of(perl ? Dialect.PERL : Dialect.EXTENDED, utf8);
    RegexProgram program = Programs.compile(patterns, options);
    RemuCompiler.Outcome outcome =
        RemuCompiler.compile(Patterns.parse(patterns, options), program, options.caret());
    Assume.that(outcome instanceof RemuCompiler.Outcome.Listed);
    for (int count = 0; count < 6; count++) {
      String text = random.text(12, List.of("a", "a", "a", "b", "b", "c", "é", "€", "😀"));
      byte[] bytes = text.getBytes(UTF_8);
      RemuInterpreter remu =
          new RemuInterpreter(
              ((RemuCompiler.Outcome.Listed) outcome).listing(), program.stopRule(), bytes);
      CodeInterpreter canonical = new CodeInterpreter(program, bytes);
      int second = canonical.find(0).map(Span::end).orElse(0);
      for (int from : new int[] {0, second}) {
        assertThat(remu.find(from))
            .as("%s on '%s' from %d", pattern, text, from)
            .isEqualTo(canonical.find(from));
      }
    }
  }

  private static Explanation explain(String pattern, String flags) {
    return RegexCompiler.explain(List.of(pattern.getBytes(UTF_8)), Programs.options(flags));
  }
}
