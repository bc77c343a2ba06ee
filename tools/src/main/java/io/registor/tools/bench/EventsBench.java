package io.registor.tools.bench;

import io.registor.host.EventMatch;
import io.registor.host.EventOptions;
import io.registor.host.Program;
import io.registor.host.Registor;
import io.registor.host.Search;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Event rules beside Esper, and the memory that live keys take. */
final class EventsBench {
  private static final List<Integer> KEY_COUNTS = List.of(1000, 100_000);
  private static final int CSV_TARGET = 3;
  private static final int TUPLE_TARGET = 10;
  private static final int MAX_MEGABYTES = 500;
  private static final int FULL_MEGABYTES = 500;
  private static final int MILLION = 1_000_000;

  /** Resident memory differs by a few percent from run to run. */
  private static final double SAME_MEMORY = 1.05;

  /** Our runs are far shorter than Esper's, so the JIT needs more of them. */
  private static final int OUR_WARM_UPS = 10;

  private final Path home;
  private final Path scratch;
  private final int rounds;
  private final Sheet sheet;

  EventsBench(Path home, Path scratch, int rounds, Sheet sheet) {
    this.home = home;
    this.scratch = scratch;
    this.rounds = rounds;
    this.sheet = sheet;
  }

  /** Smaller files than the default's make a quick check, whose figures mean little. */
  void run(int sizeMegabytes) throws IOException {
    sheet.line(Bench.machine());
    int scale = Math.min(sizeMegabytes, FULL_MEGABYTES);
    speed(scale * (2 * MILLION / FULL_MEGABYTES));
    memory(scale * (MILLION / FULL_MEGABYTES));
  }

  private void speed(int rows) throws IOException {
    boolean hasEsper = Esper.build(home);
    if (!hasEsper) {
      sheet.paragraph("Esper is left out, since `" + Esper.BUILD + "` failed.");
    }
    sheet.table(
        "Millions of events a second, in the best warm run, measured on "
            + Sheet.decimal(rows, 0)
            + " readings. Registor reads a file on all cores; Esper is handed ready-made objects on one thread.",
        List.of("Pattern", "Keys", "Registor, CSV", "Registor, tuples", "Esper"));
    for (int keys : KEY_COUNTS) {
      Readings readings = new Readings(rows, keys);
      Path csv = readings.writeCsv(scratch.resolve("readings.csv"));
      Path tuples = readings.writeTuples(scratch.resolve("readings.bin"));
      try (Registor drive = Registor.open();
          Esper esper = hasEsper ? Esper.start(home, tuples) : null) {
        for (boolean timed : List.of(false, true)) {
          String rule = rule(timed ? "WITHIN " + readings.window() + " ON time" : "");
          Program<EventMatch> onText = Program.events(rule);
          Program<EventMatch> onTuples =
              Program.events(rule, EventOptions.defaults().tuples(Readings.LAYOUT));
          List<Race.Contender> contenders =
              new ArrayList<>(
                  List.of(() -> search(drive, onText, csv), () -> search(drive, onTuples, tuples)));
          if (esper != null) {
            contenders.add(
                () ->
                    esper.run(
                        statement(timed ? " and C.time - A.time <= " + readings.window() : "")));
          }
          report(readings, timed, bestRuns(contenders));
        }
      }
    }
  }

  private void memory(int keys) throws IOException {
    String figure = "resident memory with " + Sheet.decimal(keys, 0) + " live keys and a window";
    String growth = "the same keys and ten times the rows";
    Readings few = new Readings(3 * keys / 2, keys / 2);
    double million = megabytes(new Readings(3 * keys, keys));
    double before = megabytes(few);
    double after = megabytes(new Readings(10 * few.rows(), few.keys()));
    if (million == 0) {
      sheet.unmeasured(figure, "under " + MAX_MEGABYTES + " MB", "this system does not report it");
      return;
    }
    sheet.target(
        figure,
        "under " + MAX_MEGABYTES + " MB",
        Sheet.decimal(million, 0) + " MB",
        million < MAX_MEGABYTES);
    sheet.target(
        growth,
        "no more memory, within 5%",
        Sheet.decimal(before, 0)
            + " MB for "
            + Sheet.decimal(few.rows(), 0)
            + " rows of "
            + Sheet.decimal(few.keys(), 0)
            + " keys, then "
            + Sheet.decimal(after, 0)
            + " MB",
        after <= SAME_MEMORY * before);
  }

