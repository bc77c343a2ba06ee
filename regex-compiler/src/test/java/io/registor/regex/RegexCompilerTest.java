package io.registor.regex;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.registor.protocol.regex.Disassembler;
import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.Scope;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegexCompilerTest {
  @Test
  void noPatternsMatchNothing() {
    assertThat(matches("E", "")).isEqualTo("none");
  }

  @Test
  void eachPatternNumbersItsOwnGroups() {
    assertThat(matches("E", "aa bb ba", "(a)\\1", "(b)\\1")).isEqualTo("0-2 3-5");
  }

  @Test
  void anErrorNamesItsPattern() {
    assertThatExceptionOfType(PatternException.class)
        .isThrownBy(() -> matches("E", "", "(a)", "b\\1"))
        .withMessage("invalid back reference at column 2 of pattern 2")
        .returns(1, PatternException::patternIndex);
  }

  @Test
  void aStrayByteDoesNotMatchAPartOfACharacter() {
    byte[] stray = {(byte) 0xa9};
    byte[] text = {(byte) 0xc3, (byte) 0xa9, (byte) 0xa9};
    assertThat(Programs.matches(Programs.compile(List.of(stray), Programs.options("Fu")), text))
        .isEqualTo("2-3");
  }

  @Test
  void rangesBeyondAsciiGoByCodePoint() {
    assertThat(matches("Eiu", "Яё", "[а-я]")).isEqualTo("0-2");
  }

  @ParameterizedTest
  @CsvSource({
    "PU, ^a.b$, LINE",
    "EU, \\ba[^\\n]\\b, LINE",
    "PU, a\\s, STREAM",
    "PU, (?s)a., STREAM",
    "PU, \\Aa, STREAM",
    "PU, a(?!\\n), STREAM",
    "GU, a\\nb, STREAM",
    "P, a\\s, LINE"
  })
  void onlyAPatternThatCanSeeANewlineSearchesTheStream(String flags, String pattern, Scope scope) {
    assertThat(Programs.compile(pattern, flags).scope()).isEqualTo(scope);
  }

  @Test
  void multilineAnchorsMatchAtLines() {
    assertThat(matches("EU", "xa\nb\na\nb\nc", "^a\\nb$")).isEqualTo("5-8");
    assertThat(matches("FU", "a\nb", "a\nb")).isEqualTo("0-3");
    assertThat(matches("PU", "a\na\na", "\\Aa|a\\z")).isEqualTo("0-1 4-5");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(a)(?<n>b)",
        "(?<![ab])c(?=d|e|$)",
        "(?<=^|,)a",
        "a++b{1,3}+",
        "(?>x\\d+)",
        "(a*)*",
        "\\R\\Z"
      })
  void needsNeitherBacktrackerNorLoopGuard(String pattern) {
    assertThat(code(pattern, "P")).doesNotContain("LOOK", "ATOMIC", "SAVE", "ENTER");
  }

  @Test
  void aBoundaryNextToALetterIsOnePeek() {
    assertThat(code("\\ba{1,3}\\b", "E"))
        .isEqualTo(
            """
            1: PEEK_BEHIND 0,1
            2: PPAIR a,a
            3: SPLIT 4,7
            4: PPAIR a,a
            5: SPLIT 6,7
            6: PPAIR a,a
            7: PEEK_AHEAD 0,1
            8: ACCEPT
            class 0: [0-9A-Z_a-z]
            """);
  }

  @Test
  void wordsShareTheirBeginnings() {
    String[] words =
        IntStream.range(0, 20_000).mapToObj(n -> "error-code-" + n).toArray(String[]::new);
    assertThat(compile("F", words).code().size()).isLessThan(4 * words.length);
    assertThat(matches("F", "error-code-199990", words)).isEqualTo("0-16");
  }

  @Test
  void wordsThatExtendEachOtherDoNotMakeADeepTree() {
    String[] words = IntStream.rangeClosed(1, 1500).mapToObj("a"::repeat).toArray(String[]::new);
    assertThat(matches("F", "a".repeat(70), words)).isEqualTo("0-70");
  }

  @Test
  void theDeepestPatternCompilesAndVerifies() {
    assertThat(code("(a|b".repeat(200) + ")*+".repeat(200) + "\\1", "P")).contains("ATOMIC");
  }

  @ParameterizedTest(name = "{index}: {2}")
  @MethodSource("excessivePatterns")
  void refusesWhatExceedsALimit(String flags, String pattern, String reason) {
    assertThatExceptionOfType(PatternException.class)
        .isThrownBy(() -> Programs.compile(pattern, flags))
        .withMessageContaining(reason);
  }

  static Stream<Arguments> excessivePatterns() {
    StringBuilder classes = new StringBuilder();
    IntStream.range(0xe000, 0xf000).forEach(c -> classes.append("[\\w" + (char) c + "]"));
    return Stream.of(
        Arguments.of("E", "(".repeat(100_000) + ")".repeat(100_000), "nested"),
        Arguments.of("P", "(?=".repeat(100_000), "nested"),
        Arguments.of("G", "a" + "*".repeat(100_000), "nested"),
        Arguments.of("E", "(".repeat(100) + "a" + ("*".repeat(50) + ")").repeat(100), "nested"),
        Arguments.of("P", "a{60000}".repeat(100), "instructions"),
        Arguments.of("P", "(?<=a{0,250}b{500})".repeat(100), "instructions"),
        Arguments.of("G", "\\|".repeat(2_000_000), "operators"),
        Arguments.of("Pu", classes.toString(), "ranges"),
        Arguments.of("F", "a".repeat((1 << 23) + 1), "bytes"));
  }

  private static RegexProgram compile(String flags, String... patterns) {
    List<byte[]> bytes = Stream.of(patterns).map(pattern -> pattern.getBytes(UTF_8)).toList();
    return Programs.compile(bytes, Programs.options(flags));
  }

  private static String matches(String flags, String text, String... patterns) {
    return Programs.matches(compile(flags, patterns), text.getBytes(UTF_8));
  }

  private static String code(String pattern, String flags) {
    return Disassembler.code(compile(flags, pattern).code(), false);
  }
}
