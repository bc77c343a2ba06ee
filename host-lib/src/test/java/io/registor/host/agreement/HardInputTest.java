package io.registor.host.agreement;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.registor.engine.match.BudgetException;
import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.Report;
import io.registor.protocol.regex.Report.Binary;
import io.registor.protocol.regex.Report.Detail;
import io.registor.regex.Dialect;
import io.registor.regex.RegexCompiler;
import io.registor.regex.RegexOptions;
import io.registor.regex.RegexOptions.Extent;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Texts and patterns that are too large for the naive matcher. */
class HardInputTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "ab€c",
        "é[abc]{3}€|cc€",
        "(?<=é)a+(?=b€)",
        "\\bab\\b",
        "^[^\\n]*?cab",
        "c[^\\n]*€",
        "(é)[ab]\\1",
        "a[^\\n]{12}€",
        "(?s)cab.*?\\n.",
        "\\n[^\\n]*\\n"
      })
  void linesLongerThanAnyBufferGiveTheMatchesOfJavaUtilRegex(String pattern) throws Exception {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder();
    for (int length : new int[] {70_000, 3, 200_000, 66_000}) {
      random.ints(length, 0, 6).forEach(index -> text.append("abc é€".charAt(index)));
      text.append('\n');
    }
    Transcript expected = new Transcript();
    var matches =
        Pattern.compile(pattern, Pattern.MULTILINE | Pattern.UNICODE_CHARACTER_CLASS).matcher(text);
    int offset = 0;
    for (int end = 0; matches.find(); end = matches.end()) {
      offset += text.substring(end, matches.start()).getBytes(UTF_8).length;
      byte[] match = matches.group().getBytes(UTF_8);
      expected.beginMatch(0, offset, match.length);
      expected.text(match, 0, match.length);
      expected.endMatch();
      offset += match.length;
    }
    assertThat(offset).isPositive();
    for (int maxSliceBytes : new int[] {5000, 150_000}) {
      assertThat(
              search(pattern, Detail.MATCHES, text.toString(), maxSliceBytes)
                  .replaceFirst("\\d lines.*$", ""))
          .isEqualTo(expected.toString());
    }
  }

  /** Their DFAs have millions of states, so these go to the bit-parallel NFA. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.{22}c",
        "\\b[ab].{25}\\bc",
        "^b|a.{20,24}é$",
        "a.{70}(b|éé)\\B",
        "a.{21}(?=bb)",
        "^$|a(.|é€){20}c "
      })
  void explodingPatternsSelectTheLinesOfJavaUtilRegex(String pattern) throws Exception {
    Random random = new Random(2);
    List<String> lines =
        Stream.generate(
                () ->
                    random
                        .ints(random.nextInt(120), 0, 7)
                        .mapToObj(i -> "" + "aabc é€".charAt(i))
                        .collect(joining()))
            .limit(4000)
            .toList();
    long expected =
        lines.stream()
            .filter(Pattern.compile(pattern, Pattern.UNICODE_CHARACTER_CLASS).asPredicate())
            .count();
    assertThat(search(pattern, Detail.LINE_COUNT, String.join("\n", lines) + "\n", 100_000))
        .isEqualTo(expected + " lines, 0 matches");
  }

  @Test
  void aLongLineArrivesWhole() throws Exception {
    String line = "é".repeat(100_000) + "x" + "y".repeat(100_000);
    assertThat(search("x", Detail.LINES, "a\n" + line + "\nb\n", 9000))
        .isEqualTo("line 0@2+300001:" + line.replace("é", "Ã©") + "$\n1 lines, 0 matches");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(a*)*b[^c]",
        "(a|aa)+b[^c]",
        "(?:a|a)*+b(?!c)",
        "(?>(a+)+x|a)b(?!c)",
        "(?=(a*)*b$)a"
      })
  void patternsThatRuinBacktrackingStayWithinTheBudget(String pattern) throws Exception {
    assertThat(search(pattern, Detail.LINE_COUNT, "a".repeat(40_000) + "bc\n", 1 << 20))
        .isEqualTo("0 lines, 0 matches");
  }

  @Test
  void anExhaustedBudgetIsAnErrorThatNamesThePlace() {
    assertThatThrownBy(
            () -> search(".*b|a", Detail.MATCH_COUNT, "first\n" + "a".repeat(60_000), 1000))
        .isInstanceOf(BudgetException.class)
        .hasMessageContainingAll("step budget", "at byte 7");
  }

  @Test
  void aLateNulMakesTheRestBinaryWhereverSlicesEnd() throws Exception {
    String text = "hit\n" + "-\n".repeat(Report.BINARY_PROBE_BYTES / 2) + "hit\n\0\nhit\n";
    for (int maxSliceBytes : new int[] {100, 1 << 20}) {
      assertThat(search("hit", Detail.LINES, text, maxSliceBytes))
          .isEqualTo("line 0@0+3:hit$\nline 0@32772+3:hit$\n3 lines, 0 matches, some withheld");
    }
  }

  private static String search(String pattern, Detail detail, String text, int maxSliceBytes)
      throws Exception {
    RegexProgram program =
        RegexCompiler.compile(
            List.of(pattern.getBytes(UTF_8)),
            new RegexOptions(
                Dialect.PERL,
                true,
                false,
                Extent.ANY,
                false,
                pattern.contains("(?s)") || pattern.startsWith("\\n")),
            new Report(
                detail,
                false,
                false,
                Report.UNLIMITED,
                Report.NO_CONTEXT,
                Report.NO_CONTEXT,
                Binary.WITHHOLD));
    return SteppedEngine.transcript(
        program, text.getBytes(UTF_8), maxSliceBytes, 1 << 24, new Random(1));
  }
}
