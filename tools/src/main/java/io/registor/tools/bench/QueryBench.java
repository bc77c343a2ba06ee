package io.registor.tools.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.host.Program;
import io.registor.host.Registor;
import io.registor.host.Row;
import io.registor.host.Search;
import io.registor.tools.process.CommandException;
import io.registor.tools.report.Numbers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * {@code bench query}: SQL over generated logs, beside DuckDB and mawk. A timing's count is a
 * digest of the answer's rows, so every run of every contender is checked.
 */
final class QueryBench {
  private enum Measure {
    WARM,
    COMMAND,
    MEMORY
  }

  static final int DEFAULT_MEGABYTES = 300;

  private static final double SELECTIVE_TARGET = 5;
  private static final double NUMERIC_TARGET = 1.5;
  private static final double COMMAND_TARGET = 2;
  private static final int MAX_MEGABYTES = 400;
  private static final Race WARM_UP = new Race(4, 3);

  private final Path home;
  private final Path scratch;
  private final Race race;
  private final Sheet sheet;
  private final Set<RequestLog> logs;
  private final Set<BenchQuery> queries;
  private final Set<Measure> measures;
  private final List<Double> selectiveRatios = new ArrayList<>();
  private final List<Double> numericRatios = new ArrayList<>();
  private final List<Double> commandRatios = new ArrayList<>();
  private final AtomicLong peakBytes = new AtomicLong();
  private boolean hasMawk;

  /** Of formats, queries and measures, {@code cases} keeps those that it names, or else all. */
  QueryBench(Path home, Path scratch, Race race, Sheet sheet, List<String> cases)
      throws CommandException {
    this.home = home;
    this.scratch = scratch;
    this.race = race;
    this.sheet = sheet;
    List<String> unknown = new ArrayList<>(cases);
    logs = chosen(RequestLog.class, unknown);
    queries = chosen(BenchQuery.class, unknown);
    measures = chosen(Measure.class, unknown);
    if (!unknown.isEmpty()) {
      throw new CommandException("there is no case '" + unknown.getFirst() + "'; try --help");
    }
  }

  void run(long fileBytes) throws IOException {
    sheet.line(Bench.machine());
    sheet.line("");
    hasMawk = describeMawk();
    try (DuckDb duck = openDuckDb();
        Registor drive = Registor.open()) {
      for (BenchQuery query : queries) {
        sheet.line("- " + nameOf(query) + ": `" + query.sql("log") + "`");
      }
      sheet.table(
          "Median milliseconds on " + Sheet.decimal(fileBytes / 1e6, 0) + " MB of each format.",
          List.of(
              "Format",
              "Query",
              "Rows",
              "Warm",
              "DuckDB",
              "Command",
              "mawk",
              "DuckDB / warm",
              "mawk / command"));
      for (RequestLog log : logs) {
        Path file = scratch.resolve("requests");
        log.write(file, fileBytes);
        for (BenchQuery query : queries) {
          compare(log, query, file, drive, duck);
        }
        if (measures.contains(Measure.MEMORY)) {
          watchMemory(file);
        }
      }
    }
    noteTargets();
  }

  private void compare(
      RequestLog log, BenchQuery query, Path file, Registor drive, @Nullable DuckDb duck)
      throws IOException {
    String duckSql = query.sql(log.duckTable(file));
    Child ours = command(query.sql("log"), file);
    Child mawk =
        new Child(
            List.of(
                "mawk", "-F", log.awkSeparator, log.awkProgram(query.awkTemplate), file.toString()),
            false,
            Child.PATIENT_SECONDS);
    List<String> expected =
        duck != null ? duck.rows(duckSql) : hasMawk ? printed(mawk) : search(drive, query, file);
    List<Race.Contender> warm = new ArrayList<>();
    if (measures.contains(Measure.WARM)) {
      warm.add(timed(() -> search(drive, query, file)));
      if (duck != null) {
        warm.add(timed(() -> duck.rows(duckSql)));
      }
    }
    List<Race.Contender> whole = new ArrayList<>();
    if (measures.contains(Measure.COMMAND)) {
      whole.add(timed(() -> printed(ours).stream().skip(1).toList()));
      if (hasMawk) {
        whole.add(timed(() -> printed(mawk)));
      }
    }
    WARM_UP.medians(warm);
    List<String> warmCells =
        cells(
            race.medians(warm),
            digest(expected),
            query.selective ? selectiveRatios : numericRatios);
    List<String> wholeCells = cells(race.medians(whole), digest(expected), commandRatios);
    String rows =
        Sheet.decimal(expected.size(), 0) + (duck != null || hasMawk ? "" : " (unchecked)");
    sheet.row(
        List.of(
            log.title,
            nameOf(query),
            rows,
            warmCells.get(0),
            warmCells.get(1),
            wholeCells.get(0),
            wholeCells.get(1),
            warmCells.get(2),
            wholeCells.get(2)));
  }

