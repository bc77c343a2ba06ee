package io.registor.tools.experiment;

import io.registor.host.Stats;
import io.registor.tools.report.Numbers;
import io.registor.tools.report.Section;
import io.registor.tools.report.SeriesChart;
import io.registor.tools.report.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The paper's Figs. 17 and 18: how little crosses the link, and how fast a link that needs. */
final class IoReduction implements Experiment {
  private static final List<Double> SELECTIVITIES = List.of(0.01, 0.1, 1.0, 3.0, 10.0, 30.0, 100.0);

  /** 4 KiB for each 128 KiB. The paper's searches, which are selective, all come close to it. */
  private static final double PAPER_PERCENT = 3.125;

  private static final int ASIC_MEGAHERTZ = 1000;
  private static final List<String> ASIC =
      List.of(
          "engine.clock_mhz=" + ASIC_MEGAHERTZ,
          "engine.bus_bytes=64",
          "engine.remus=64",
          "engine.data_buffers=32");

  @Override
  public Section run(Lab lab) throws IOException {
    Map<Trial, Double> trials = new LinkedHashMap<>();
    for (double selectivity : SELECTIVITIES) {
      Path file = lab.marked(selectivity);
      for (String profile : List.of("paper", "default")) {
        trials.put(
            new Trial(Trial.Query.lines(Lab.MARK), file, 1, profile, ASIC, true), selectivity);
      }
    }
    lab.runAll(List.copyOf(trials.keySet()));
    Table table =
        new Table(
            "percent_of_lines",
            "profile",
            "transfer_percent",
            "paper_transfer_percent",
            "error_percent",
            "effective_gb_per_s",
            "required_gb_per_s",
            "transfer_kind",
            "throughput_kind");
    SeriesChart ratios =
        new SeriesChart(
            "Bytes to the host for each 100 searched",
            "lines that match, %",
            "transfer ratio, % (measured)",
            SeriesChart.Style.LOG_LINES);
    SeriesChart rates =
        new SeriesChart(
            "A 1 GHz engine with a 64-byte bus, and the link that it needs",
            "lines that match, %",
            "GB/s (modelled)",
            SeriesChart.Style.LOG_LINES);
    trials.forEach(
        (trial, selectivity) -> {
          Stats stats = lab.stats(trial);
          double percent = 100 * stats.transferRatio();
          double effective = Experiment.engineGigabytesPerSecond(stats, ASIC_MEGAHERTZ);
          boolean prototype = trial.profile().equals("paper");
          Double paper = prototype && selectivity <= 1 ? PAPER_PERCENT : null;
          table.add(
              selectivity,
              trial.profile(),
              percent,
              paper,
              Experiment.errorPercent(percent, paper),
              effective,
              effective * stats.transferRatio(),
              MEASURED,
              MODELLED);
          String category = Numbers.rounded(selectivity, 3);
          ratios.add(trial.profile() + " profile", category, percent);
          if (prototype) {
            ratios.add("the paper's floor", category, PAPER_PERCENT);
            rates.add("effective", category, effective);
          }
          rates.add(
              "required, " + trial.profile() + " profile",
              category,
              effective * stats.transferRatio());
        });
    return new Section(
        "io-reduction",
        "Figs. 17 and 18: transfer ratio and required throughput",
        List.of(
            "A share of the lines of "
                + lab.text.description()
                + " is marked, and the drive returns those lines with their numbers. The bytes are counted where they cross the link. The prototype answers each 128 KiB with at least 4 KiB; the default profile sends the results alone.",
            "Effective throughput is the engine's own rate, as in the paper's Fig. 18, and required throughput is that times the transfer ratio. The paper's text gives no figures for them."),
        List.of(ratios, rates),
        table);
  }
}
