package io.registor.tools.bench;

import io.registor.tools.process.CommandException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The Spark data source beside Spark's own CSV and text readers, in one session. */
final class SparkBench {
  private static final double SELECTIVE_RATIO = 5;
  private static final double FULL_RATIO = 0.8;
  private static final double MAX_MOVED_PERCENT = 1;
  private static final int EMPTY_TASKS = 1000;
  private static final int MEGABYTES_PER_REHEARSAL = 40;
  private static final int REHEARSAL_BYTES = 10_000_000;

  /** Each statement is run until it has taken this long for each MB, and at least once. */
  private static final double WARM_UP_SECONDS_PER_MEGABYTE = 0.006;

  private static final String COLUMNS =
      "(ip STRING, time STRING, method STRING, url STRING, status INT, bytes BIGINT, referer STRING, agent STRING)";

  /** A full scan hashes every column, which no source can push down. */
  private record Case(String title, String input, boolean selective, String sql) {}

  private static final List<Case> CASES =
      List.of(
          new Case(
              "CSV, one address",
              "csv",
              true,
              "SELECT count(*), bit_xor(hash(*)) FROM %s WHERE ip = '"
                  + RequestLog.RARE_ADDRESS
                  + "'"),
          new Case(
              "CSV, status and RLIKE, grouped",
              "csv",
              true,
              "SELECT count(*), bit_xor(hash(*)) FROM (SELECT url, count(*) FROM %s WHERE status = 500 AND url RLIKE '^/api/' GROUP BY url)"),
          new Case("CSV, full scan", "csv", false, "SELECT bit_xor(hash(*)) FROM %s"),
          new Case(
              "text, LIKE",
              "text",
              true,
              "SELECT count(*), bit_xor(hash(*)) FROM %s WHERE value LIKE '%%"
                  + RequestLog.RARE_ADDRESS
                  + "%%'"),
          new Case(
              "text, RLIKE",
              "text",
              true,
              "SELECT count(*), bit_xor(hash(*)) FROM %s WHERE value RLIKE ',50[03],.*"
                  + RequestLog.CRAWLER
                  + "'"),
          new Case("text, full scan", "text", false, "SELECT bit_xor(hash(*)) FROM %s"));

  private final Path home;
  private final Path scratch;
  private final Race race;
  private final Sheet sheet;

  SparkBench(Path home, Path scratch, Race race, Sheet sheet) {
    this.home = home;
    this.scratch = scratch;
    this.race = race;
    this.sheet = sheet;
  }

  void run(int megabytes) throws CommandException, IOException {
    if (!SparkProcess.build(home)) {
      throw new CommandException("the connector could not be built; try: " + SparkProcess.BUILD);
    }
    Path file = scratch.resolve("requests.csv");
    RequestLog.CSV.write(file, megabytes * 1_000_000L);
    Path small = scratch.resolve("small.csv");
    RequestLog.CSV.write(small, REHEARSAL_BYTES);
    sheet.line(Bench.machine());
    try (SparkProcess spark = SparkProcess.start(home, scratch)) {
      // The JIT takes far longer over Spark's planner than over any reader, and shares the cores.
      declare(spark, small);
      for (int round = 0; round < megabytes / MEGABYTES_PER_REHEARSAL; round++) {
        for (Case each : CASES) {
          spark.run(each.sql.formatted("our_" + each.input));
          spark.run(each.sql.formatted("spark_" + each.input));
        }
      }
      declare(spark, file);
      sheet.table(
          "Warm queries over "
              + megabytes
              + " MB of generated requests, in one Spark session on all cores, with the embedded drive. Times are measured, from SQL to collected rows:",
          List.of("Query", "Registor ms", "Spark's reader ms", "Times as fast", "Bytes moved"));
      for (Case each : CASES) {
        measure(spark, each, megabytes);
      }
      String tasks =
          "SELECT max(id) FROM range(0, %d, 1, %<d)"
              .formatted(Math.min(EMPTY_TASKS, 10 * megabytes));
      spark.run(tasks);
      double millis =
          1000 * spark.run(tasks).timing().seconds() / Math.min(EMPTY_TASKS, 10 * megabytes);
      sheet.paragraph(
          "Spark takes " + Sheet.decimal(millis, 1) + " ms for each task that reads nothing.");
    }
  }

  private void measure(SparkProcess spark, Case query, int megabytes) throws IOException {
    String ourSql = query.sql.formatted("our_" + query.input);
    String theirSql = query.sql.formatted("spark_" + query.input);
    SparkProcess.Answer warm = warmUp(spark, ourSql, megabytes);
    warmUp(spark, theirSql, megabytes);
    List<Timing> medians =
        race.medians(List.of(() -> spark.run(ourSql).timing(), () -> spark.run(theirSql).timing()));
    Timing ours = medians.getFirst();
    Timing theirs = medians.getLast();
    boolean right = sheet.checkOurs(ours, theirs.count());
    double ratio = theirs.seconds() / ours.seconds();
    double percent = 100.0 * warm.bytesMoved() / warm.bytesSearched();
    String moved = Sheet.decimal(percent, query.selective ? 3 : 0) + "%";
    sheet.row(
        List.of(
            query.title,
            ours.milliseconds() + (right ? "" : " (wrong)"),
            theirs.milliseconds(),
            Sheet.decimal(ratio, 1),
            moved));
    double target = query.selective ? SELECTIVE_RATIO : FULL_RATIO;
    sheet.target(
        query.title,
        "at least " + Sheet.decimal(target, 1) + " times as fast",
        Sheet.decimal(ratio, 2),
        right && ratio >= target);
    if (query.selective) {
      sheet.target(query.title + ": bytes moved", "under 1%", moved, percent < MAX_MOVED_PERCENT);
    }
  }

  private static SparkProcess.Answer warmUp(SparkProcess spark, String sql, int megabytes)
      throws IOException {
    long start = System.nanoTime();
    SparkProcess.Answer answer;
    do {
      answer = spark.run(sql);
    } while (System.nanoTime() - start < 1e9 * WARM_UP_SECONDS_PER_MEGABYTE * megabytes);
    return answer;
  }

  private static void declare(SparkProcess spark, Path file) throws IOException {
    String path = "path '" + file.toString().replace("\\", "\\\\").replace("'", "\\'") + "'";
    spark.run(
        "CREATE OR REPLACE TEMPORARY VIEW spark_csv %s USING csv OPTIONS (%s, header true)"
            .formatted(COLUMNS, path));
    spark.run(
        "CREATE OR REPLACE TEMPORARY VIEW our_csv %s USING registor OPTIONS (%s, header true, input 'csv')"
            .formatted(COLUMNS, path));
    spark.run(
        "CREATE OR REPLACE TEMPORARY VIEW spark_text USING text OPTIONS (%s)".formatted(path));
    spark.run(
        "CREATE OR REPLACE TEMPORARY VIEW our_text USING registor OPTIONS (%s, input 'text')"
            .formatted(path));
  }
}
