package io.registor.tools.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.registor.device.profile.Profile;
import io.registor.engine.Hardware;
import io.registor.engine.hawk.Shards;
import io.registor.host.Fidelity;
import io.registor.host.Program;
import io.registor.host.Registor;
import io.registor.host.Row;
import io.registor.host.RowFormat;
import io.registor.host.Search;
import io.registor.tools.experiment.HawkData.Workload;
import io.registor.tools.report.Chart;
import io.registor.tools.report.Numbers;
import io.registor.tools.report.Section;
import io.registor.tools.report.SeriesChart;
import io.registor.tools.report.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The HAWK paper's throughput, its choice between instances and width, and its Table II. */
final class Hawk implements Experiment {
  /** A width, with Table II's storage for one automaton and for all, which it calls KB and MB. */
  private record Width(int bytes, double paperKilobits, double paperMegabits) {}

  private static final List<Width> WIDTHS =
      List.of(
          new Width(1, 74.8, 0.6),
          new Width(2, 69.6, 1.11),
          new Width(4, 33.5, 1.07),
          new Width(8, 16.5, 1.06),
          new Width(16, 16.4, 2.1),
          new Width(32, 32.8, 8.4));
  private static final int WIDEST = 32;
  private static final int ASIC_MHZ = 1000;
  private static final int PATTERNS_PER_INSTANCE = 128;
  private static final int DRAWS = 9;
  private static final String RATE = "GB/s (modelled)";

  private final Table table =
      new Table(
          "figure", "workload", "instances", "width", "ours", "paper", "error_percent", "kind");

  @Override
  public Section run(Lab lab) throws IOException {
    int bytes = lab.generatedBytes() / 4;
    HawkData data = new HawkData(bytes, lab.seed);
    List<Chart> charts =
        List.of(
            byWidth(lab, data),
            byData(lab, data),
            instancesAgainstWidth(lab, new HawkData(bytes / 4, lab.seed)),
            storage(lab.seed));
    return new Section(
        "hawk",
        "HAWK: throughput, width and storage",
        List.of(
            "This section's paper is \"HAWK: Hardware Support for Unstructured Log Processing\". Each workload is "
                + Numbers.rounded(bytes / 1e6, 3)
                + " MB of generated lines of a kind that it uses, and the count that comes out of the model is checked against the generator's. Rates are the engine's alone, at 1 GHz unless they say otherwise: the paper reads from memory, and a drive's flash is slower.",
            "With 32 bytes a cycle to spend, narrow instances can each take a part of the data, or together a query with more patterns. An instance holds 128, so each further 128 take one away from the data. A bar is missing where the query does not fit. These files are a quarter of the size.",
            "Storage is provisioned as in the paper: for 128 words, with the states of the largest automaton rounded up to a power of two. An entry has two next states and 128 bits for each byte of width. Our words are generated, and the states are the median of nine draws. Table II is headed KB and MB, but at all six widths its figures are those of such a table in bits, so we read it in bits; read in bytes, ours are an eighth of them."),
        charts,
        table);
  }

  private Chart byWidth(Lab lab, HawkData data) throws IOException {
    SeriesChart chart =
        new SeriesChart("Throughput by width", "W, bytes a cycle", RATE, SeriesChart.Style.BARS);
    Map<String, Workload> workloads = new LinkedHashMap<>();
    workloads.put("single pattern", data.singlePattern(1));
    workloads.put("128 patterns", data.multiplePatterns(PATTERNS_PER_INSTANCE));
    workloads.put("complex predicates", data.complexPredicates(1));
    for (Map.Entry<String, Workload> entry : workloads.entrySet()) {
      for (Width width : WIDTHS) {
        double rate = bytesPerCycle(lab, entry.getValue(), width.bytes(), 1, 1);
        add("GB/s", entry.getKey(), 1, width.bytes(), rate, (double) width.bytes());
        chart.add(entry.getKey(), width.bytes(), rate);
      }
    }
    add(
        "GB/s at 100 MHz",
        "64 patterns",
        1,
        4,
        bytesPerCycle(lab, data.multiplePatterns(64), 4, 1, 1) / 10,
        0.4);
    return chart;
  }

  private Chart byData(Lab lab, HawkData data) throws IOException {
    SeriesChart chart =
        new SeriesChart(
            "Figs. 6 and 8: throughput by selectivity, at W = 32",
            "lines that match, %",
            RATE,
            SeriesChart.Style.BARS);
    for (double percent : List.of(0.01, 0.1, 1.0, 10.0, 100.0)) {
      String share = Numbers.rounded(percent, 3);
      for (boolean single : List.of(true, false)) {
        String name = single ? "single pattern" : "complex predicates";
        double rate =
            bytesPerCycle(
                lab,
                single ? data.singlePattern(percent) : data.complexPredicates(percent),
                WIDEST,
                1,
                1);
        add(
            "GB/s",
            name + " in " + share + "% of lines",
            1,
            WIDEST,
            rate,
            percent <= 10 ? Double.valueOf(WIDEST) : null);
        chart.add(name, share, rate);
      }
    }
    return chart;
  }

