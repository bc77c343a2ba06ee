package io.registor.tools.experiment;

import io.registor.engine.dict.StateVisits;
import io.registor.host.internal.dict.HostDictionary;
import io.registor.host.internal.dict.Recipe;
import io.registor.protocol.dict.DictionaryProgram;
import io.registor.protocol.dict.Literals;
import io.registor.query.dict.Reading;
import io.registor.query.dict.WordList;
import io.registor.tools.report.Numbers;
import io.registor.tools.report.Section;
import io.registor.tools.report.SeriesChart;
import io.registor.tools.report.Table;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Wang and Prasanna's Table 2 and Figs. 3 and 7 to 9, for their four scenarios. */
final class HotStates implements Experiment {
  private static final int MEGAHERTZ = 200;
  private static final int WORDS = 20_000;
  private static final int SIGNATURES = 10_000;
  private static final int CORES = 2;
  private static final int THREADS = 32;
  private static final int ON_CHIP = 1024;
  private static final int PACKET_BYTES = 1500;
  private static final int PACKETS_PER_TEXT = 3;

  /**
   * What the paper's text says of it.
   *
   * @param shallowPercent of the visits, to the states of levels 0 and 1
   * @param twoCores Gb/s with many threads
   * @param fourCores the same
   */
  private record Paper(double shallowPercent, double twoCores, @Nullable Double fourCores) {}

  private final Table table =
      new Table(
          "scenario",
          "figure",
          "cores",
          "threads",
          "hot_states",
          "ours",
          "paper",
          "error_percent",
          "kind");
  private final SeriesChart visits =
      new SeriesChart(
          "Fig. 3: visits to the most visited states",
          "states",
          "share of visits, %",
          SeriesChart.Style.LINES);
  private final SeriesChart byThreads =
      rates("Fig. 7: two cores, 1,024 states on the chip", "virtual threads of a core");
  private final SeriesChart byCores =
      rates("Figs. 8 and 9: 1,024 states on the chip in all", "cores");
  private final SeriesChart bySize = rates("Two cores of 32 threads", "states on the chip");

  @Override
  public Section run(Lab lab) throws IOException {
    int size = lab.generatedBytes() / 4;
    byte[] bible = bible();
    byte[] whole = bible.length >= size ? bible : Files.readAllBytes(lab.text.file());
    byte[] text = cycled(whole, size);
    Random random = new Random(lab.seed);
    byte[] noise = new byte[size];
    random.nextBytes(noise);
    byte[] traffic = noise.clone();
    for (int at = 0; at < size; at += PACKETS_PER_TEXT * PACKET_BYTES) {
      System.arraycopy(text, at, traffic, at, Math.min(PACKET_BYTES, size - at));
    }
    WordList words = WordList.of("words", EnglishWords.of(whole, WORDS, lab.seed));
    WordList signatures =
        WordList.of(
            "signatures", Stream.generate(() -> signature(random)).limit(SIGNATURES).toList());
    scenario(lab, "full-text search", words, text, new Paper(46.79, 3, null));
    scenario(lab, "network monitor", words, traffic, new Paper(81.46, 3.2, 5.5));
    scenario(lab, "intrusion detection", signatures, traffic, new Paper(89.84, 3.2, null));
    scenario(lab, "virus scanning", signatures, noise, new Paper(88.39, 3, null));
    return new Section(
        "hot-states",
        "Large dictionaries: hot states, cores and virtual threads",
        List.of(
            "The paper here is Wang and Prasanna's \"Multi-Core Architecture on FPGA for Large Dictionary String Matching\". The text is from "
                + (bible.length >= size
                    ? "the King James Bible"
                    : lab.text.description() + ", since Debian's bible-kjv is not installed")
                + ". The 20,000 words are its own, filled up with "
                + EnglishWords.fillerName()
                + ". The 10,000 signatures are 4 to 10 random bytes. The paper's capture is not published: our traffic is one packet of that text to two of random bytes, which stand for compressed content.",
            "Each input has "
                + Numbers.rounded(size / 1e6, 3)
                + " MB. Visits are counted over all of it. For the rates, its first half trains the automaton and its second is searched, at 200 MHz. The paper says that the top 1,000 states take over 85% of the visits, that two cores reach about 3 Gb/s, and that beyond two cores for text, or four for traffic, the rate falls, since the buffers shrink and DRAM is the limit."),
        List.of(visits, byThreads, byCores, bySize),
        table);
  }

