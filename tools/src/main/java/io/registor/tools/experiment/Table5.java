package io.registor.tools.experiment;

import io.registor.protocol.regex.Report;
import io.registor.regex.Dialect;
import io.registor.tools.report.Chart;
import io.registor.tools.report.Section;
import io.registor.tools.report.SeriesChart;
import io.registor.tools.report.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The paper's Table 5 and Fig. 15: twelve patterns over a book. */
final class Table5 implements Experiment {
  /** A pattern, and the paper's GB/s for it. */
  record Row(int number, String pattern, double at150, double at300) {
    private static final String CASE_BLIND = "(?i)";

    Trial trial(Lab lab, int megahertz) {
      Trial.Query query =
          new Trial.Query(
              pattern.replace(CASE_BLIND, ""),
              Dialect.EXTENDED,
              pattern.startsWith(CASE_BLIND),
              Report.Detail.MATCH_COUNT);
      return Trial.onPrototype(query, lab.text.file(), "engine.clock_mhz=" + megahertz);
    }
  }

  static final List<Row> ROWS =
      List.of(
          new Row(1, "Twain", 1.45, 2.91),
          new Row(2, "(?i)Twain", 1.45, 2.91),
          new Row(3, "[a-z]shing", 1.53, 3.07),
          new Row(4, "Huck[a-zA-Z]+|Saw[a-zA-Z]+", 1.53, 3.07),
          new Row(5, "[a-q][^u-z]{13}x", 0.07, 0.14),
          new Row(6, "Tom|Sawyer|Huckleberry|Finn", 1.38, 2.76),
          new Row(7, "(?i)Tom|Sawyer|Huckleberry|Finn", 0.70, 1.39),
          new Row(8, "Tom.{10,25}river|river.{10,25}Tom", 1.45, 2.91),
          new Row(9, "[a-zA-Z]+ing", 1.45, 2.89),
          new Row(10, "\\s[a-zA-Z]{0,12}ing\\s", 0.29, 0.57),
          new Row(11, "([A-Za-z]awyer|[A-Za-z]inn)\\s", 0.21, 0.42),
          new Row(12, "[\"'][^\"']{0,30}[?!\\.][\"']", 1.38, 2.77));

  private static final List<Integer> CLOCKS = List.of(300, 150);

  @Override
  public Section run(Lab lab) throws IOException {
    lab.runAll(
        ROWS.stream().flatMap(row -> CLOCKS.stream().map(clock -> row.trial(lab, clock))).toList());
    Table table =
        new Table(
            "number",
            "pattern",
            "clock_mhz",
            "matches",
            "gb_per_s",
            "paper_gb_per_s",
            "error_percent",
            "bottleneck",
            "kind");
    List<Chart> charts = new ArrayList<>();
    for (int clock : CLOCKS) {
      SeriesChart chart =
          new SeriesChart(
              "Throughput for the patterns of Table 5, at " + clock + " MHz",
              "pattern",
              "GB/s",
              SeriesChart.Style.BARS);
      for (Row row : ROWS) {
        Trial.Outcome outcome = lab.outcome(row.trial(lab, clock));
        double ours = Experiment.gigabytesPerSecond(outcome.stats());
        double paper = clock == 300 ? row.at300 : row.at150;
        table.add(
            row.number,
            row.pattern,
            clock,
            outcome.totals().matches(),
            ours,
            paper,
            Experiment.errorPercent(ours, paper),
            outcome.stats().bottleneck(),
            MODELLED);
        chart.add("Registor, modelled", row.number, ours);
        chart.add("the paper", row.number, paper);
      }
      charts.add(chart);
    }
    return new Section(
        "table5",
        "Table 5 and Fig. 15: text processing",
        List.of(
            "Each pattern's matches are counted on the paper profile, in cycle fidelity. Throughput is the bytes searched over the modelled time, flash and link included. The paper searched Mark Twain's works; this run searched "
                + lab.text.description()
                + ".",
            "The model's three calibration constants were chosen with this table in view, so it shows the fit and is no independent test."),
        charts,
        table);
  }
}
