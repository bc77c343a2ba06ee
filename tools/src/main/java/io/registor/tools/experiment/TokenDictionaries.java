package io.registor.tools.experiment;

import io.registor.host.internal.dict.HostDictionary;
import io.registor.host.internal.dict.Recipe;
import io.registor.query.dict.Reading;
import io.registor.query.dict.WordList;
import io.registor.tools.report.Section;
import io.registor.tools.report.SeriesChart;
import io.registor.tools.report.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Polig, Atasu and Hagleitner's Fig. 7, and the dictionaries of their Table 1. */
final class TokenDictionaries implements Experiment {
  private static final int MEGAHERTZ = 250;
  private static final int STREAMS = 4;
  private static final List<Integer> ENTRIES = List.of(8608, 17_474, 44_880, 89_523);
  private static final int PHRASES = 30_000;
  private static final int COMMON_WORDS = 200;
  private static final int SMALL_DOCUMENTS = 256;
  private static final int SMALLEST_BYTES = 100;

  /** The paper gives four streams as 14 to 75 times its software's 6.43 MB/s. */
  private static final double PAPER_SMALLEST = 14 * 6.43e-3 * Byte.SIZE;

  private static final double PAPER_FOUR_STREAMS = 75 * 6.43e-3 * Byte.SIZE;
  private static final double PAPER_SIXTEEN_STREAMS = 9.7;

  private final Table table =
      new Table(
          "dictionary",
          "streams",
          "document_bytes",
          "gigabits_per_second",
          "paper",
          "error_percent",
          "kind");

  @Override
  public Section run(Lab lab) throws IOException {
    byte[] text = Files.readAllBytes(lab.text.file());
    List<String> words = EnglishWords.of(text, ENTRIES.getLast(), lab.seed);
    int large = Math.min(text.length, lab.generatedBytes() / 8);
    SeriesChart bySize =
        new SeriesChart(
            "Fig. 7: throughput by streams and document size",
            "bytes in a document",
            "Gb/s (modelled)",
            SeriesChart.Style.LINES);
    HostDictionary smallest = dictionary(words.subList(0, ENTRIES.getFirst()), 1);
    List<Integer> sizes =
        IntStream.concat(
                IntStream.iterate(SMALLEST_BYTES, bytes -> bytes < large, bytes -> 10 * bytes),
                IntStream.of(large))
            .boxed()
            .toList();
    for (int streams : List.of(STREAMS, 8, 16)) {
      for (int bytes : sizes) {
        bySize.add(
            streams + " streams",
            bytes,
            measure(
                lab,
                ENTRIES.getFirst() + " words",
                smallest,
                streams,
                bytes,
                paper(streams, bytes, large)));
      }
    }
    SeriesChart byDictionary =
        new SeriesChart(
            "Four streams of large documents",
            "dictionary",
            "Gb/s (modelled)",
            SeriesChart.Style.BARS);
    for (int entries : ENTRIES.subList(1, ENTRIES.size())) {
      String name = entries + " words";
      byDictionary.add(
          "ours",
          name,
          measure(
              lab,
              name,
              dictionary(words.subList(0, entries), 1),
              STREAMS,
              large,
              PAPER_FOUR_STREAMS));
    }
    Random random = new Random(lab.seed);
    List<String> phrases =
        Stream.generate(
                () ->
                    words.get(random.nextInt(2 * COMMON_WORDS))
                        + " "
                        + words.get(random.nextInt(2 * COMMON_WORDS)))
            .distinct()
            .limit(PHRASES)
            .toList();
    byDictionary.add(
        "ours",
        "phrases",
        measure(lab, PHRASES + " phrases", dictionary(phrases, 1), STREAMS, large, null));
    for (int copies : List.of(8, 32)) {
      String name = COMMON_WORDS + " common words, each in " + copies + " dictionaries";
      byDictionary.add(
          "ours",
          copies + " copies",
          measure(
              lab, name, dictionary(words.subList(0, COMMON_WORDS), copies), STREAMS, large, null));
    }
    return new Section(
        "token-dictionaries",
        "Token dictionaries: streams, documents and dictionary size",
        List.of(
            "The paper here is Polig, Atasu and Hagleitner's \"Token-based dictionary pattern matching for text analytics\". Each document is the start of "
                + lab.text.description()
                + ", and the clock is 250 MHz. The dictionaries have the sizes of the paper's Table 1: the text's words, filled up with "
                + EnglishWords.fillerName()
                + ".",
            "The DMA's set-up time and bandwidth were calibrated on the paper's smallest documents and on its sixteen streams, so those two agreements prove nothing. The paper needs documents of 100 kB for its full rate; one set-up time cannot give both that and its rate at 100 bytes, and ours is there by 10 kB. As in the paper, a dictionary's size does not change the rate. Hits in many dictionaries do, since the result generator holds the automaton back."),
        List.of(bySize, byDictionary),
        table);
  }

  private static @Nullable Double paper(int streams, int bytes, int large) {
    if (bytes == large && streams != 8) {
      return streams == STREAMS ? PAPER_FOUR_STREAMS : PAPER_SIXTEEN_STREAMS;
    }
    return bytes == SMALLEST_BYTES && streams == STREAMS ? PAPER_SMALLEST : null;
  }

  private double measure(
      Lab lab,
      String name,
      HostDictionary dictionary,
      int streams,
      int bytes,
      @Nullable Double paper)
      throws IOException {
    int documents = bytes <= 10 * SMALLEST_BYTES ? SMALL_DOCUMENTS : streams;
    double rate =
        DictionaryTrial.gigabitsPerSecond(
            dictionary, lab.text.file(), bytes, documents, MEGAHERTZ, "tokens.streams=" + streams);
    table.add(name, streams, bytes, rate, paper, Experiment.errorPercent(rate, paper), MODELLED);
    return rate;
  }

  private static HostDictionary dictionary(List<String> entries, int copies) {
    Recipe recipe = new Recipe();
    recipe.read(Reading.TOKENS);
    for (int copy = 0; copy < copies; copy++) {
      recipe.add(WordList.of("words", entries));
    }
    return recipe.build();
  }
}
