package io.registor.tools.experiment;

import static java.util.Objects.requireNonNull;

import io.registor.device.profile.Profile;
import io.registor.engine.Hardware;
import io.registor.engine.cycle.Fit;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.regex.Report;
import io.registor.regex.Dialect;
import io.registor.regex.PatternException;
import io.registor.tools.process.CommandException;
import io.registor.tools.report.Chart;
import io.registor.tools.report.Numbers;
import io.registor.tools.report.Section;
import io.registor.tools.report.SeriesChart;
import io.registor.tools.report.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The paper's Figs. 12 to 14: the engine's rate by bus width and clock, and by workload. */
final class Throughput implements Experiment {
  private static final List<Integer> BUSES = List.of(16, 32, 64);
  private static final List<Integer> CLOCKS = List.of(100, 150, 300, 1000);
  private static final List<Double> PMS = List.of(0.0, 0.35, 0.55, 0.75, 0.95);

  /** Fig. 12's GB/s by bus and clock. Fig. 13 has 130 million cycles a GB, which gives the last. */
  private static final Map<List<Integer>, Double> PAPER =
      Map.of(List.of(16, 100), 0.382, List.of(32, 300), 2.3, List.of(32, 1000), 1000 / 130.0);

  private static final double PAPER_BEST_AT_300 = 3.2;

  /** Signatures in the style of an intrusion detector's. */
  private static final List<String> SIGNATURES =
      List.of("/cgi/.{0,40}\\.pl", "USER .{50}", "cmd\\.exe|root\\.exe", "GET .{0,60}%00");

  /** Of the rules that fit, so many are run, evenly spaced. */
  private static final int SAMPLED_RULES = 40;

  /** Searches whose bytes and cycles add up to one rate. */
  private record Workload(
      String name,
      String label,
      List<Trial> trials,
      @Nullable Integer rules,
      @Nullable Double fitPercent) {}

  private final Table table =
      new Table(
          "workload",
          "bus_bytes",
          "clock_mhz",
          "rules",
          "percent_that_fit",
          "million_cycles_per_gb",
          "gb_per_s",
          "paper_gb_per_s",
          "error_percent",
          "kind");

  @Override
  public Section run(Lab lab) throws CommandException, IOException {
    List<Workload> workloads = new ArrayList<>();
    for (double pm : PMS) {
      workloads.add(traffic(lab, pm));
    }
    for (RuleSet set : RuleSet.protomataAndPowerEn(lab)) {
      workloads.add(rules(set));
    }
    workloads.add(
        new Workload(
            "text (Table 5)",
            "text",
            Table5.ROWS.stream().map(row -> row.trial(lab, 300)).toList(),
            Table5.ROWS.size(),
            100.0));
    List<Trial> trials = new ArrayList<>(BUSES.stream().map(bus -> plainWord(lab, bus)).toList());
    workloads.forEach(workload -> trials.addAll(workload.trials));
    lab.runAll(trials);
    return new Section(
        "throughput",
        "Figs. 12 to 14: throughput by bus, clock and workload",
        List.of(
            "These are the rates of the engine alone, from its cycles on the paper profile, as in the paper's simulations. A wider bus has one REMU for each byte. The plain word is searched in "
                + lab.text.description()
                + ".",
            "The paper measured its 382 MB/s on a prototype whose I/O was not yet tuned, and its 32-byte figures are that times six. Its own Table 5 is faster on half that bus. Our model follows Table 5, hence the large errors against Figs. 12 and 13.",
            "In the traffic, each byte leads deeper into a signature with probability Pm. A rule fits if the prototype's REMUs can count its matches; up to "
                + SAMPLED_RULES
                + " of those are run, one at a time. A workload's rate is all its bytes over all its cycles. Of Fig. 14, the paper's text gives only the best rate.",
            lab.rules == null
                ? "The two rule sets here are generated stand-ins, marked * in the chart. Give --rules for the real ones."
                : "The two rule sets are ANMLZoo's (Wadden et al., IISWC 2016)."),
        List.of(byHardware(lab), byWorkload(lab, workloads)),
        table);
  }