  private Chart instancesAgainstWidth(Lab lab, HawkData data) throws IOException {
    SeriesChart chart =
        new SeriesChart(
            "Instances against width", "instances x width", RATE, SeriesChart.Style.BARS);
    for (int shards : List.of(1, 4, 16)) {
      String name = shards * PATTERNS_PER_INSTANCE + " patterns";
      Workload workload = data.multiplePatterns(shards * PATTERNS_PER_INSTANCE);
      for (Width width : WIDTHS) {
        int instances = WIDEST / width.bytes();
        if (instances >= shards) {
          double rate = bytesPerCycle(lab, workload, width.bytes(), shards, instances / shards);
          add(
              "GB/s",
              name,
              instances,
              width.bytes(),
              rate,
              shards == 1 ? Double.valueOf(WIDEST) : null);
          chart.add(name, instances + " x " + width.bytes(), rate);
        }
      }
    }
    return chart;
  }

  private Chart storage(long seed) throws IOException {
    SeriesChart chart =
        new SeriesChart(
            "Table II: storage of one bit-split automaton",
            "W, bytes a cycle",
            "kbit",
            SeriesChart.Style.BARS);
    for (Width width : WIDTHS) {
      Shards.Storage storage = medianStorage(width.bytes(), seed);
      double kilobits = storage.provisionedBytes() * Byte.SIZE / 1e3;
      add("states of the largest automaton", "128 words", 1, width.bytes(), storage.states(), null);
      add(
          "kbit for each automaton",
          "128 words",
          1,
          width.bytes(),
          kilobits,
          width.paperKilobits());
      add(
          "Mbit for all automata",
          "128 words",
          1,
          width.bytes(),
          kilobits * storage.automata() / 1e3,
          width.paperMegabits());
      chart.add("ours (modelled)", width.bytes(), kilobits);
      chart.add("the paper", width.bytes(), width.paperKilobits());
    }
    return chart;
  }

  /** One draw of words can fall on either side of a power of two. */
  private static Shards.Storage medianStorage(int width, long seed) throws IOException {
    Hardware hardware =
        new Hardware(Profile.of("default", List.of("engine.bus_bytes=" + width)).values(), seed);
    HawkData data = new HawkData(0, seed);
    List<Shards.Storage> draws = new ArrayList<>();
    while (draws.size() < DRAWS) {
      List<String> words = data.words(PATTERNS_PER_INSTANCE);
      draws.add(
          Shards.storageFor(words.stream().map(word -> word.getBytes(UTF_8)).toList(), hardware));
    }
    draws.sort(Comparator.comparingInt(Shards.Storage::states));
    return draws.get(DRAWS / 2);
  }

  private void add(
      String figure,
      String workload,
      int instances,
      int width,
      double ours,
      @Nullable Double paper) {
    table.add(
        figure,
        workload,
        instances,
        width,
        ours,
        paper,
        Experiment.errorPercent(ours, paper),
        MODELLED);
  }

  /**
   * Which is GB/s at 1 GHz. The lines are cut into parts, each for its own group of instances, and
   * the slowest group sets the time.
   */
  private static double bytesPerCycle(
      Lab lab, Workload workload, int width, int instances, int groups) throws IOException {
    Program<Row> program =
        Program.query(workload.sql(), RowFormat.detect().delimiter("|").header(false));
    List<String> lines = workload.lines();
    long bytes = 0;
    long cycles = 0;
    long matches = 0;
    try (Registor drive =
        Registor.builder()
            .fidelity(Fidelity.CYCLE)
            .fallback(false)
            .set("engine.clock_mhz", ASIC_MHZ)
            .set("engine.bus_bytes", width)
            .set("hawk.instances", instances)
            .open()) {
      for (int group = 0; group < groups; group++) {
        List<String> part =
            lines.subList(lines.size() * group / groups, lines.size() * (group + 1) / groups);
        Path file = lab.write("hawk", (String.join("\n", part) + "\n").getBytes(UTF_8));
        try (Search<Row> search = drive.search(program, List.of(file))) {
          for (Row row : search) {
            matches += Long.parseLong(requireNonNull(row.values().getFirst()));
          }
          bytes += search.stats().bytesSearched();
          cycles = Math.max(cycles, search.stats().engineCycles().orElseThrow());
        }
      }
    }
    if (matches != workload.matches()) {
      throw new IOException("HAWK counted " + matches + " lines of " + workload.matches());
    }
    return (double) bytes / cycles;
  }
}
