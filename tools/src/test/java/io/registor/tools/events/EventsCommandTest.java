package io.registor.tools.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.registor.tools.Main;
import io.registor.tools.Run;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.Streams;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class EventsCommandTest {
  private static final String HEAD = "key,first_row,last_row\n";
  private static final String A_AND_B = " DEFINE A AS (kind = 'A') B AS (kind = 'B')";
  private static final String PAIRS = "PARTITION id PATTERN (A B)" + A_AND_B;

  @TempDir Path folder;

  @Test
  void oneRowFillsOneStep() throws IOException {
    String rule = "PATTERN (A B) DEFINE A AS (v > 0) B AS (v > 5)";
    assertAtEveryBorder(rule, "v\n7\n", new Run(1, HEAD, ""));
    assertAtEveryBorder(rule, "v\n7\n7\n", new Run(0, HEAD + ",1,2\n", ""));
  }

  @Test
  void aRowThatRunsBackwardsMakesNoMatchAndIsReported() throws IOException {
    assertAtEveryBorder(
        "PATTERN (A B) WITHIN 10 ON t" + A_AND_B,
        "t,kind\n100,A\n3,B\n",
        new Run(
            1,
            HEAD,
            "registor events: warning: 1 row ran backwards in time, and cleared any partial matches\n"));
  }

  @Test
  void withoutAKeyEveryBackwardsRowIsCountedOnce() throws IOException {
    write("rows", "t,kind\n100,C\n3,A\n2,A\n4,B\nlater,C\n1,B\n");
    for (String way :
        List.of("--fidelity=fast", "--fidelity=cycle", "--set=events.table_bytes=1")) {
      for (String pattern : List.of("A B", "A B | A{5}")) {
        Run run = events(way, "-e", "PATTERN (" + pattern + ") WITHIN 9 ON t" + A_AND_B, "rows");
        assertThat(run.out()).isEqualTo(HEAD + ",3,4\n");
        assertThat(run.err()).contains("3 rows ran backwards");
      }
    }
  }

  @Test
  void nanosecondsCanRunBackwards() throws IOException {
    write("rows", "t,kind\n2026-01-01T00:00:00.000000900Z,A\n2026-01-01T00:00:00.000000100Z,B\n");
    Run run = events("-e", "PATTERN (A B) WITHIN 9 ON t" + A_AND_B, "rows");
    assertThat(run.out()).isEqualTo(HEAD);
    assertThat(run.err()).contains("1 row ran backwards");
  }

  @Test
  void aTimeThatCannotBeReadIsShownWithItsLine() throws IOException {
    write("rows", "t,kind\n1,A\n03/04/2026,B\n");
    assertThat(events("-e", "PATTERN (A B) WITHIN 9 ON t" + A_AND_B, "rows").err())
        .contains("rows: line 3: '03/04/2026' is not a time", "1 row had no readable time");
  }

  @Test
  void aFieldThatOnlySomeFilesHaveIsNullInTheOthers() throws IOException {
    write("old", "{\"id\":1}\n");
    write("new", "id,kind\n1,B\n");
    write("bare", "2,7\n3,8\n");
    String rule = "PARTITION id PATTERN (N B) DEFINE N AS (kind IS NULL) B AS (kind = 'B')";
    String both = "file," + HEAD + "new,1,1,2\n";
    assertThat(events("--continue", "-e", rule, "old", "new")).isEqualTo(new Run(0, both, ""));
    assertThat(events("-e", rule, "new", "bare").err())
        .contains("bare has none of the rule's fields");
    for (Run run :
        List.of(
            events("-e", rule, "old"),
            events("-e", rule, "old", "old"),
            events("-e", "PARTITION user PATTERN (.)", "new"))) {
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("unknown field").hasLineCount(1);
    }
  }

  @Test
  void aWindowKeepsTheLatestStart() throws IOException {
    assertAtEveryBorder(
        "PATTERN (A .* B) WITHIN 5 ON t" + A_AND_B,
        "t,kind\n0,A\n8,A\n12,B\n",
        new Run(0, HEAD + ",2,3\n", ""));
  }

  @Test
  void aThousandKeysLoseNoMatchUnlessTheProfileAsksForThat() throws IOException {
    StringBuilder rows = new StringBuilder("id,kind\n");
    IntStream.range(0, 2000)
        .forEach(row -> rows.append(row % 1000 + (row < 1000 ? ",A\n" : ",B\n")));
    write("rows", rows.toString());

    assertThat(events("-c", "--no-fallback", "-e", PAIRS, "rows"))
        .isEqualTo(new Run(0, "1000\n", ""));
    Run cycle = events("-c", "--fidelity=cycle", "--stats=json", "-e", PAIRS, "rows");
    assertThat(cycle.out()).isEqualTo("1000\n");
    assertThat(cycle.err())
        .contains("\"ran_on\":\"both\"", "\"rows_without_slot\":200", "events.slots");
    Run small = events("-c", "--set=events.table_bytes=20000", "--stats=json", "-e", PAIRS, "rows");
    assertThat(small.out()).isEqualTo("1000\n");
    assertThat(small.err()).contains("\"ran_on\":\"both\"", "events.table_bytes");
    Run refused = events("--fidelity=cycle", "--no-fallback", "-e", PAIRS, "rows");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("events.slots").hasLineCount(1);
    Run lossy = events("-c", "--fidelity=cycle", "--set=events.lossy=true", "-e", PAIRS, "rows");
    assertThat(lossy.out()).isEqualTo("800\n");
    assertThat(lossy.err()).contains("400 rows or partial matches were lost");
  }

  @Test
  void aTimerFreesASlotAfterSixteenTicks() throws IOException {
    // A row takes four cycles, so key 1 hears nothing for about 400.
    write("rows", "id,kind\n1,A\n" + "2,B\n".repeat(99) + "1,B\n");
    for (int cycles : List.of(24, 27)) {
      String timer = "--set=events.timer_cycles=" + cycles;
      assertThat(events("-c", "--fidelity=cycle", timer, "-e", PAIRS, "rows").out())
          .isEqualTo("1\n");
      assertThat(
              events(
                      "-c",
                      "--fidelity=cycle",
                      timer,
                      "--set=events.lossy=true",
                      "-e",
                      PAIRS,
                      "rows")
                  .out())
          .isEqualTo(cycles == 24 ? "0\n" : "1\n");
    }
  }

  @Test
  void theCircuitTakesFourCyclesARowAndTwoForEachSlot() throws IOException {
    Files.write(folder.resolve("tuples"), new byte[16 * 1000]);
    Run run =
        events(
            "-c",
            "--fidelity=cycle",
            "--stats=json",
            "--tuple",
            Marathon.LAYOUT,
            "-e",
            Marathon.numericRule(),
            "tuples");
    // The first row is decoded in the first beat.
    assertThat(run.err()).contains("\"engine_cycles\":" + (2 + 4 * 999 + 2 * 800) + ",");
  }

  @Test
  void thePapersListingRunsWithItsLineNumbers() throws IOException {
    List<String> lines = Marathon.RULE.lines().skip(1).toList();
    write(
        "rule",
        "\ufeff"
            + IntStream.range(0, lines.size())
                .mapToObj(at -> (at + 1) + " " + lines.get(at) + "\r\n")
                .collect(Collectors.joining()));
    write("rows", "time;CheckPoint\r\n1;Staten Island\r\n\r\n2;Queens\r\n");
    assertThat(events("rule", "rows")).isEqualTo(new Run(0, HEAD + ",1,2\n", ""));
  }

  @Test
  void theManualsExampleHoldsInEveryFormOfOutput() {
    Path examples = Path.of("../examples");
    assertThat(Run.in(examples, "events", "logins.rule", "logins.csv").out())
        .isEqualTo(HEAD + "ada,1,6\n");
    assertThat(Run.in(examples, "events", "--json", "logins.rule", "logins.csv").out())
        .isEqualTo("{\"key\":\"ada\",\"first_row\":1,\"last_row\":6}\n");
    assertThat(Run.in(examples, "events", "--rows", "logins.rule", "logins.csv").out())
        .startsWith(
            "key,first_row,last_row,row,text\nada,1,6,1,\"2026-03-02T09:00:01Z,ada,failure\"\nada,1,6,3,")
        .hasLineCount(5);
    assertThat(Run.in(examples, "events", "--rows", "--json", "logins.rule", "logins.csv").out())
        .endsWith("{\"row\":6,\"text\":\"2026-03-02T09:00:52Z,ada,success\"}]}\n");
  }

  @Test
  void matchesOverlapUnlessAskedNotTo() {
    String rule = "PATTERN (A B*)" + A_AND_B;
    String rows = "n,kind\n1,A\n2,B\n3,B\n";
    assertThat(Run.piping(rows, "events", "-e", rule).out()).isEqualTo(HEAD + ",1,1\n,1,2\n,1,3\n");
    assertThat(Run.piping(rows, "events", "--no-overlap", "-e", rule).out())
        .isEqualTo(HEAD + ",1,1\n");
  }

  @Test
  void filesAreSeparateUnlessContinued() throws IOException {
    write("old", "id,kind\n1,A\n2,A\n2,B\n");
    write("new", "kind,id\nB,1\n");
    assertThat(events("-e", PAIRS, "old", "new").out()).isEqualTo("file," + HEAD + "old,2,2,3\n");
    assertThat(events("-c", "-e", PAIRS, "old", "new").out()).isEqualTo("old:1\nnew:0\n");
    String both = "file," + HEAD + "old,2,2,3\nnew,1,1,4\n";
    assertThat(events("--continue", "-e", PAIRS, "old", "new")).isEqualTo(new Run(0, both, ""));
    assertThat(
            Run.of(
                folder,
                Run.UTF8,
                "kind,id\nB,1\n",
                List.of("events", "--continue", "-e", PAIRS, "old", "-")))
        .isEqualTo(new Run(0, both.replace("new", "(standard input)"), ""));
  }

  @Test
  void missingKeysAndTimesAreReported() {
    String rows =
        """
        {"id":1,"kind":"A","t":1}
        {"kind":"B","t":2}
        {"id":1,"kind":"A","t":"soon"}
        {"id":1,"kind":"B","t":3}
        """;
    Run run =
        Run.piping(rows, "events", "-e", "PARTITION id PATTERN (A .* B) WITHIN 9 ON t" + A_AND_B);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err())
        .contains("1 row had no key", "1 row had no readable time")
        .hasLineCount(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.3 | 0.1                  | 0.4                       | 0
          0.3 | 0.1                  | 0.400000000000000001      | 1
          1   | 1700000000000000001  | 1700000000000000002       | 0
          1   | 1700000000000000001  | 1700000000000000003       | 1
          1e3 | -1.5e2               | 850                       | 0
          5   | -9000000000000000000 | 9000000000000000000       | 1
          60  | 2026-01-01T00:59:30Z | 2026-01-01T02:00:30+01:00 | 0
          60  | 2026-01-01T00:59:30Z | 2026-01-01T01:00:30.001Z  | 1
          60  | 2026-01-01T00:59:30Z | 2026-01-01T01:00:30.000000001Z | 1
          2e-7 | 2026-01-01T00:00:00.0000019Z | 2026-01-01T01:00:00.0000021+01:00 | 0
          """)
  void aWindowIsExact(String window, String first, String last, int status) {
    Run run =
        Run.piping(
            "t,kind\n" + first + ",A\n" + last + ",B\n",
            "events",
            "-e",
            "PATTERN (A B) WITHIN " + window + " ON t" + A_AND_B);
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          PATTERN (A C) DEFINE A AS (v = 1)               # C is not defined      # 12
          PATTERN (AB) DEFINE A AS (v = 1) B AS (v = 2)   # separated by spaces   # 10
          PATTERN (A* | A) DEFINE A AS (v = 1)            # zero rows             # 10
          PATTERN (A{0}) DEFINE A AS (v = 1)              # zero rows             # 10
          PATTERN ((A A) DEFINE A AS (v = 1)              # never closed          # 9
          PATTERN (A |) DEFINE A AS (v = 1)               # expected a name       # 13
          PATTERN (A{3,2}) DEFINE A AS (v = 1)            # above the greatest    # 11
          PATTERN (A+?) DEFINE A AS (v = 1)               # reluctant             # 12
          PATTERN ((A{99}){99}) DEFINE A AS (v = 1)       # 4096 positions        # 17
          PATTERN (A{99999999999}) DEFINE A AS (v = 1)    # 4096 positions        # 12
          PATTERN (A) WITHIN -1 ON t DEFINE A AS (v = 1)  # a number from 0       # 20
          PATTERN (A) DEFINE A AS (v = 1) A AS (v = 2)    # defined twice         # 33
          PATTERN (A) DEFINE A AS (v = )                  # expected              # 30
          """)
  void aBadRuleIsRefusedWithItsPlace(String rule, String reason, int column) {
    Run run = Run.piping("v\n1\n", "events", "-e", rule);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(reason, "column " + column).hasLineCount(1);
  }

  @Test
  void aFaultInAFileNamesItsLine() throws IOException {
    write("rule", "PATTERN (\n  A\n  Z)\nDEFINE A AS (v = 1)\n");
    assertThat(events("rule", "rule").err()).contains("rule: ", "line 3, column 3");
    write("deep", "PATTERN " + "(".repeat(100_000));
    assertThat(events("deep", "rule").err()).contains("nested more than 100");
  }

  @Test
  void tuplesOfEveryTypeAreRead() throws IOException {
    String layout = "a:u8,b:i8,c:u16,d:i32,e:u64,f:i64,g:f32,h:char3";
    ByteBuffer tuple =
        ByteBuffer.allocate(31).put((byte) -1).put((byte) -1).putShort((short) -1).putInt(-5);
    tuple.putLong(-1).putLong(Long.MIN_VALUE).putFloat(0.1f).put("ab".getBytes(UTF_8));
    Files.write(folder.resolve("tuples"), tuple.array());
    String rule =
        "PARTITION e, h PATTERN (A) DEFINE A AS (a = 255 AND b = -1 AND c > 65534.5 AND d < 1e-999999 AND $5 > 18446744073709551614 AND f < -9223372036854775807 AND f > -1e30";
    for (String rest : List.of(")", " AND g = 0.1 AND h = 'ab')")) {
      assertThat(events("--rows", "--tuple", layout, "-e", rule + rest, "tuples").out())
          .endsWith(
              "18446744073709551615|ab,1,1,1,\"255,-1,65535,-5,18446744073709551615,-9223372036854775808,0.1,ab\"\n");
    }
    assertThat(events("--tuple", "a:u16", "-e", "PATTERN (.)", "-c", "tuples").err())
        .contains("ends within tuple 16");
    assertThat(events("--tuple", "a:u8", "-e", "PARTITION b PATTERN (.)", "tuples").err())
        .contains("no field b", "there are a");
    assertThat(events("--tuple", "a:u8,b:int", "-e", "PATTERN (.)", "tuples").err())
        .contains("unknown type 'int'", "column 8");
  }

  @Test
  void standardInputIsAnsweredAsItArrives() throws Exception {
    Pipe in = Pipe.open();
    Pipe out = Pipe.open();
    Streams streams =
        Streams.of(
            Channels.newInputStream(in.source()),
            Channels.newOutputStream(out.sink()),
            new ByteArrayOutputStream());
    CompletableFuture<Integer> status =
        CompletableFuture.supplyAsync(
            () ->
                Main.run(Invocation.of(List.of("events", "-e", PAIRS), streams, folder, Map.of())));
    BufferedReader printed = new BufferedReader(Channels.newReader(out.source(), UTF_8));
    in.sink().write(UTF_8.encode("id,kind\n7,A\n7,B\n"));
    assertThat(printed.readLine() + "\n").isEqualTo(HEAD);
    assertThat(printed.readLine()).isEqualTo("7,1,2");
    in.sink().write(UTF_8.encode("8,A\n8,B\n"));
    assertThat(printed.readLine()).isEqualTo("8,3,4");
    in.sink().close();
    assertThat(status.get()).isZero();
  }

  @Test
  @Timeout(20)
  void anUnknownFieldEndsALiveInputAtOnce() throws Exception {
    Pipe in = Pipe.open();
    try (Pipe.SinkChannel sink = in.sink()) {
      sink.write(UTF_8.encode("id,sort\n7,A\n7,B\n"));
      ByteArrayOutputStream err = new ByteArrayOutputStream();
      Streams streams =
          Streams.of(Channels.newInputStream(in.source()), new ByteArrayOutputStream(), err);
      assertThat(Main.run(Invocation.of(List.of("events", "-e", PAIRS), streams, folder, Map.of())))
          .isEqualTo(2);
      assertThat(err.toString(UTF_8)).contains("unknown field 'kind'").hasLineCount(1);
    }
  }

  @Test
  void aFollowedLogContinuesAcrossItsRotation() throws Exception {
    write("log", "id,kind\n7,A\n7,B\n8,A\n");
    Pipe out = Pipe.open();
    Streams streams =
        Streams.of(
            InputStream.nullInputStream(),
            Channels.newOutputStream(out.sink()),
            new ByteArrayOutputStream());
    List<String> line = List.of("events", "--follow", "--continue", "-e", PAIRS, "log");
    Thread command =
        Thread.ofPlatform().start(() -> Main.run(Invocation.of(line, streams, folder, Map.of())));
    try {
      BufferedReader printed = new BufferedReader(Channels.newReader(out.source(), UTF_8));
      assertThat(printed.readLine() + "\n").isEqualTo(HEAD);
      assertThat(printed.readLine()).isEqualTo("7,1,2");
      Files.move(folder.resolve("log"), folder.resolve("log.1"));
      write("log", "id,kind\n8,B\n");
      assertThat(printed.readLine()).isEqualTo("8,3,4");
    } finally {
      command.interrupt();
      command.join();
    }
  }

  @Test
  void theManualsRuleFindsTheScannersInARealLog() {
    Path log = Path.of("../../shared/data/corpora/logs/apache_access.log.gz");
    assumeTrue(Files.exists(log), "../shared is missing");
    assertThat(Run.in(Path.of(""), "events", "../examples/scanners.rule", log.toString()).out())
        .isEqualTo(
            HEAD
                + "195.250.34.144,893,895\n95.78.54.93,5966,5970\n198.245.61.43,6251,6253\n188.165.243.45,7765,7767\n");
  }

  @Test
  void theExperimentGivesThePapersFigures() throws IOException {
    assertThat(Run.in(folder, "experiment", "events", "--size=0.1", "--out", ".").status())
        .isZero();
    // A gigabit over a padded frame of 84 bytes, and 90 tuples in one of 1,506.
    assertThat(Files.readString(folder.resolve("events.csv")))
        .contains(
            "NFA states,i,10,12,",
            "DFA states,i,10,2048,",
            "a packet,1,1488095,",
            "a packet,90,7470120,",
            "microseconds,partitions,800,12.8,",
            "cycles,partitions,800,0,");
  }

  private void assertAtEveryBorder(String rule, String rows, Run expected) throws IOException {
    write("rows", rows);
    for (String fidelity : List.of("fast", "cycle")) {
      for (int bytes = 1; bytes <= rows.length(); bytes++) {
        assertThat(
                events(
                    "--fidelity",
                    fidelity,
                    "--no-fallback",
                    "--set=engine.slice_bytes=" + bytes,
                    "-e",
                    rule,
                    "rows"))
            .isEqualTo(expected);
      }
    }
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  private Run events(String... arguments) {
    List<String> line = new ArrayList<>(List.of("events"));
    line.addAll(List.of(arguments));
    return Run.of(folder, Run.UTF8, "", line);
  }
}