  /** Ours, the peer's and their ratio, each empty if it was not measured. */
  private List<String> cells(List<Timing> medians, long expected, List<Double> ratios) {
    List<String> cells = new ArrayList<>(Collections.nCopies(3, ""));
    for (int index = 0; index < medians.size(); index++) {
      Timing timing = medians.get(index);
      cells.set(index, timing.milliseconds() + (timing.disagreesWith(expected) ? " (wrong)" : ""));
    }
    boolean right = !medians.isEmpty() && sheet.checkOurs(medians.getFirst(), expected);
    if (right
        && medians.size() > 1
        && medians.get(1).done()
        && !medians.get(1).disagreesWith(expected)) {
      ratios.add(medians.get(1).seconds() / medians.get(0).seconds());
      cells.set(2, Sheet.decimal(ratios.getLast(), 2));
    }
    return cells;
  }

  /** With the chosen queries, and one that prints the whole file. */
  private void watchMemory(Path file) throws IOException {
    for (String sql :
        Stream.concat(queries.stream().map(query -> query.sql("log")), Stream.of("SELECT *"))
            .toList()) {
      Child.Result result =
          command(sql, file)
              .run(
                  process ->
                      Thread.ofPlatform()
                          .daemon()
                          .start(() -> OverheadBench.watch(process, peakBytes)));
      if (!result.lineCount().done()) {
        throw new IOException(sql + ": " + result.firstLine());
      }
    }
  }

  private void noteTargets() {
    noteTarget(
        "warm, a selective string predicate, against DuckDB", SELECTIVE_TARGET, selectiveRatios);
    noteTarget("warm, numeric ranges and GROUP BY, against DuckDB", NUMERIC_TARGET, numericRatios);
    noteTarget("the whole command, against mawk", COMMAND_TARGET, commandRatios);
    String figure = "resident memory without ORDER BY or many groups, cached file pages aside";
    String target = "under " + MAX_MEGABYTES + " MB";
    double megabytes = peakBytes.get() / 1e6;
    if (megabytes == 0) {
      sheet.unmeasured(figure, target, "not asked for, or not reported by this system");
    } else {
      sheet.target(
          figure, target, Sheet.decimal(megabytes, 0) + " MB at most", megabytes < MAX_MEGABYTES);
    }
  }

  private void noteTarget(String figure, double times, List<Double> ratios) {
    String target = Numbers.rounded(times, 2) + " times as fast";
    if (ratios.isEmpty()) {
      sheet.unmeasured(figure, target, "no case was compared");
      return;
    }
    double mean = Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow());
    String measured =
        "%s times as fast (geometric mean of %d; the least is %s)"
            .formatted(
                Sheet.decimal(mean, 2), ratios.size(), Sheet.decimal(Collections.min(ratios), 2));
    sheet.target(figure, target, measured, mean >= times);
  }

  private boolean describeMawk() {
    try {
      sheet.line(
          "- "
              + new Child(List.of("mawk", "-W", "version"), false, Child.PATIENT_SECONDS)
                  .run()
                  .firstLine());
      return true;
    } catch (IOException missing) {
      sheet.line("- mawk is not on PATH, and is left out.");
      return false;
    }
  }

  private @Nullable DuckDb openDuckDb() {
    try {
      DuckDb duck = DuckDb.open(home.resolve("target/peers"), scratch);
      sheet.line("- DuckDB's JDBC driver " + DuckDb.VERSION);
      return duck;
    } catch (IOException e) {
      sheet.line("- DuckDB is left out: " + e.getMessage());
      return null;
    }
  }

  private Child command(String sql, Path file) {
    return new Child(
        List.of(
            home.resolve("registor").toString(), "query", "--no-fallback", sql, file.toString()),
        true,
        Child.PATIENT_SECONDS);
  }

  /** Each run compiles the query, detects the format and reads the file anew. */
  private static List<String> search(Registor drive, BenchQuery query, Path file)
      throws IOException {
    List<String> rows = new ArrayList<>();
    try (Search<Row> search = drive.search(Program.query(query.sql("log")), List.of(file))) {
      search.forEach(row -> rows.add(String.join(",", row.values())));
    }
    return rows;
  }

  private static List<String> printed(Child child) throws IOException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    child.run(_ -> {}, output);
    return output.toString(UTF_8).lines().toList();
  }

  private interface Answer {
    List<String> rows() throws IOException;
  }

  private static Race.Contender timed(Answer answer) {
    return () -> {
      long start = System.nanoTime();
      return Timing.since(start, digest(answer.rows()));
    };
  }

  /** Whatever the order of the rows, since only Registor promises one. */
  private static long digest(List<String> rows) {
    return rows.stream().mapToLong(row -> new SplittableRandom(row.hashCode()).nextLong()).sum();
  }

  private static String nameOf(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  /** Takes the names of these values out of the list. */
  private static <E extends Enum<E>> Set<E> chosen(Class<E> type, List<String> names) {
    Set<E> chosen = EnumSet.allOf(type);
    chosen.removeIf(value -> !names.removeIf(value.name()::equalsIgnoreCase));
    return chosen.isEmpty() ? EnumSet.allOf(type) : chosen;
  }
}
