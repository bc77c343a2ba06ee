package io.registor.tools.experiment;

import io.registor.host.Program;
import io.registor.host.Registor;
import io.registor.host.Row;
import io.registor.host.Search;
import io.registor.host.Stats;
import io.registor.tools.bench.RequestLog;
import io.registor.tools.report.Section;
import io.registor.tools.report.SeriesChart;
import io.registor.tools.report.Table;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.StringJoiner;

/** From 1 to 10,000 drives as one table, with and without pushdown. */
final class Fleet implements Experiment {
  private static final List<Integer> DRIVES = List.of(1, 3, 10, 30, 100, 300, 1000, 3000, 10_000);
  private static final String QUERY =
      "SELECT url, COUNT(*) WHERE status = 500 AND url RLIKE '^/api/' GROUP BY url";
  private static final List<Integer> TASK_MEBIBYTES = List.of(128, 16 << 10);
  private static final int COPIES = 16;
  private static final int ROUNDS = 5;

  /** One drive's run, and the CPU time of the thread that took its results. */
  private record Run(Stats stats, double hostSeconds) {}

  @Override
  public Section run(Lab lab) throws IOException {
    Path file = lab.write("requests.csv", new byte[0]);
    RequestLog.CSV.write(file, lab.generatedBytes());
    Run run = measure(file);
    Stats stats = run.stats;
    double bytes = stats.bytesSearched();
    Table table =
        new Table(
            "plan", "task_mib", "drives", "seconds", "gb_per_s", "network_gb", "limit", "kind");
    SeriesChart chart =
        new SeriesChart(
            "A filtered count over 1 TB on each drive",
            "drives",
            "GB/s, modelled",
            SeriesChart.Style.LOG_LINES);
    StringJoiner limits =
        new StringJoiner(
            "; ",
            "The coordinator becomes the limit: ",
            ". Larger tasks put that off: set spark.sql.files.maxPartitionBytes.");
    for (boolean pushed : List.of(true, false)) {
      for (int mebibytes : TASK_MEBIBYTES) {
        double taskBytes = mebibytes * (double) (1 << 20);
        FleetModel model =
            pushed
                ? new FleetModel(
                    stats.modelSeconds() / bytes,
                    stats.transferRatio(),
                    run.hostSeconds / bytes,
                    taskBytes)
                : new FleetModel(
                    stats.hostReadSeconds() / bytes, 1, stats.wallSeconds() / bytes, taskBytes);
        String plan = pushed ? "pushdown" : "no pushdown";
        String series = "%s, tasks of %d MiB".formatted(plan, mebibytes);
        for (int drives : DRIVES) {
          Map.Entry<String, Double> limit = model.limit(drives);
          double gigabytes = drives * FleetModel.DRIVE_BYTES / 1e9;
          table.add(
              plan,
              mebibytes,
              drives,
              limit.getValue(),
              gigabytes / limit.getValue(),
              gigabytes * model.movedShare(),
              limit.getKey(),
              MODELLED);
          chart.add(series, drives, gigabytes / limit.getValue());
        }
        OptionalInt from = model.coordinatorLimit(DRIVES.getLast());
        limits.add(
            "with "
                + series
                + (from.isPresent()
                    ? ", from " + from.getAsInt() + " drives"
                    : ", never in this range"));
      }
    }
    return new Section(
        "fleet",
        "A fleet of drives as one table",
        List.of(method(run), assumptions(), limits.toString()),
        List.of(chart),
        table);
  }

  /** The median of some warm runs, by wall time, with one worker. */
  private static Run measure(Path file) throws IOException {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    Program<Row> program = Program.query(QUERY);
    List<Run> runs = new ArrayList<>();
    try (Registor drive = Registor.builder().threads(1).fallback(false).open()) {
      for (int round = 0; round <= ROUNDS; round++) {
        long before = threads.getCurrentThreadCpuTime();
        try (Search<Row> search = drive.search(program, Collections.nCopies(COPIES, file))) {
          search.forEach(_ -> {});
          runs.add(new Run(search.stats(), (threads.getCurrentThreadCpuTime() - before) / 1e9));
        }
      }
    }
    return runs.stream()
        .skip(1)
        .sorted(Comparator.comparingDouble(run -> run.stats.wallSeconds()))
        .toList()
        .get(ROUNDS / 2);
  }

  private static String method(Run run) {
    Stats stats = run.stats;
    double gigabytes = stats.bytesSearched() / 1e9;
    return String.format(
        Locale.ROOT,
        "One drive of the default profile ran %s over %.0f MB of generated requests. Measured: %.3f%% of the bytes crossed its link, taking them cost the host %.3f s of CPU for each GB, and one core of this machine runs the whole query at %.2f GB/s, which is what an executor is taken to do without pushdown. From the drive's timing model: it searches at %.2f GB/s, and sends raw data at %.2f GB/s.",
        QUERY,
        1000 * gigabytes,
        100 * stats.transferRatio(),
        run.hostSeconds / gigabytes,
        gigabytes / stats.wallSeconds(),
        gigabytes / stats.modelSeconds(),
        gigabytes / stats.hostReadSeconds());
  }

  private static String assumptions() {
    return String.format(
        Locale.ROOT,
        "The fleet is modelled, and no such fleet was run. Each drive holds %.0f TB. A server has %d drives and a link of %d Gbit/s, and the servers reach the executors through a spine of %d Gbit/s. There are %d executor cores for each drive. The coordinator, Spark's driver, is assumed to take %.0f ms for each task, one at a time. These stages overlap, so the slowest sets the time. Stragglers, failures, latency and the final merge are left out.",
        FleetModel.DRIVE_BYTES / 1e12,
        FleetModel.DRIVES_PER_SERVER,
        FleetModel.SERVER_GIGABITS,
        FleetModel.SPINE_GIGABITS,
        FleetModel.CORES_PER_DRIVE,
        1000 * FleetModel.TASK_SECONDS);
  }
}
