package io.registor.spark;

import static io.registor.spark.Sparks.plan;
import static io.registor.spark.Sparks.read;
import static io.registor.spark.Sparks.registor;
import static io.registor.spark.Sparks.rows;
import static io.registor.spark.Sparks.splitsOf;
import static io.registor.spark.runner.SqlRunner.metric;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.execution.datasources.v2.BatchScanExec;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Three daemons as one table. */
class FleetTest {
  private static final int ROWS = 100_000;
  private static final List<Daemon> DAEMONS = new ArrayList<>();

  /** Run by a task, once, when it has had some rows. */
  private static final AtomicReference<Callable<?>> MISHAP = new AtomicReference<>();

  @TempDir static Path folder;

  @BeforeAll
  static void serve() throws IOException {
    for (int drive = 0; drive < 3; drive++) {
      StringBuilder csv = new StringBuilder("id,status,url,agent\n");
      for (int id = drive * ROWS; id < (drive + 1) * ROWS; id++) {
        csv.append(
                id
                    + ","
                    + (id % 101 == 0 ? 500 : 200)
                    + (id % 3 == 0 ? ",/api/" : ",/web/")
                    + id % 7
                    + ",")
            .repeat("browser ", 25)
            .append('\n');
      }
      Files.writeString(
          Files.createDirectories(folder.resolve(drive + "/logs")).resolve("a.csv"), csv);
      DAEMONS.add(new Daemon(folder.resolve(Integer.toString(drive))));
    }
  }

  @AfterAll
  static void stop() {
    DAEMONS.forEach(Daemon::close);
  }

  private static DataFrameReader fleet() {
    return registor(
        "drives",
        DAEMONS.stream().map(Daemon::url).collect(Collectors.joining(",")),
        "input",
        "csv");
  }

  private static Dataset<Row> withSchema(DataFrameReader reader) {
    return reader.schema("id INT, status INT, url STRING, agent STRING").load("/logs/*.csv");
  }

  /** Every row, with a mishap in the middle of the first drive's. */
  private static Dataset<Row> scanWith(DataFrameReader reader, Callable<?> mishap) {
    MISHAP.set(mishap);
    FilterFunction<Row> trigger =
        row -> {
          Callable<?> due = row.getInt(0) == 10_000 ? MISHAP.getAndSet(null) : null;
          if (due != null) {
            due.call();
          }
          return true;
        };
    return withSchema(reader)
        .filter(trigger)
        .selectExpr("count(*)", "count(DISTINCT id)", "sum(id)");
  }

  @Test
  void theDrivesFilterAndCount() throws Exception {
    UnaryOperator<Dataset<Row>> example =
        table -> table.where("status = 500 AND url RLIKE '^/api/'").groupBy("url").count();
    try (AutoCloseable _ = splitsOf(8 << 20)) {
      Dataset<Row> query = example.apply(fleet().load("/logs/*.csv"));
      assertThat(rows(query))
          .hasSize(7)
          .isEqualTo(rows(example.apply(read("csv", "header", "true").load(folder + "/*/logs"))));
      assertThat(plan(query))
          .contains(
              "status = 500",
              "registor_rlike(url, '^/api/')",
              "PushedAggregates: [COUNT(*)], PushedGroupBy: [url]")
          .doesNotContain("Filter ");
      long stored = 3 * Files.size(folder.resolve("1/logs/a.csv"));
      assertThat((double) metric(query, "bytesSearched")).isBetween(0.99 * stored, 1.3 * stored);
      assertThat(metric(query, "bytesMoved")).isBetween(1L, stored / 100);
    }
  }

  @Test
  void rowsAndPartitionsKnowTheirDrive() {
    Dataset<Row> table = withSchema(fleet());
    assertThat(rows(table.groupBy("_drive", "_file").count()))
        .containsExactlyInAnyOrderElementsOf(
            DAEMONS.stream()
                .map(daemon -> "[" + daemon.url() + ",/logs/a.csv," + ROWS + "]")
                .toList());
    BatchScanExec scan =
        (BatchScanExec) table.queryExecution().executedPlan().collectLeaves().head();
    assertThat(scan.supportsColumnar()).isTrue();
    assertThat(scan.inputRDD().preferredLocations(scan.inputRDD().partitions()[0]).mkString())
        .isEqualTo("127.0.0.1");
  }

  @Test
  void aDaemonIsKilledAndRestartedDuringTheJob() {
    Dataset<Row> query =
        scanWith(
            fleet(),
            () -> {
              DAEMONS.getFirst().close();
              return Thread.ofPlatform()
                  .start(
                      new FutureTask<>(
                          () -> {
                            DAEMONS.getFirst().start();
                            return null;
                          }));
            });
    long all = 3L * ROWS;
    assertThat(rows(query))
        .containsExactly("[" + all + "," + all + "," + all * (all - 1) / 2 + "]");
    assertThat(metric(query, "reconnects")).isPositive();
  }

  @Test
  void aDriveThatStaysDownFailsTheJobWithItsAddress() throws IOException {
    Daemon lost = DAEMONS.getFirst();
    Dataset<Row> query =
        scanWith(
            fleet().option("retrySeconds", 1),
            () -> {
              lost.close();
              return null;
            });
    try {
      assertThatThrownBy(query::collectAsList).hasMessageContaining(lost.url() + ": gave up");
      assertThatThrownBy(() -> withSchema(fleet().option("retrySeconds", 0)))
          .hasMessageContaining(lost.url());
    } finally {
      lost.close();
      lost.start();
    }
  }
}
