package io.registor.tools.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.registor.engine.dict.Tables;
import io.registor.host.internal.dict.Recipe;
import io.registor.protocol.dict.DictionaryProgram;
import io.registor.tools.bench.DictContender.Figures;
import io.registor.tools.process.CommandException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Word lists of five sizes, each with frequent and with rare hits: in the library, and in grep. */
final class DictBench {
  static final String WORD_LIST = "/usr/share/dict/american-english-huge";
  static final int MEGABYTES = 200;
  static final int SETS = 10;

  private static final List<Integer> SIZES = List.of(100, 2500, 20_000);
  private static final int PHRASES = 1_000_000;

  /** Peers get so many times the limit, since they compile too. */
  private static final int HYPERSCAN_PATIENCE = 8;

  private static final int GREP_PATIENCE = 5;
  private static final int HANKCS_PATIENCE = 150;

  private record WordSet(int number, boolean phrases, Path file, int size) {
    /** The odd sets have frequent hits. */
    String title() {
      return Sheet.decimal(size, 0)
          + (phrases ? " phrases, " : " words, ")
          + (number % 2 == 1 ? "frequent" : "rare");
    }
  }

  private final Bench bench;
  private final Sheet sheet;
  private final Path text;
  private final List<WordSet> sets = new ArrayList<>();

  /** The sets count from 1. */
  DictBench(Bench bench, Path wordList, List<Integer> numbers)
      throws CommandException, IOException {
    this.bench = bench;
    this.sheet = bench.sheet();
    this.text = bench.corpus().large();
    if (!Files.isReadable(wordList)) {
      throw new CommandException(
          wordList + " is missing: install Debian's wamerican-huge, or name a list with --words");
    }
    WordSets words = new WordSets(wordList, bench.corpus());
    for (int number :
        numbers.isEmpty() ? IntStream.rangeClosed(1, SETS).boxed().toList() : numbers) {
      if (number < 1 || number > SETS) {
        throw new CommandException("the sets of dict are 1 to " + SETS + ", not " + number);
      }
      int step = (number - 1) / 2;
      boolean frequent = number % 2 == 1;
      boolean phrases = step > SIZES.size();
      int size = step < SIZES.size() ? SIZES.get(step) : words.listSize();
      List<String> entries;
      if (phrases) {
        entries = frequent ? words.frequentPhrases(PHRASES) : words.rarePhrases(PHRASES);
      } else {
        entries = frequent ? words.frequentWords(size) : words.rareWords(size);
      }
      Path file = Files.write(bench.scratch().resolve("set" + number), entries, ISO_8859_1);
      sets.add(new WordSet(number, phrases, file, entries.size()));
    }
  }

  void library() throws IOException {
    boolean hasHyperscan = Hyperscan.isInstalled();
    sheet.table(
        "Median milliseconds for a warm library to hand every hit in "
            + Sheet.decimal(Files.size(text) / 1e6, 0)
            + " MB to a callback, and in brackets to compile in a fresh JVM. Registor reads a file on all cores; the others get the text in memory, on one."
            + (hasHyperscan ? "" : " Hyperscan (Debian's libhyperscan-dev) is not installed."),
        List.of(
            "#",
            "Dictionary",
            "Hits",
            "Registor",
            "hankcs",
            "Hyperscan",
            "hankcs / Registor",
            "Hyperscan / Registor"));
    double least = Double.POSITIVE_INFINITY;
    for (WordSet set : sets) {
      Figures ours = measure(DictContender.REGISTOR, set, HANKCS_PATIENCE);
      Figures hankcs = measure(DictContender.HANKCS, set, HANKCS_PATIENCE);
      Figures hyperscan =
          hasHyperscan ? measure(DictContender.HYPERSCAN, set, HYPERSCAN_PATIENCE) : null;
      // It would take longer still over a larger set.
      hasHyperscan &= hyperscan == null || hyperscan.search().done() || set.size <= SIZES.getLast();
      Figures reference =
          hankcs.search().done()
              ? hankcs
              : hyperscan != null && hyperscan.search().done() ? hyperscan : ours;
      long hits = reference.search().count();
      sheet.checkOurs(ours.search(), ours.sumOfEnds() == reference.sumOfEnds() ? hits : -1);
      least = Math.min(least, ratio(hankcs, ours));
      sheet.row(
          List.of(
              "" + set.number,
              set.title(),
              Sheet.decimal((double) hits, 0) + (reference.equals(ours) ? " (unchecked)" : ""),
              cell(ours, hits),
              cell(hankcs, hits),
              hyperscan == null ? "-" : cell(hyperscan, hits),
              cell(ratio(hankcs, ours)),
              hyperscan == null ? "-" : cell(ratio(hyperscan, ours))));
      if (isWholeList(set)) {
        sheet.target(
            "compiling " + set.title() + ", against hankcs",
            "faster",
            Sheet.decimal(ours.compileSeconds(), 2)
                + " s against "
                + Sheet.decimal(hankcs.compileSeconds(), 2),
            ours.search().done() && ours.compileSeconds() < hankcs.compileSeconds());
      }
    }
    String figure = "warm, all hits, against hankcs, on every set";
    if (Double.isNaN(least)) {
      sheet.unmeasured(figure, "3 times as fast", "a library did not finish");
    } else {
      sheet.target(
          figure, "3 times as fast", "at least " + Sheet.decimal(least, 2) + " times", least >= 3);
    }
  }

  private Figures measure(DictContender contender, WordSet set, int patience) throws IOException {
    return contender.measure(set.file, text, bench.race(), patience * bench.race().limitSeconds());
  }

