package io.registor.tools.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * {@code bench scale}: each search as a whole command, on a log of requests and on one ten times as
 * large. Each prints a line for a result, so its output grows too.
 */
final class ScaleBench {
  static final int DEFAULT_MEGABYTES = 50;

  private static final int FACTOR = 10;
  private static final int MAX_TIME_RATIO = 12;
  private static final int ENTRIES = 10_000;
  private static final int URL = 3;
  private static final int STATUS = 4;

  private record Job(List<String> arguments, ToLongFunction<Log> lines) {}

  /** A file, and what plain Java counts in it. */
  private record Log(Path file, long blogs, long failures, long missing, long failuresInARow) {
    static Log write(Path file, long bytes) throws IOException {
      RequestLog.CSV.write(file, bytes);
      long blogs = 0;
      long failures = 0;
      long missing = 0;
      long failuresInARow = 0;
      Map<String, Boolean> lastFailed = new HashMap<>();
      try (BufferedReader in = Files.newBufferedReader(file, ISO_8859_1)) {
        for (String line = in.readLine(); line != null; line = in.readLine()) {
          String[] fields = line.split(",", STATUS + 2);
          boolean failed = fields[STATUS].startsWith("5");
          boolean failedBefore = Boolean.TRUE.equals(lastFailed.put(fields[URL], failed));
          blogs += fields[URL].startsWith("/blog/") ? 1 : 0;
          failures += failed ? 1 : 0;
          missing += fields[STATUS].equals("404") ? 1 : 0;
          failuresInARow += failed && failedBefore ? 1 : 0;
        }
      }
      return new Log(file, blogs, failures, missing, failuresInARow);
    }
  }

  private final Path home;
  private final Path scratch;
  private final Race race;
  private final Sheet sheet;

  ScaleBench(Path home, Path scratch, int rounds, Sheet sheet) {
    this.home = home;
    this.scratch = scratch;
    this.race = new Race(rounds, Child.PATIENT_SECONDS);
    this.sheet = sheet;
  }

  void run(int megabytes) throws IOException {
    Log usual = Log.write(scratch.resolve("usual.csv"), megabytes * 1_000_000L);
    Log large = Log.write(scratch.resolve("large.csv"), FACTOR * Files.size(usual.file));
    Path words =
        Files.write(
            scratch.resolve("words"),
            IntStream.range(0, ENTRIES).mapToObj(page -> "/blog/" + page + ",").toList());
    sheet.line(Bench.machine());
    sheet.table(
        "Whole commands on "
            + megabytes
            + " MB of CSV, and on ten times that. Memory is the resident peak, cached file pages aside:",
        List.of("Search", "Lines", "ms", "MB", "Ten times: lines", "ms", "MB"));
    String rule = "PARTITION url PATTERN (FAIL FAIL) DEFINE FAIL AS (status >= 500)";
    for (Job job :
        List.of(
            new Job(List.of("grep", "-nE", "/[0-9]+,5[0-9]{2},"), Log::failures),
            new Job(List.of("dict", "-d", words.toString()), Log::blogs),
            new Job(List.of("query", "SELECT ip, url WHERE status = 404"), log -> 1 + log.missing),
            new Job(List.of("events", "-e", rule), log -> 1 + log.failuresInARow))) {
      measure(job, List.of(usual, large));
    }
  }

  private void measure(Job job, List<Log> logs) throws IOException {
    List<Child> commands = logs.stream().map(log -> command(job, log)).toList();
    List<Timing> medians =
        race.medians(
            commands.stream().<Race.Contender>map(child -> () -> child.run().lineCount()).toList());
    String name = "`" + job.arguments.getFirst() + "`";
    List<String> cells = new ArrayList<>(List.of(name));
    boolean right = true;
    for (int index = 0; index < logs.size(); index++) {
      long expected = job.lines.applyAsLong(logs.get(index));
      right &= sheet.checkOurs(medians.get(index), expected);
      cells.add(Sheet.decimal((double) expected, 0));
      cells.add(medians.get(index).cell(expected));
      cells.add(peakMegabytes(commands.get(index)));
    }
    sheet.row(cells);
    double ratio = medians.getLast().seconds() / medians.getFirst().seconds();
    sheet.target(
        name + " on ten times the input",
        "at most " + MAX_TIME_RATIO + " times the time",
        Sheet.decimal(ratio, 1) + " times",
        right && ratio <= MAX_TIME_RATIO);
  }

  private Child command(Job job, Log log) {
    List<String> command = new ArrayList<>(List.of(home.resolve("registor").toString()));
    command.addAll(job.arguments);
    command.addAll(List.of("--no-fallback", log.file.toString()));
    return new Child(command, true, Child.PATIENT_SECONDS);
  }

  /** From a run of its own, since watching takes time from the search. */
  private static String peakMegabytes(Child command) throws IOException {
    AtomicLong peakBytes = new AtomicLong();
    command.run(
        process ->
            Thread.ofPlatform().daemon().start(() -> OverheadBench.watch(process, peakBytes)));
    return peakBytes.get() == 0 ? "not reported" : Sheet.decimal(peakBytes.get() / 1e6, 0);
  }
}
