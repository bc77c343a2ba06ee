package io.registor.tools.differential;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.registor.tools.Run;
import io.registor.tools.differential.LogFiles.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Cycle fidelity against fast fidelity. The soak's properties are {@link DuckDbAgreementTest}'s.
 */
class HawkAgreementTest {
  private static final int FILES = Integer.getInteger("registor.files", 4);
  private static final long FIRST_SEED = Long.getLong("registor.seed", 0);
  private static final int QUERIES_PER_FILE = 4;
  private static final String CYCLE = "--fidelity=cycle";
  private static final String FIGURE_1 =
      """
      hadop.apache.org; 06:32:09; opera; linux; 131.24.0.7; 279
      mahout.apache.org; 06:32:15; safari; osx; 187.98.32.1; 1729
      hadop.apache.org; 06:32:23; firefox; osx; 243.56.171.53; 583
      chukwa.apache.org; 06:32:25; ie; windows; 54.12.87.10; 9854
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = {"CSV", "TSV", "DELIMITED", "SPACE", "CLF"})
  void whatFitsRunsInTheDriveWithTheSameRows(Format format) throws IOException {
    double undecided = 0;
    for (long seed = FIRST_SEED; seed < FIRST_SEED + FILES; seed++) {
      Dice dice = new Dice(seed ^ ((long) format.name().hashCode() << 32));
      LogFile file = LogFiles.random(format, seed % 4 == 3 ? 2000 : 60, dice);
      Files.writeString(folder.resolve("log"), file.text());
      Queries queries = new Queries(file, dice, true);
      for (int count = 0; count < QUERIES_PER_FILE; count++) {
        QueryRun cycle = assertSameRows(queries.next().sql().ours(), file.options(), dice);
        assertThat(cycle.text("ran_on"))
            .as("seed %d: %s", seed, cycle.text("fallback_reason"))
            .isEqualTo("drive");
        assertThat(cycle.run().status()).as("seed %d: %s", seed, cycle.run().err()).isBetween(0, 1);
        undecided += undecidedShare(cycle);
      }
    }
    assertThat(undecided / FILES / QUERIES_PER_FILE)
        .as("the share left to software")
        .isLessThan(0.4);
  }

  @ParameterizedTest
  @EnumSource
  void whatDoesNotFitSaysWhyAndHasTheSameRows(Format format) throws IOException {
    for (long seed = FIRST_SEED; seed < FIRST_SEED + FILES; seed++) {
      Dice dice = new Dice(seed ^ ((long) format.name().hashCode() << 33));
      LogFile file = LogFiles.random(format, 20, dice);
      Files.writeString(folder.resolve("log"), file.text());
      String sql = new Queries(file, dice, false).next().sql().ours();
      QueryRun cycle = assertSameRows(sql, file.options(), dice);
      if (Set.of(Format.JSONL, Format.LOGFMT, Format.FIELDS).contains(format)
          || sql.matches("(?s).*(REGEXP|TIMESTAMP).*")) {
        assertThat(cycle.text("ran_on")).as(sql).isEqualTo("host");
        assertThat(cycle.text("fallback_reason")).startsWith("HAWK ");
      }
    }
  }

  /** A delimiter detector of its own could disagree with the parser on what no generator writes. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '/',
      value = {
        "--delimiter=,/a,b",
        "--delimiter=::/a::b",
        "'--delimiter=; '/a; b",
        "--input=tsv/'a\tb'",
        "--input=space/a b",
        "--input=clf/a - b [a] \"a b HTTP1\" 1 2 \"a\" \"b\""
      })
  void damagedRecordsHaveTheSameFate(String option, String plain) throws IOException {
    String line = plain.replace("HTTP", "HTTP/");
    for (long seed = FIRST_SEED; seed < FIRST_SEED + FILES; seed++) {
      Dice dice = new Dice(seed);
      StringBuilder text = new StringBuilder((line + "\n").repeat(80));
      for (int row = 0; row < 300; row++) {
        StringBuilder damaged = new StringBuilder(line);
        for (int edits = 1 + dice.below(4); edits > 0; edits--) {
          int at = dice.below(damaged.length() + 1);
          damaged.replace(
              at,
              at + dice.below(2),
              dice.pick(
                  "", "a", "\"", "\"\"", "\"a\"", " ", "\t", ",", ":", ";", "\r", "\\", "[", "]"));
        }
        text.append(damaged).append('\n');
      }
      Files.writeString(folder.resolve("log"), text + "a\",a\n\"a\",a\n".repeat(dice.below(2)));
      String field = "$" + (1 + dice.below(option.contains("clf") ? 11 : 3));
      String test =
          dice.pick(
                  "%s = 'a'",
                  "%s <> 'b'", "%s IS NULL", "%s LIKE '_'", "%s NOT LIKE '%% %%'", "%s = ''")
              .formatted(field);
      assertSameRows(
          "SELECT _line WHERE " + test, List.of(option, "--no-header", "--skip-bad-rows"), dice);
    }
  }

  @Test
  void cyclesDependOnTheBytesAlone() throws IOException {
    long bytes = Files.size(Files.writeString(folder.resolve("log"), FIGURE_1.repeat(500)));
    for (int width : List.of(1, 5, 32)) {
      for (String where : List.of("", "WHERE $3='none'", "WHERE $1 LIKE '%a%' AND $6 > 200")) {
        QueryRun run =
            QueryRun.of(
                folder,
                "SELECT $3 " + where,
                "log",
                CYCLE,
                "--set=engine.bus_bytes=" + width,
                "--set=engine.slice_bytes=999");

        assertThat(run.number("engine_cycles")).isEqualTo(Math.ceilDiv(bytes, width) + 2.0);
        assertThat(undecidedShare(run)).isZero();
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      $4='osx' AND $6 < 1000                         | hawk.numeric_units=1  | firefox        |
      $4='os' OR $4='sx' OR $1 LIKE '%org;%'         | engine.bus_bytes=4    |                |
      $3='osx' OR $4='ie' OR $1 ILIKE 'M%_.ORG'      | engine.bus_bytes=3    | safari         |
      $2 BETWEEN '06:32:10' AND '06:32:23'           | hawk.numeric_units=2  | safari firefox |
      $3 IN ('ie', 'opera', 'x', 'y', 'z')           | hawk.patterns=1       | opera ie       |
      $6 BETWEEN 200 AND 300                         | hawk.numeric_units=1  | opera          | hawk.numeric_units
      $6 = 279                                       | hawk.fields=5         | opera          | hawk.fields
      $3 = 'ie'                                      | hawk.table_bytes=2000 | ie             | hawk.table_bytes
      $3 REGEXP '^s'                                 | hawk.instances=32     | safari         | no REGEXP
      """)
  void figure1(String where, String setting, String browsers, String reason) throws IOException {
    Files.writeString(folder.resolve("log"), FIGURE_1);
    QueryRun run =
        QueryRun.of(folder, "SELECT $3 WHERE " + where, "log", CYCLE, "--set=" + setting);

    assertThat(String.join(" ", run.run().out().lines().toList()))
        .isEqualTo(Objects.toString(browsers, ""));
    assertThat(run.text("ran_on")).isEqualTo(reason == null ? "drive" : "host");
    assertThat(run.text("fallback_reason")).contains(Objects.toString(reason));
  }

  @Test
  void patternsAreShardedUntilTheInstancesRunOut() throws IOException {
    Files.write(
        folder.resolve("log"), IntStream.range(0, 3000).mapToObj(row -> "a,user" + row).toList());
    Files.write(
        folder.resolve("set"), IntStream.range(0, 257).mapToObj(row -> "user" + 7 * row).toList());
    for (int instances : List.of(2, 3)) {
      QueryRun run =
          QueryRun.of(
              folder,
              "SELECT COUNT(*) WHERE $2={\"set\"}",
              "log",
              CYCLE,
              "--set=hawk.instances=" + instances);

      assertThat(run.run().out()).isEqualTo("257\n");
      assertThat(run.text("ran_on")).isEqualTo(instances == 3 ? "drive" : "host");
    }
  }

  @Test
  void aFileThatProvesNotToFitMovesTheRestToTheHost() throws IOException {
    Files.writeString(folder.resolve("first"), "id,name\n1,a\n2,b\n");
    Files.writeString(folder.resolve("json"), "{\"id\":3,\"name\":\"a\"}\n");
    Files.writeString(folder.resolve("last"), "name,id\na,4\n");
    for (String second : List.of("json", "last")) {
      QueryRun run =
          QueryRun.of(folder, "SELECT id WHERE name='a'", "first", second, "last", CYCLE);

      assertThat(run.run().out())
          .isEqualTo(second.equals("json") ? "id\n1\n3\n4\n" : "id\n1\n4\n4\n");
      assertThat(run.text("ran_on")).isEqualTo(second.equals("json") ? "both" : "drive");
    }
    assertThat(
            QueryRun.of(folder, "SELECT id WHERE name='a'", "first", CYCLE, "--set=hawk.fields=1")
                .text("fallback_reason"))
        .contains("hawk.fields");
  }

  private QueryRun assertSameRows(String sql, List<String> options, Dice dice) throws IOException {
    List<String> arguments = new ArrayList<>(options);
    arguments.add("log");
    Run fast = QueryRun.of(folder, sql, arguments).run();
    arguments.addAll(
        List.of(
            CYCLE,
            "--set=engine.bus_bytes=" + dice.pick(List.of(1, 2, 3, 4, 8, 16, 32)),
            "--set=hawk.patterns=" + dice.pick("16", "128"),
            "--set=engine.slice_bytes=" + (20 + dice.below(3000)),
            "--set=engine.result_buffer_bytes=" + (1 + dice.below(5000))));
    QueryRun cycle = QueryRun.of(folder, sql, arguments);
    assertThat(cycle.run().out()).as("%s %s", sql, arguments).isEqualTo(fast.out());
    assertThat(cycle.run().status()).as("%s %s", sql, arguments).isEqualTo(fast.status());
    return cycle;
  }

  private static double undecidedShare(QueryRun run) {
    JsonNode stages = run.stats().required("stages");
    double busy = stages.path("engine.hawk").path("busy").asDouble();
    return busy == 0 ? 0 : stages.required("engine.undecided").required("busy").asDouble() / busy;
  }
}
