package io.registor.tools.experiment;

import io.registor.host.Stats;
import io.registor.tools.report.Section;
import io.registor.tools.report.SeriesChart;
import io.registor.tools.report.Table;
import java.io.IOException;
import java.util.List;

/** Joules per GB, from the watts of the paper's Table 6 and modelled time. */
final class Energy implements Experiment {
  private static final double DRIVE_WATTS = 15.24;

  /** The search engine's part of that. */
  private static final double ENGINE_WATTS = 0.119;

  @Override
  public Section run(Lab lab) throws IOException {
    lab.runAll(Table5.ROWS.stream().map(row -> row.trial(lab, 300)).toList());
    Table table =
        new Table(
            "number",
            "pattern",
            "drive_j_per_gb",
            "paper_j_per_gb",
            "error_percent",
            "engine_j_per_gb",
            "read_to_host_j_per_gb",
            "kind");
    SeriesChart chart =
        new SeriesChart(
            "The drive's energy for the patterns of Table 5, at 300 MHz",
            "pattern",
            "J/GB",
            SeriesChart.Style.BARS);
    for (Table5.Row row : Table5.ROWS) {
      Stats stats = lab.stats(row.trial(lab, 300));
      double secondsPerGigabyte = 1 / Experiment.gigabytesPerSecond(stats);
      double ours = DRIVE_WATTS * secondsPerGigabyte;
      double paper = DRIVE_WATTS / row.at300();
      double reading =
          (DRIVE_WATTS - ENGINE_WATTS) * stats.hostReadSeconds() * 1e9 / stats.bytesSearched();
      table.add(
          row.number(),
          row.pattern(),
          ours,
          paper,
          Experiment.errorPercent(ours, paper),
          ENGINE_WATTS * secondsPerGigabyte,
          reading,
          MODELLED);
      chart.add("search, modelled", row.number(), ours);
      chart.add("search, from the paper", row.number(), paper);
      chart.add("read to the host, modelled", row.number(), reading);
    }
    return new Section(
        "energy",
        "Table 6: energy",
        List.of(
            "The prototype draws 15.24 W, of which the search engine takes 0.119 W. Ours is that power for the modelled time of searching "
                + lab.text.description()
                + "; the paper's is that power over its Table 5 rate. Power is taken to be the same at any clock and load.",
            "Reading to the host counts the drive alone. The host's energy for the search that would follow is left out, since the paper gives none."),
        List.of(chart),
        table);
  }
}
