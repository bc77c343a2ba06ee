package io.registor.host.agreement;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.registor.host.Match;
import io.registor.host.Program;
import io.registor.host.Registor;
import io.registor.host.Search;
import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.regex.FinderPlan;
import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.Report;
import io.registor.regex.Dialect;
import io.registor.regex.RegexCompiler;
import io.registor.regex.RegexOptions;
import io.registor.regex.RegexOptions.Extent;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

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

  /** More letters than the filter has groups, and needles that its sieve takes. */
  @Property(tries = 12, seed = "3", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void agreesWithJavaOnSignatures(@ForAll Random random) throws IOException {
    List<String> patterns = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (int rule = 0; rule < 150; rule++) {
      String head = letters(random, 5 + random.nextInt(3));
      String tail = letters(random, 1 + random.nextInt(8));
      patterns.add(head + List.of("[0-9]", "7+", "(7|zz)", ".{1,9}").get(rule % 4) + tail);
      String planted = head + (random.nextInt(4) > 0 ? "7" : "") + tail;
      text.append(letters(random, random.nextInt(40)))
          .append(random.nextBoolean() ? planted : planted.toUpperCase(Locale.ROOT))
          .append(random.nextInt(5) == 0 ? "\n" : "");
    }
    String choice = (random.nextBoolean() ? "(?i)" : "") + String.join("|", patterns);
    List<String> found = new ArrayList<>();
    try (Registor drive = Registor.open();
        Search<Match> search =
            drive.search(
                Program.regex(choice), new ByteArrayInputStream(text.toString().getBytes(UTF_8)))) {
      search.forEach(match -> found.add(match.offset() + match.text()));
    }
    assertThat(found)
        .isNotEmpty()
        .isEqualTo(
            Pattern.compile(choice)
                .matcher(text)
                .results()
                .map(match -> match.start() + match.group())
                .toList());
  }

  private static String letters(Random random, int count) {
    return random
        .ints(count, 0, 52)
        .mapToObj(letter -> Character.toString(letter < 26 ? 'a' + letter : 'A' + letter - 26))
        .collect(Collectors.joining());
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
    Report counts = Report.of(Report.Detail.MATCH_COUNT, false);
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