  /** The best run of each: noise only adds time, and hits Esper's long runs harder than ours. */
  private List<Timing> bestRuns(List<Race.Contender> contenders) throws IOException {
    List<Timing> best = new ArrayList<>();
    for (int index = 0; index < contenders.size(); index++) {
      for (int run = index < 2 ? OUR_WARM_UPS : 0; run > 0; run--) {
        contenders.get(index).run();
      }
      best.add(contenders.get(index).run());
    }
    for (int round = 1; round < rounds; round++) {
      for (int index = 0; index < contenders.size(); index++) {
        Timing run = contenders.get(index).run();
        Timing before = best.get(index);
        best.set(
            index,
            new Timing(
                Math.min(run.seconds(), before.seconds()),
                before.count(),
                run.count() == before.count() ? before.ending() : Timing.Ending.FAILED));
      }
    }
    return best;
  }

  private void report(Readings readings, boolean timed, List<Timing> runs) throws IOException {
    long expected = readings.expected(timed ? readings.window() : Long.MAX_VALUE);
    String pattern = timed ? "`A B+ C` with a window" : "`A B+ C`";
    String keys = Sheet.decimal(readings.keys(), 0);
    List<String> cells = new ArrayList<>(List.of(pattern, keys));
    for (Timing timing : runs) {
      cells.add(
          Sheet.decimal(readings.rows() / timing.seconds() / 1e6, 1)
              + (timing.done() && timing.count() == expected ? "" : " (wrong answer)"));
    }
    Timing esper = runs.size() > 2 ? runs.getLast() : null;
    cells.addAll(esper == null ? List.of("left out") : List.of());
    sheet.row(cells);
    String subject = ", " + pattern + ", " + keys + " keys, against Esper";
    compare("from CSV" + subject, CSV_TARGET, runs.get(0), esper, expected);
    compare("from tuples" + subject, TUPLE_TARGET, runs.get(1), esper, expected);
  }

  private void compare(
      String figure, int times, Timing ours, @Nullable Timing esper, long expected) {
    boolean right = sheet.checkOurs(ours, expected);
    String target = times + " times as fast";
    if (esper == null || !esper.done() || esper.count() != expected) {
      sheet.unmeasured(
          figure, target, esper == null ? "the peer is missing" : "the peer's answer is wrong");
      return;
    }
    double ratio = esper.seconds() / ours.seconds();
    sheet.target(figure, target, Sheet.decimal(ratio, 1) + " times", right && ratio >= times);
  }

  /** The peak of the whole command, while every key has a partial match. */
  private double megabytes(Readings readings) throws IOException {
    Path file = readings.writeLiveCsv(scratch.resolve("live.csv"));
    String rule = rule("WITHIN " + readings.rows() + " ON time");
    List<String> command =
        List.of(
            home.resolve("registor").toString(),
            "events",
            "--no-fallback",
            "-c",
            "-e",
            rule,
            file.toString());
    AtomicLong peakBytes = new AtomicLong();
    Timing run =
        new Child(command, true, Child.PATIENT_SECONDS)
            .run(
                process ->
                    Thread.ofPlatform()
                        .daemon()
                        .start(() -> OverheadBench.watch(process, peakBytes)))
            .printedCount();
    sheet.checkOurs(run, readings.keys());
    Files.delete(file);
    return peakBytes.get() / 1e6;
  }

  private static Timing search(Registor drive, Program<EventMatch> program, Path file)
      throws IOException {
    long start = System.nanoTime();
    long matches = 0;
    long sum = 0;
    try (Search<EventMatch> search = drive.search(program, List.of(file))) {
      for (EventMatch match : search) {
        matches++;
        sum += match.lastRow();
      }
    }
    return Timing.since(start, Readings.digest(matches, sum));
  }

  private static String rule(String window) {
    return "PARTITION runner PATTERN (A B+ C) "
        + window
        + " DEFINE A AS (checkpoint = 0) B AS (checkpoint = 1) C AS (checkpoint = 2)";
  }

  /** These predicates exclude each other, so Esper's default mode, its fastest, has our answer. */
  private static String statement(String window) {
    return "select n from Reading match_recognize (partition by runner measures C.number as n pattern (A B+ C) define A as A.checkpoint = 0, B as B.checkpoint = 1, C as C.checkpoint = 2"
        + window
        + ")";
  }
}
