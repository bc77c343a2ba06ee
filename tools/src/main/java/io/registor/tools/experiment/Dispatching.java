package io.registor.tools.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.host.Stats;
import io.registor.tools.report.Numbers;
import io.registor.tools.report.Section;
import io.registor.tools.report.SeriesChart;
import io.registor.tools.report.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** The paper's Fig. 11: candidates that all fall in one lane of the bus. */
final class Dispatching implements Experiment {
  private static final double PAPER_SPEED_UP = 6.7;
  private static final int LINE_BYTES = 32;
  private static final List<String> POLICIES = List.of("fixed", "shuffle", "perfect");
  private static final List<String> PATTERNS =
      List.of(
          "^[0-9]+\\.[0-9]+\\.[0-9]+\\.[0-9]+",
          "^[0-9]{1,3}\\.[0-9]{1,3}\\.[0-9]{1,3}\\.[0-9]{1,3}",
          "^[0-9]+\\.");

  @Override
  public Section run(Lab lab) throws IOException {
    Path file = lab.write("addresses", addresses(lab.generatedBytes() / 4 * 5, lab.seed));
    BiFunction<String, String, Trial> trial =
        (pattern, policy) ->
            Trial.onPrototype(Trial.Query.counting(pattern), file, "engine.dispatch=" + policy);
    lab.runAll(
        PATTERNS.stream()
            .flatMap(pattern -> POLICIES.stream().map(policy -> trial.apply(pattern, policy)))
            .toList());
    Table table =
        new Table(
            "pattern",
            "dispatch",
            "engine_cycles",
            "times_perfect",
            "speed_up",
            "paper_speed_up",
            "error_percent",
            "kind");
    SeriesChart cycles =
        new SeriesChart(
            "Cycles to search lines that each start with an IP address",
            "dispatch",
            "millions of cycles (modelled)",
            SeriesChart.Style.BARS);
    SeriesChart loads =
        new SeriesChart(
            "Load on each REMU, for " + PATTERNS.getFirst(),
            "REMU",
            "busy, % (modelled)",
            SeriesChart.Style.BARS);
    for (String pattern : PATTERNS) {
      ToLongFunction<String> cyclesOf =
          policy -> lab.stats(trial.apply(pattern, policy)).engineCycles().orElseThrow();
      for (String policy : POLICIES) {
        long ours = cyclesOf.applyAsLong(policy);
        double speedUp = (double) cyclesOf.applyAsLong("fixed") / ours;
        Double paper = policy.equals("shuffle") ? PAPER_SPEED_UP : null;
        table.add(
            pattern,
            policy,
            ours,
            (double) ours / cyclesOf.applyAsLong("perfect"),
            speedUp,
            paper,
            Experiment.errorPercent(speedUp, paper),
            MODELLED);
        cycles.add(pattern, policy, ours / 1e6);
      }
    }
    for (String policy : POLICIES) {
      int remu = 0;
      for (Stats.Load load : lab.stats(trial.apply(PATTERNS.getFirst(), policy)).remuLoads()) {
        loads.add(policy, remu++, 100 * load.busyShare());
      }
    }
    return new Section(
        "dispatch",
        "Fig. 11: fixed, shuffled and perfect dispatch",
        List.of(
            "The file has "
                + Numbers.rounded(Files.size(file) / 1e6, 3)
                + " MB of 32-byte lines, so every candidate falls in the first lane of the bus, and fixed dispatch gives one REMU all the work. The speed-up is over fixed dispatch, on the paper profile.",
            "The paper finds the shuffle close to perfect and 6.7 times as fast as fixed dispatch, but does not give its pattern. The speed-up grows with the length of a task, up to the 16 REMUs, so three patterns are shown."),
        List.of(cycles, loads),
        table);
  }

  private static byte[] addresses(int bytes, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder lines = new StringBuilder();
    while (lines.length() < bytes) {
      String address =
          random.ints(4, 0, 256).mapToObj(Integer::toString).collect(Collectors.joining("."));
      lines.append(address + " GET /index.html HTTP/1.1 ok", 0, LINE_BYTES - 1).append('\n');
    }
    return lines.toString().getBytes(UTF_8);
  }
}
