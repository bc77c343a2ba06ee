package io.registor.tools.differential;

import static org.assertj.core.api.Assertions.assertThat;

import io.registor.tools.Run;
import io.registor.tools.differential.LogFiles.Format;
import io.registor.tools.differential.Queries.Query;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Random queries on random files, against DuckDB. For a soak, set {@code registor.files} to the
 * files of each format, and {@code registor.seed} to the first one's seed.
 */
class DuckDbAgreementTest {
  private static final int FILES = Integer.getInteger("registor.files", 4);
  private static final long FIRST_SEED = Long.getLong("registor.seed", 0);
  private static final int QUERIES_PER_FILE = 4;
  private static final String SLICES = "--set=engine.slice_bytes=";
  private static final Pattern CSV_CELL =
      Pattern.compile("\\G(?:\"((?:[^\"]|\"\")*+)\"|([^\",\r\n]*))([,\n])");

  private static Oracle oracle;

  @TempDir Path folder;

  @BeforeAll
  static void connect() throws SQLException {
    oracle = new Oracle();
  }

  @AfterAll
  static void disconnect() throws SQLException {
    oracle.close();
  }

  @ParameterizedTest
  @EnumSource
  void answersAreDuckDbs(Format format) throws IOException, SQLException {
    int withRows = 0;
    for (long seed = FIRST_SEED; seed < FIRST_SEED + FILES; seed++) {
      Dice dice = new Dice(seed ^ ((long) format.name().hashCode() << 32));
      boolean large = seed % 4 == 3;
      LogFile file = LogFiles.random(format, large ? 2000 : 3 + dice.below(20), dice);
      oracle.load(file, Files.writeString(folder.resolve("log"), file.text()));
      Queries queries = new Queries(file, dice, false);
      for (int count = 0; count < QUERIES_PER_FILE; count++) {
        Query query = queries.next();
        List<List<String>> expected = oracle.answer(query.sql().duck());
        withRows += expected.isEmpty() ? 0 : 1;
        check(
            seed,
            file,
            query,
            expected,
            "log",
            dice.pick("--threads=1", "--strict", "--skip-bad-rows"));
        // A file's first 64 KiB are held back for detection, so only a pipe has borders early on.
        String input = large ? "log" : "-";
        check(
            seed,
            file,
            query,
            expected,
            input,
            SLICES + (2 + dice.below(large ? 4000 : 100)),
            "--set=feed.bytes=" + (1000 + dice.below(50_000)));
        if (!large || (count == 0 && format == Format.CSV)) {
          check(seed, file, query, expected, input, SLICES + 1);
        }
      }
    }
    assertThat(withRows)
        .as("queries with rows to compare")
        .isGreaterThan(FILES * QUERIES_PER_FILE / 3);
  }

  private void check(
      long seed, LogFile file, Query query, List<List<String>> expected, String... how) {
    List<String> arguments = new ArrayList<>(List.of("query", query.sql().ours(), Dice.YEAR));
    arguments.addAll(file.options());
    arguments.addAll(List.of(how));
    Run run = Run.of(folder, Run.UTF8, file.text(), arguments);
    List<List<String>> rows = parseCsv(run.out());
    List<List<String>> ours = file.named() && !rows.isEmpty() ? rows.subList(1, rows.size()) : rows;
    int row = 0;
    while (row < Math.min(ours.size(), expected.size())
        && same(query, ours.get(row), expected.get(row))) {
      row++;
    }
    if (row < Math.max(ours.size(), expected.size())
        || run.status() != (expected.isEmpty() ? 1 : 0)) {
      throw new AssertionError(
          "seed %d: %s%nstatus %d %s%nrow %d is %s, and DuckDB's %s%nfor %s%nin %.3000s"
              .formatted(
                  seed,
                  arguments,
                  run.status(),
                  run.err(),
                  row + 1,
                  ours.stream().skip(row).findFirst(),
                  expected.stream().skip(row).findFirst(),
                  query.sql().duck(),
                  file.text()));
    }
  }

  private static boolean same(Query query, List<String> ours, List<String> duck) {
    return ours.size() == duck.size()
        && IntStream.range(0, ours.size())
            .allMatch(at -> query.columns().get(at).holds(ours.get(at), duck.get(at)));
  }

  private static List<List<String>> parseCsv(String csv) {
    List<List<String>> rows = new ArrayList<>();
    List<String> row = new ArrayList<>();
    int end = 0;
    for (Matcher cell = CSV_CELL.matcher(csv); cell.find(); ) {
      end = cell.end();
      row.add(cell.group(1) != null ? cell.group(1).replace("\"\"", "\"") : cell.group(2));
      if (cell.group(3).equals("\n")) {
        rows.add(List.copyOf(row));
        row.clear();
      }
    }
    assertThat(csv.substring(end)).as("what is not RFC 4180").isEmpty();
    return rows;
  }
}
