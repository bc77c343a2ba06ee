package io.registor.host.agreement;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.regex.FinderPlan;
import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.Report;
import io.registor.regex.Dialect;
import io.registor.regex.RegexCompiler;
import io.registor.regex.RegexOptions;
import io.registor.regex.RegexOptions.Extent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Many patterns behind one filter give the answers of their plain choice. */
class PatternSetTest {
  @Property(tries = 100, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void agreesWithTheNaiveMatcher(@ForAll Random random) throws Exception {
    Case base = Case.random(random);
    List<Expression> members = members(random, base.options());
    Expression choice = members.stream().reduce(Expression::or).orElseThrow();
    Case search = new Case(choice, base.options(), base.report(), base.text());
    RegexProgram set = compileSet(texts(members), base.options(), base.report());
    check(set, search, EngineAgreementTest.expected(search), random);
  }

  @Property(tries = 50, seed = "2", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void agreesWithOneAutomatonOnWordsLinesAndBackreferences(@ForAll Random random) throws Exception {
    Case search = Case.random(random);
    RegexOptions given = search.options();
    Extent extent = List.of(Extent.values()).get(random.nextInt(Extent.values().length));
    RegexOptions options =
        new RegexOptions(given.dialect(), given.utf8(), given.ignoreCase(), extent, false, false);
    List<byte[]> patterns = texts(members(random, given));
    patterns.add(random.nextInt(patterns.size()), "(a+b)c?\\1".getBytes(UTF_8));
    patterns.add(random.nextInt(patterns.size()), "(.)(.)\\2\\1c".getBytes(UTF_8));
    RegexProgram whole = RegexCompiler.compileWithListing(patterns, options, search.report());
    String expected = SteppedEngine.transcript(whole, search.bytes(), 3000, 1 << 20, random);
    check(compileSet(patterns, options, search.report()), search, expected, random);
  }

  /** Each short match overlaps the next of a member whose matches run to the end of the line. */
  @Test
  @Timeout(60)
  void overlappedMatchesAreNotSearchedForAgainAndAgain() throws Exception {
    List<byte[]> patterns = new ArrayList<>();
    Stream.concat(
            Stream.of("id=[0-9]+", "[0-9],.*END"),
            IntStream.range(0, 30).mapToObj(index -> "zq" + index + "x[0-9]+"))
        .forEach(pattern -> patterns.add(pattern.getBytes(UTF_8)));
    RegexOptions options = RegexOptions.of(Dialect.EXTENDED, false);
    Report counts = new Report(Report.Detail.MATCH_COUNT, false, false, Report.UNLIMITED, Report.NO_CONTEXT, Report.NO_CONTEXT, Report.Binary.TEXT);
    RegexProgram set = RegexCompiler.compile(patterns, options, counts);
    RegexProgram whole = RegexCompiler.compileWithListing(patterns, options, counts);
    byte[] text = ("id=12,".repeat(200_000) + "END\nid=1,END 2,END\n").getBytes(UTF_8);

    assertThat(set.branches()).hasSize(32);
    assertThat(SteppedEngine.transcript(set, text, text.length, 1 << 22, new Random(1)))
        .isEqualTo(SteppedEngine.transcript(whole, text, text.length, 1 << 22, new Random(1)));
  }

  @Test
  void plansThatDoNotFitTheCodeAreRefused() {
    RegexOptions options = RegexOptions.of(Dialect.EXTENDED, false);
    for (String pattern : List.of("ab", "(ab|cd)e", "(ab|cd)*", "ab|c*d|ef")) {
      RegexProgram p =
          RegexCompiler.compile(List.of(pattern.getBytes(UTF_8)), options, Report.ALL_MATCHES);
      RegexProgram forged =
          new RegexProgram(
              p.stopRule(),
              p.scope(),
              false,
              '\n',
              p.code(),
              p.finder(),
              p.report(),
              null,
              Collections.nCopies(5, FinderPlan.NONE),
              null);
      assertThatThrownBy(() -> RegexProgram.fromImage(forged.toImage()), pattern)
          .isInstanceOf(InvalidProgramException.class);
    }
  }

  private static void check(RegexProgram set, Case search, String expected, Random random)
      throws Exception {
    for (int maxSliceBytes : new int[] {7, 3000}) {
      long memoryBytes = random.nextInt(4) > 0 ? 1 << 22 : random.nextInt(80_000);
      assertThat(SteppedEngine.transcript(set, search.bytes(), maxSliceBytes, memoryBytes, random))
          .as("%s in slices of up to %d", search, maxSliceBytes)
          .isEqualTo(expected);
    }
  }

  private static RegexProgram compileSet(List<byte[]> patterns, RegexOptions options, Report report)
      throws InvalidProgramException {
    RegexProgram set =
        RegexProgram.fromImage(RegexCompiler.compile(patterns, options, report).toImage());
    Assume.that(!set.branches().isEmpty());
    return set;
  }

  private static List<Expression> members(Random random, RegexOptions options) {
    Expressions expressions = new Expressions(random, options);
    int wordLength = 1 + random.nextInt(6);
    List<Expression> members = new ArrayList<>();
    for (int left = 40 + random.nextInt(50); left > 0; left--) {
      members.add(expressions.memberOfSet(wordLength));
    }
    return members;
  }

  private static List<byte[]> texts(List<Expression> members) {
    return new ArrayList<>(members.stream().map(each -> each.text().getBytes(UTF_8)).toList());
  }
}
