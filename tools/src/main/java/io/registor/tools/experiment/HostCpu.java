package io.registor.tools.experiment;

import io.registor.device.profile.Presets;
import io.registor.engine.runtime.SearchRuntime;
import io.registor.host.internal.Session;
import io.registor.host.internal.SessionOptions;
import io.registor.tools.process.CommandException;
import io.registor.tools.report.Section;
import io.registor.tools.report.SeriesChart;
import io.registor.tools.report.Table;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** The paper's Fig. 16: what a search costs the host's processor, offloaded and not. */
final class HostCpu implements Experiment {
  private static final int ROUNDS = 5;
  private static final List<String> PATTERNS = List.of("Twain", "[a-zA-Z]+ing");

  /** The paper's share of a core over its GB/s, for Registor and for grep. */
  private static final double PAPER_OFFLOADED = 0.1190 / 0.382;

  private static final double PAPER_ON_HOST = 0.7009 / 0.214;

  private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();

  @Override
  public Section run(Lab lab) throws CommandException, IOException {
    if (!threads.isThreadCpuTimeSupported()) {
      throw new CommandException("this JVM cannot tell a thread's CPU time");
    }
    Table table = new Table("pattern", "figure", "ours", "paper", "error_percent", "kind");
    SeriesChart chart =
        new SeriesChart(
            "Host CPU time of an offloaded search, against the same search on the host",
            "pattern",
            "% of the search on the host",
            SeriesChart.Style.BARS);
    for (String pattern : PATTERNS) {
      Trial trial =
          new Trial(
              Trial.Query.counting(pattern),
              lab.text.file(),
              lab.steadyCopies(),
              Presets.DEFAULT,
              List.of(),
              false);
      double offloaded = secondsPerGigabyte(trial, SessionOptions.Placement.DRIVE_ONLY);
      double onHost = secondsPerGigabyte(trial, SessionOptions.Placement.HOST_ONLY);
      double saved = 100 * (1 - offloaded / onHost);
      double paperSaved = 100 * (1 - PAPER_OFFLOADED / PAPER_ON_HOST);
      table.add(
          pattern, "offloaded, CPU seconds per GB", offloaded, PAPER_OFFLOADED, null, MEASURED);
      table.add(pattern, "on the host, CPU seconds per GB", onHost, PAPER_ON_HOST, null, MEASURED);
      table.add(
          pattern,
          "CPU time saved, %",
          saved,
          paperSaved,
          Experiment.errorPercent(saved, paperSaved),
          MEASURED);
      chart.add("Registor, measured", pattern, 100 * offloaded / onHost);
      chart.add("the paper, for a plain string", pattern, 100 * PAPER_OFFLOADED / PAPER_ON_HOST);
      lab.progress.show(PATTERNS.indexOf(pattern) + 1, PATTERNS.size());
    }
    return new Section(
        "cpu",
        "Fig. 16: the host's CPU time",
        List.of(
            "This is the CPU time of the host's threads on this machine, as the median of "
                + ROUNDS
                + " warm counts in "
                + lab.steadyCopies()
                + " copies of "
                + lab.text.description()
                + ". Offloaded, those are the thread that sends commands and takes results. On the host, they include the workers that search the raw data. The emulated drive's own threads never count.",
            "The paper reports 11.90% of a core at 382 MB/s for Registor, and 70.09% at 214 MB/s for grep, which give its seconds per GB. Its host, its grep and its kernel's I/O path all differ from ours, so only the saving is comparable."),
        List.of(chart),
        table);
  }

  private double secondsPerGigabyte(Trial trial, SessionOptions.Placement placement)
      throws IOException {
    Set<Thread> earlier = Thread.getAllStackTraces().keySet();
    double[] rounds = new double[ROUNDS];
    try (Session session = Session.open(SessionOptions.DEFAULT.withPlacement(placement))) {
      trial.runIn(session);
      for (int round = 0; round < ROUNDS; round++) {
        long before = hostNanos(placement, earlier);
        long bytes = trial.runIn(session).stats().bytesSearched();
        rounds[round] = (double) (hostNanos(placement, earlier) - before) / bytes;
      }
    }
    Arrays.sort(rounds);
    return rounds[ROUNDS / 2];
  }

  /** This thread's time and, where they work for the host, that of the session's workers. */
  private long hostNanos(SessionOptions.Placement placement, Set<Thread> earlier) {
    long nanos = threads.getCurrentThreadCpuTime();
    if (placement == SessionOptions.Placement.HOST_ONLY) {
      for (Thread thread : Thread.getAllStackTraces().keySet()) {
        if (thread.getName().startsWith(SearchRuntime.THREAD_PREFIX) && !earlier.contains(thread)) {
          nanos += threads.getThreadCpuTime(thread.threadId());
        }
      }
    }
    return nanos;
  }
}