  private Chart byHardware(Lab lab) {
    SeriesChart chart =
        new SeriesChart(
            "A plain word, by bus width and clock",
            "clock, MHz",
            "GB/s",
            SeriesChart.Style.LOG_LINES);
    for (int bus : BUSES) {
      for (int clock : CLOCKS) {
        double ours = Experiment.engineGigabytesPerSecond(lab.stats(plainWord(lab, bus)), clock);
        Double paper = PAPER.get(List.of(bus, clock));
        table.add(
            "a plain word",
            bus,
            clock,
            null,
            null,
            clock / ours,
            ours,
            paper,
            Experiment.errorPercent(ours, paper),
            MODELLED);
        chart.add(bus + " bytes, modelled", clock, ours);
        if (paper != null) {
          chart.add(bus + " bytes, the paper", clock, paper);
        }
      }
    }
    return chart;
  }

  private Chart byWorkload(Lab lab, List<Workload> workloads) {
    SeriesChart chart =
        new SeriesChart(
            "Workloads on the 16-byte bus", "workload", "GB/s (modelled)", SeriesChart.Style.BARS);
    double best = 0;
    for (Workload workload : workloads) {
      double bytes =
          workload.trials.stream().mapToLong(trial -> lab.stats(trial).bytesSearched()).sum();
      double cycles =
          workload.trials.stream()
              .mapToLong(trial -> lab.stats(trial).engineCycles().orElseThrow())
              .sum();
      for (int clock : List.of(150, 300)) {
        Double ours = cycles == 0 ? null : bytes / cycles * clock / 1e3;
        table.add(
            workload.name,
            16,
            clock,
            workload.rules,
            workload.fitPercent,
            ours == null ? null : clock / ours,
            ours,
            null,
            null,
            MODELLED);
        if (ours != null) {
          chart.add(clock + " MHz", workload.label, ours);
          best = Math.max(best, ours);
        }
      }
    }
    table.add(
        "the best workload",
        16,
        300,
        null,
        null,
        300 / best,
        best,
        PAPER_BEST_AT_300,
        Experiment.errorPercent(best, PAPER_BEST_AT_300),
        MODELLED);
    return chart;
  }

  private static Trial plainWord(Lab lab, int bus) {
    return Trial.onPrototype(
        Trial.Query.counting("Twain"),
        lab.text.file(),
        "engine.bus_bytes=" + bus,
        "engine.remus=" + bus,
        "engine.data_buffers=" + bus / 2);
  }

  private static Workload traffic(Lab lab, double pm) throws IOException {
    List<Trial> trials = new ArrayList<>();
    for (String signature : SIGNATURES) {
      Trial.Query query = Trial.Query.counting(signature);
      byte[] bytes =
          Traffic.generate(
              requireNonNull(query.compile().listing()), pm, lab.generatedBytes() / 8, lab.seed);
      trials.add(Trial.onPrototype(query, lab.write("traffic-" + pm + "-" + trials.size(), bytes)));
    }
    return new Workload(
        "traffic, Pm = " + Numbers.rounded(pm, 2),
        "Pm " + Numbers.rounded(pm, 2),
        trials,
        SIGNATURES.size(),
        100.0);
  }

  private static Workload rules(RuleSet set) {
    Hardware prototype = new Hardware(Profile.of("paper", List.of()).values(), 0);
    List<Trial.Query> fitting =
        set.rules().stream()
            .map(rule -> new Trial.Query(rule, Dialect.PERL, false, Report.Detail.MATCH_COUNT))
            .filter(query -> fits(query, prototype))
            .toList();
    int count = Math.min(SAMPLED_RULES, fitting.size());
    List<Trial> trials =
        IntStream.range(0, count)
            .mapToObj(
                index ->
                    Trial.onPrototype(fitting.get(index * fitting.size() / count), set.input()))
            .toList();
    return new Workload(
        set.name(),
        set.name().replaceFirst("-like.*", "*"),
        trials,
        set.rules().size(),
        100.0 * fitting.size() / Math.max(1, set.rules().size()));
  }

  private static boolean fits(Trial.Query query, Hardware hardware) {
    try {
      Fit.of(query.compile(), hardware);
      return true;
    } catch (StatusException | PatternException e) {
      return false;
    }
  }
}
