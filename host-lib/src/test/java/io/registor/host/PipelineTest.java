package io.registor.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.registor.host.Program.Flag;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cycle fidelity through the library: its matches against fast fidelity's, and its timing. */
class PipelineTest {
  private static final List<String> ATOMS =
      List.of("[a-c]", "[a-c]", "[ab]", "a", "b", "c", "x", "(?:ab|c)", "(?:a|ab)", ".");
  private static final List<String> REPEATS =
      List.of("", "", "", "?", "*", "+", "??", "+?", "{1,3}", "{2,5}");

  @TempDir Path folder;

  /** These patterns mostly start from an inner character, or have priorities that matter. */
  @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
  @Property(tries = 400, seed = "3", shrinking = ShrinkingMode.OFF)
  void thePapersHardwareAgreesOrFallsBack(@ForAll Random random) throws IOException {
    StringBuilder pattern = new StringBuilder();
    for (int parts = 2 + random.nextInt(3); parts > 0; parts--) {
      pattern
          .append(ATOMS.get(random.nextInt(ATOMS.size())))
          .append(REPEATS.get(random.nextInt(REPEATS.size())));
    }
    Program<Match> program =
        random.nextBoolean()
            ? Program.regex(pattern.toString(), Flag.BYTES)
            : Program.regex(pattern.toString().replace("?:", ""), Flag.BYTES, Flag.EXTENDED);
    StringBuilder text = new StringBuilder();
    random
        .ints(3000, 0, 60)
        .forEach(dice -> text.append(dice == 0 ? '\n' : "aabbcx ".charAt(dice % 7)));
    Path file = Files.writeString(Files.createTempFile("pipeline", null), text);

    try {
      Outcome paper = search(cycle("paper"), program, file);
      assertThat(paper.matches)
          .as("%s", pattern)
          .isEqualTo(search(Registor.builder(), program, file).matches);
      Statistics.collect(paper.stats.ranOn());
      Statistics.coverage(
          shares -> shares.check(Stats.Place.DRIVE).percentage(share -> share > 70));
    } finally {
      Files.delete(file);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      [a-z]{1,3}x           ; abxcx        ; abx cx
      [a-z][a-z]?[a-z]?x    ; abxcx        ; abx cx
      [a-z]+ing             ; singing ring ; singing ring
      a.*?b                 ; a1b2b        ; a1b
      (\\w)a\\1             ; dad bad bab  ; dad bab
      \\d(?=cm)              ; 3cm and 4mm  ; 3
      ab{2,3}               ; abbbc        ; abbb
      ab{2,3}?              ; abbbc        ; abb
      """)
  void thePrototypeGivesGrepsMatches(String pattern, String text, String expected)
      throws IOException {
    Outcome outcome =
        search(cycle("paper").fallback(false), Program.regex(pattern, Flag.BYTES), file(text));

    assertThat(outcome.matches.stream().map(match -> match.substring(match.indexOf('=') + 1)))
        .containsExactly(expected.split(" ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      abcdefghijklmnopqrstuvwxyz012345  ; engine.counters=8 ; engine.instructions
      a{9}b{9}                          ; engine.counters=1 ; engine.counters
      (.)\\1(?=ab)(?!ac)                ; engine.counters=8 ; engine.stack_depth
      a|ab|c+                           ; engine.counters=8 ; engine.priorities
      a\\Kb                             ; engine.counters=8 ; engine.extensions
      """)
  void whatDoesNotFitFallsBackWithTheKey(String pattern, String setting, String key)
      throws IOException {
    Program<Match> program = Program.regex(pattern, Flag.BYTES);
    Path file = file("aaab");
    String[] change = setting.split("=", 2);

    for (Fidelity fidelity : Fidelity.values()) {
      Stats stats =
          search(cycle("paper").fidelity(fidelity).set(change[0], change[1]), program, file).stats;
      assertThat(stats.ranOn()).isEqualTo(Stats.Place.HOST);
      assertThat(stats.fallbackReason()).contains(key);
      assertThat(stats.engineCycles()).isEmpty();
    }
    assertThat(search(cycle("default"), program, file).stats.ranOn()).isEqualTo(Stats.Place.DRIVE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\\Ga|\\Gb?", "a\\n?|b", "a[ab\\n]*c", "(?<=a{3})b+"})
  void manyMatchesAndLongOnesPassThroughBoundedQueues(String pattern) throws IOException {
    Program<Match> program =
        pattern.contains("G") ? Program.regex(pattern) : Program.regex(pattern, Flag.MULTILINE);
    Path file =
        file("aaab\n".repeat(20) + "aaabba\n".repeat(3000) + "c" + "aaab".repeat(9000) + "c");

    assertThat(
            search(
                    cycle("default")
                        .set("engine.slice_bytes", 5000)
                        .set("engine.data_buffer_bytes", 256),
                    program,
                    file)
                .matches)
        .hasSizeGreaterThan(1)
        .isEqualTo(search(Registor.builder(), program, file).matches);
  }

  @Test
  void aTaskThatOutrunsItsDataBufferPaysForEachRefill() throws IOException {
    Program<Match> program = Program.regex("<[a-z]*>", Flag.BYTES);
    Path file = file("<" + "a".repeat(40_960) + ">");

    long roomy =
        cycles(
            cycle("paper")
                .set("engine.data_buffer_bytes", 65_536)
                .set("engine.block_cycles", 0)
                .set("engine.bus_bytes", 1024),
            program,
            file);
    long tight =
        cycles(
            cycle("paper").set("engine.block_cycles", 0).set("engine.bus_bytes", 1024),
            program,
            file);

    // Ten refills of four words; and the finder, which has waited, then passes nine blocks.
    assertThat(tight - roomy).isBetween(10L * 4 + 9 * 4 - 4, 10L * 4 + 9 * 4 + 4);
  }

  @Test
  void aRunawayPatternExhaustsTheBudget() throws IOException {
    Program<Match> program = Program.regex("^(.*)(.*)(.*)(.*)\\1\\2\\3\\4!");
    Path file = file("abcdefghij".repeat(30));

    assertThatThrownBy(() -> search(cycle("default"), program, file))
        .hasMessageContaining("the pattern exceeds the limit");
  }

  @Test
  void withoutCandidatesTheEngineTakesAWordACycleAndABlockAtATime() throws IOException {
    assertThat(
            cycles(
                cycle("paper"), Program.regex("x"), file(("a".repeat(63) + "\n").repeat(64 * 100))))
        .isEqualTo(100 * (4096 / 16 + 160));
  }

  @ParameterizedTest
  @ValueSource(strings = {"paper", "default"})
  void theShuffleIsCloseToPerfectWhereFixedDispatchFails(String profile) throws IOException {
    Random random = new Random(1);
    StringBuilder lines = new StringBuilder();
    for (int line = 0; line < 10_000; line++) {
      lines.append(
          "%-31s\n"
              .formatted(
                  random
                      .ints(4, 0, 256)
                      .mapToObj(Integer::toString)
                      .collect(Collectors.joining("."))));
    }
    Path file = file(lines.toString());
    Program<Match> address = Program.regex("^[0-9]+\\.[0-9]+\\.[0-9]+\\.[0-9]+");

    Stats fixed = search(cycle(profile).set("engine.dispatch", "fixed"), address, file).stats;
    long shuffle = cycles(cycle(profile), address, file);
    long perfect = cycles(cycle(profile).set("engine.dispatch", "perfect"), address, file);

    assertThat(shuffle)
        .isBetween(perfect, Math.min(fixed.engineCycles().orElseThrow() / 4, perfect * 135 / 100));
    assertThat(fixed.bottleneck()).isEqualTo("engine.remus");
    assertThat(fixed.remuLoads().getFirst().tasks()).isEqualTo(10_000);
  }

  @Test
  void modelledTimeIgnoresThreadsAndFallsWithChannelsUntilTheEngineLimitsIt() throws IOException {
    Program<Match> program = Program.regex("rare");
    Path file = file("a rather ordinary line of text\n".repeat(100_000) + "rare");
    List<Stats> byChannels = new ArrayList<>();

    for (int channels : new int[] {1, 2, 4, 16}) {
      Stats stats =
          search(cycle("default").set("flash.channels", channels).threads(1), program, file).stats;
      assertThat(
              search(cycle("default").set("flash.channels", channels).threads(3), program, file)
                  .stats
                  .modelSeconds())
          .isEqualTo(stats.modelSeconds());
      byChannels.add(stats);
    }

    assertThat(byChannels)
        .extracting(Stats::modelSeconds)
        .doesNotHaveDuplicates()
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(byChannels.getFirst().bottleneck()).isEqualTo("flash.channels");
    assertThat(byChannels.getLast().bottleneck()).startsWith("engine.");
  }

  @Test
  void thePrototypeReturnsABlockForEach128KiBAndHoldsItsLock() throws IOException {
    List<Path> files = List.of(file("some text\n".repeat(200_000) + "rare"));
    try (Registor drive = Registor.builder().profile("paper").open();
        Search<Match> first = drive.search(Program.regex("rare"), files);
        Search<Match> second = drive.search(Program.regex("rare"), files)) {
      Iterator<Match> running = first.iterator();
      assertThat(running.next().line()).isEqualTo(200_001);
      assertThat(second).hasSize(1);
      assertThat(running.hasNext()).isFalse();

      assertThat(first.stats().transferRatio()).isBetween(0.03125, 0.034);
      assertThat(second.stats().fallbackReason()).contains("busy");
    }
  }

  private record Outcome(List<String> matches, Stats stats) {}

  private static Registor.Builder cycle(String profile) {
    return Registor.builder().profile(profile).fidelity(Fidelity.CYCLE);
  }

  private static long cycles(Registor.Builder builder, Program<Match> program, Path file)
      throws IOException {
    return search(builder, program, file).stats.engineCycles().orElseThrow();
  }

  private static Outcome search(Registor.Builder builder, Program<Match> program, Path file)
      throws IOException {
    try (Registor drive = builder.open();
        Search<Match> search = drive.search(program, List.of(file))) {
      List<String> matches = new ArrayList<>();
      search.forEach(
          match -> matches.add(match.line() + ":" + match.offset() + "=" + match.text()));
      return new Outcome(matches, search.stats());
    }
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("text"), text);
  }
}
