package io.registor.regex.finder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.FinderPlan;
import io.registor.protocol.regex.Report;
import io.registor.regex.Dialect;
import io.registor.regex.RegexCompiler;
import io.registor.regex.RegexOptions;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** That plans are good. That they are sound is for the agreement tests in host-lib. */
class FinderPlannerTest {
  /** A needle shows a set of several bytes as an underscore. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          error; error; true; 0
          (?i)error; _____; true; 0
          warn|fatal; warn fatal; true; 0
          \\w+ness; _ness; true; -1
          .*timeout.*; timeout; true; -1
          [0-9]{12}; ____________; true; 0
          ^kernel; kernel; false; 0
          [a-z]{0,9}-[a-z]{0,9}=xyzzy; =xyzzy; false; 19
          (\\w+) equals \\1; _ equals; false; -1
          (?<=user=)\\w+; user=; false; 0
          \\d+(?= requests); _ requests; false; -1
          x*; ''; false; 0
          """)
  void choosesTheMostSpecificNeedles(String pattern, String needles, boolean exact, int maxLead) {
    FinderPlan plan =
        RegexCompiler.compile(
                List.of(pattern.getBytes(UTF_8)),
                RegexOptions.of(Dialect.PERL, false),
                Report.ALL_MATCHES)
            .finder();
    String shown =
        plan.needles().stream()
            .map(
                needle ->
                    needle.positions().stream().map(FinderPlannerTest::show).collect(joining()))
            .collect(joining(" "));
    assertThat(shown.strip()).isEqualTo(needles);
    assertThat(plan.exact()).isEqualTo(exact);
    assertThat(plan.maxLead()).isEqualTo(maxLead < 0 ? FinderPlan.UNBOUNDED : maxLead);
  }

  private static String show(ByteSet set) {
    return set.size() == 1 ? Character.toString(set.next(0)) : "_";
  }
}