  private static double ratio(Figures theirs, Figures ours) {
    return theirs.search().done() && ours.search().done()
        ? theirs.search().seconds() / ours.search().seconds()
        : Double.NaN;
  }

  private static String cell(double ratio) {
    return Double.isNaN(ratio) ? "-" : Sheet.decimal(ratio, 2);
  }

  private static String cell(Figures figures, long hits) {
    Timing search = figures.search();
    if (!search.done()) {
      return search.failed()
          ? "failed"
          : "not done in " + Sheet.decimal(search.seconds(), 0) + " s";
    }
    return search.cell(hits) + " (" + Sheet.decimal(1000 * figures.compileSeconds(), 0) + ")";
  }

  private static boolean isWholeList(WordSet set) {
    return set.number == 2 * SIZES.size() + 1;
  }

  void grep() throws IOException {
    List<Peer> peers =
        Stream.of(Peer.RIPGREP, Peer.GNU_GREP).filter(bench.peers()::containsKey).toList();
    List<String> headings = new ArrayList<>(List.of("#", "Dictionary", "Lines", "Registor"));
    peers.forEach(peer -> headings.add(peer.title()));
    headings.add("Faster peer / Registor");
    sheet.table(
        "Median milliseconds of the whole `grep -c -F -f`. A peer that was cut off counts as taking the limit.",
        headings);
    List<Double> ratios = new ArrayList<>();
    for (WordSet set : sets) {
      List<Race.Contender> contenders = new ArrayList<>();
      contenders.add(() -> bench.registor(grepArguments(set, text), false).run().printedCount());
      peers.forEach(
          peer ->
              contenders.add(
                  () -> runPeer(peer, set, text, GREP_PATIENCE * bench.race().limitSeconds())));
      List<Timing> medians = bench.race().medians(contenders);
      List<Timing> theirs = medians.subList(1, medians.size());
      OptionalLong reference = reference(peers, theirs, set);
      long lines = reference.orElse(medians.getFirst().count());
      sheet.checkOurs(medians.getFirst(), lines);
      double ratio =
          theirs.stream()
                  .filter(timing -> !timing.failed() && !timing.disagreesWith(lines))
                  .mapToDouble(Timing::seconds)
                  .min()
                  .orElse(Double.NaN)
              / medians.getFirst().seconds();
      List<String> cells =
          new ArrayList<>(
              List.of(
                  "" + set.number,
                  set.title(),
                  Sheet.decimal((double) lines, 0) + (reference.isEmpty() ? " (unchecked)" : "")));
      medians.forEach(timing -> cells.add(timing.cell(lines)));
      cells.add(cell(ratio));
      sheet.row(cells);
      if (set.size > SIZES.getFirst() && !Double.isNaN(ratio)) {
        ratios.add(ratio);
      }
    }
    String figure =
        "the whole `grep -c -F -f`, against the faster of ripgrep and GNU grep, 2,500 words and up";
    double mean = Math.exp(ratios.stream().mapToDouble(Math::log).average().orElse(0));
    if (ratios.isEmpty()) {
      sheet.unmeasured(figure, "1.5 times as fast", "no such set, or no peer");
    } else {
      sheet.target(
          figure,
          "1.5 times as fast",
          Sheet.decimal(mean, 2) + " times (geometric mean of " + ratios.size() + ")",
          mean >= 1.5);
    }
  }

  /** If every peer was cut off, the last counts one copy of the text, in its own time. */
  private OptionalLong reference(List<Peer> peers, List<Timing> timings, WordSet set)
      throws IOException {
    OptionalLong count = timings.stream().filter(Timing::done).mapToLong(Timing::count).findFirst();
    if (count.isPresent() || peers.isEmpty()) {
      return count;
    }
    Timing one = runPeer(peers.getLast(), set, bench.corpus().unit(), Child.PATIENT_SECONDS);
    return one.done()
        ? OptionalLong.of(one.count() * bench.corpus().copies())
        : OptionalLong.empty();
  }

  private Timing runPeer(Peer peer, WordSet set, Path file, double limitSeconds)
      throws IOException {
    List<String> command = new ArrayList<>(List.of(String.valueOf(bench.peers().get(peer))));
    command.addAll(peer == Peer.RIPGREP ? List.of("--no-config") : List.of());
    command.addAll(grepArguments(set, file));
    return new Child(command, false, limitSeconds).run().printedCount();
  }

  private static List<String> grepArguments(WordSet set, Path file) {
    return List.of("-a", "-c", "-F", "-f", set.file.toString(), file.toString());
  }

  void memory() throws IOException {
    for (WordSet set : sets) {
      if (isWholeList(set)) {
        programSize(set);
      } else if (set.phrases) {
        List<String> command =
            List.of(
                bench.launcher().toString(),
                "dict",
                "--no-fallback",
                "-d",
                set.file.toString(),
                text.toString());
        OverheadBench.peakMemory(
            sheet,
            "peak memory of `dict`, " + set.title(),
            new Child(command, true, Child.PATIENT_SECONDS),
            1500);
      }
    }
  }

  private void programSize(WordSet set) throws IOException {
    Recipe recipe = new Recipe();
    recipe.add("words", Files.readAllBytes(set.file));
    DictionaryProgram program = recipe.build().program(DictionaryProgram.Detail.HITS);
    double sent = program.toImage().bytes().length / 1e6;
    double tables =
        new Tables(((DictionaryProgram.Anywhere) program.target()).literals()).sizeBytes() / 1e6;
    sheet.target(
        "the program for " + set.title(),
        "under 40 MB",
        Sheet.decimal(sent, 1)
            + " MB, and "
            + Sheet.decimal(tables, 1)
            + " MB of tables in the drive",
        sent + tables < 40);
  }
}