  private void scenario(Lab lab, String name, WordList list, byte[] input, Paper paper)
      throws IOException {
    int half = input.length / 2;
    Recipe recipe = new Recipe();
    recipe.add(list);
    recipe.read(Reading.BYTES);
    recipe.trainOn(new ByteArrayInputStream(input, 0, half));
    HostDictionary dictionary = recipe.build();
    countVisits(
        name,
        ((DictionaryProgram.Anywhere) dictionary.compiled().target()).literals(),
        input,
        paper);
    Path file = lab.write("hot-states", Arrays.copyOfRange(input, half, input.length));
    Map<List<Integer>, Double> rates = new LinkedHashMap<>();
    for (int threads : List.of(2, 4, 8, 16, THREADS, 64)) {
      byThreads.add(name, threads, rate(rates, dictionary, file, List.of(CORES, threads, ON_CHIP)));
    }
    for (int cores : List.of(1, CORES, 4, 8, 16)) {
      byCores.add(name, cores, rate(rates, dictionary, file, List.of(cores, THREADS, ON_CHIP)));
    }
    for (int onChip : List.of(64, 256, ON_CHIP, 4096)) {
      bySize.add(name, onChip, rate(rates, dictionary, file, List.of(CORES, THREADS, onChip)));
    }
    Map<List<Integer>, @Nullable Double> stated = new HashMap<>();
    stated.put(List.of(CORES, THREADS, ON_CHIP), paper.twoCores);
    stated.put(List.of(4, THREADS, ON_CHIP), paper.fourCores);
    rates.forEach(
        (design, rate) ->
            table.add(
                name,
                "Gb/s",
                design.get(0),
                design.get(1),
                design.get(2),
                rate,
                stated.get(design),
                Experiment.errorPercent(rate, stated.get(design)),
                MODELLED));
  }

  /** A design is its cores, threads and states on the chip. */
  private static double rate(
      Map<List<Integer>, Double> known, HostDictionary dictionary, Path file, List<Integer> design)
      throws IOException {
    Double rate = known.get(design);
    if (rate == null) {
      rate =
          DictionaryTrial.gigabitsPerSecond(
              dictionary,
              file,
              Files.size(file),
              1,
              MEGAHERTZ,
              "dict.cores=" + design.get(0),
              "dict.threads=" + design.get(1),
              "dict.hot_states=" + design.get(2));
      known.put(design, rate);
    }
    return rate;
  }

  private void countVisits(String name, Literals literals, byte[] input, Paper paper) {
    StateVisits counter = new StateVisits(literals);
    counter.add(input);
    int[] counts = counter.counts();
    int[] parents = literals.trie().parents();
    double shallow =
        100.0
            * IntStream.range(0, counts.length)
                .filter(state -> parents[state] == 0)
                .map(state -> counts[state])
                .sum()
            / input.length;
    table.add(
        name,
        "% of visits in levels 0 and 1",
        null,
        null,
        null,
        shallow,
        paper.shallowPercent,
        Experiment.errorPercent(shallow, paper.shallowPercent),
        MEASURED);
    int[] ascending = IntStream.of(counts).sorted().toArray();
    for (int top : List.of(10, 30, 100, 300, 1000, 3000, 10_000)) {
      double share =
          100.0
              * IntStream.of(ascending).skip(Math.max(0, counts.length - top)).sum()
              / input.length;
      table.add(
          name,
          "% of visits in the top states",
          null,
          null,
          top,
          share,
          top == 1000 ? "over 85" : null,
          null,
          MEASURED);
      visits.add(name, top, share);
    }
  }

  private static SeriesChart rates(String title, String category) {
    return new SeriesChart(title, category, "Gb/s (modelled)", SeriesChart.Style.LINES);
  }

  private static String signature(Random random) {
    byte[] bytes = new byte[random.nextInt(4, 11)];
    random.nextBytes(bytes);
    return HexFormat.of().withPrefix("\\x").formatHex(bytes);
  }

  private static byte[] cycled(byte[] text, int size) {
    byte[] bytes = new byte[size];
    for (int at = 0; at < size; at += text.length) {
      System.arraycopy(text, 0, bytes, at, Math.min(text.length, size - at));
    }
    return bytes;
  }

  /** Debian keeps it in a form that only its own program reads. Empty if that is missing. */
  private static byte[] bible() {
    ProcessBuilder reader =
        new ProcessBuilder("/usr/bin/bible", "-f", "Gen1:1-Rev22:21")
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    try (InputStream text = reader.start().getInputStream()) {
      return text.readAllBytes();
    } catch (IOException absent) {
      return new byte[0];
    }
  }
}
