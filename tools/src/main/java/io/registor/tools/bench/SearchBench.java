package io.registor.tools.bench;

import io.registor.host.internal.Session;
import io.registor.tools.bench.Race.Contender;
import io.registor.tools.process.CommandException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Counts each pattern's lines in the large file: warm, as a whole command, and with each peer. */
final class SearchBench {
  private static final String WARM = "warm search, against the fastest peer for each pattern";
  private static final String LEAST = "the same on its worst pattern";
  private static final String NATIVE = "warm search, against Hyperscan on one thread";
  private static final String WHOLE = "the whole command, against ripgrep";
  private static final String WORST = "the whole command on its worst pattern, against ripgrep";
  private static final String WARM_TARGET = "2 times as fast";
  private static final String WHOLE_TARGET = "at least as fast";
  private static final String WORST_TARGET = "a sixth as fast";

  /** A peer's median on one copy of the text. */
  private record Trial(String engine, Timing timing) {}

  /** How many times as fast as a peer Registor was on a pattern. */
  private record Speedup(BenchPattern pattern, double ratio) {}

  private final Bench bench;
  private final Sheet sheet;
  private final Path patternFile;
  private final List<Speedup> warmSpeedups = new ArrayList<>();
  private final List<Speedup> wholeSpeedups = new ArrayList<>();
  private final List<Speedup> hyperscanSpeedups = new ArrayList<>();

  SearchBench(Bench bench) {
    this.bench = bench;
    this.sheet = bench.sheet();
    this.patternFile = bench.scratch().resolve("patterns");
  }

  void run(List<BenchPattern> patterns) throws CommandException, IOException {
    List<String> headings = new ArrayList<>(List.of("#", "Pattern", "Lines", "Warm", "Command"));
    bench.peers().keySet().forEach(peer -> headings.add(peer.title()));
    headings.addAll(
        List.of("Hyperscan", "Best peer / warm", "Hyperscan / warm", "ripgrep / command"));
    sheet.table(
        "Median milliseconds to count lines in a cached file of "
            + Sheet.decimal(Files.size(bench.corpus().large()) / 1e6, 0)
            + " MB. Each peer has its quickest engine; -P marks PCRE2. A peer that was cut off"
            + " counts as taking the limit, and one that disagrees with GNU grep does not count.",
        headings);
    try (Session session = WarmSearch.openSession();
        HyperscanLines inMemory = HyperscanLines.load(bench.corpus())) {
      for (BenchPattern pattern : patterns) {
        measure(pattern, session, inMemory);
      }
    }
    judge();
  }

  private void measure(BenchPattern pattern, Session session, @Nullable HyperscanLines inMemory)
      throws CommandException, IOException {
    List<String> alternatives = pattern.alternatives(bench.corpus());
    Files.write(patternFile, alternatives);
    Path large = bench.corpus().large();
    Map<Peer, List<Trial>> trials = trials(pattern);
    OptionalLong reference = reference(trials);

    WarmSearch warm = WarmSearch.prepare(session, pattern, alternatives, large);
    Child whole =
        bench.registor(arguments(pattern, pattern.fixed() ? "-F" : "-P", large), pattern.utf8());
    List<Contender> contenders = new ArrayList<>(List.of(warm));
    contenders.add(() -> whole.run().printedCount());
    Map<Peer, String> engines = new EnumMap<>(Peer.class);
    trials.forEach((peer, own) -> engines.put(peer, bestEngine(own, reference)));
    engines.forEach((peer, engine) -> contenders.add(() -> runPeer(peer, pattern, engine, large)));
    if (inMemory != null) {
      contenders.add(
          inMemory.counter(
              HyperscanLines.compile(alternatives, pattern.ignoresCase(), pattern.utf8())));
    }
    List<Timing> medians = bench.race().medians(contenders);

    long expected =
        reference.isPresent()
            ? reference.getAsLong() * bench.corpus().copies()
            : medians.getFirst().count();
    String lines =
        Sheet.decimal((double) expected, 0) + (reference.isEmpty() ? " (unchecked)" : "");
    List<String> cells = new ArrayList<>(List.of(pattern.cells(), lines));
    for (Timing ours : medians.subList(0, 2)) {
      sheet.checkOurs(ours, expected);
      cells.add(ours.cell(expected));
    }
    Map<Peer, Double> peerSeconds = new EnumMap<>(Peer.class);
    int index = 2;
    for (Map.Entry<Peer, String> entry : engines.entrySet()) {
      Timing timing = medians.get(index++);
      cells.add(timing.cell(expected) + (entry.getValue().equals("-P") ? " -P" : ""));
      if (!timing.failed() && !timing.disagreesWith(expected)) {
        peerSeconds.put(entry.getKey(), timing.seconds());
      }
    }
    double best = peerSeconds.values().stream().min(Comparator.naturalOrder()).orElse(Double.NaN);
    double ripgrep = peerSeconds.getOrDefault(Peer.RIPGREP, Double.NaN);
    Timing hyperscan = inMemory == null ? null : medians.getLast();
    boolean comparable = hyperscan != null && hyperscan.done() && hyperscan.count() == expected;
    cells.add(hyperscan == null ? "-" : hyperscan.cell(expected));
    double ours = medians.getFirst().seconds();
    cells.add(note(warmSpeedups, pattern, best / ours));
    cells.add(
        note(
            hyperscanSpeedups,
            pattern,
            comparable ? medians.getLast().seconds() / ours : Double.NaN));
    cells.add(note(wholeSpeedups, pattern, ripgrep / medians.get(1).seconds()));
    sheet.row(cells);
  }

  private Map<Peer, List<Trial>> trials(BenchPattern pattern) throws IOException {
    Map<Peer, List<Trial>> trials = new EnumMap<>(Peer.class);
    for (Peer peer : bench.peers().keySet()) {
      List<String> engines = peer.engines(pattern);
      List<Contender> contenders = new ArrayList<>();
      for (String engine : engines) {
        contenders.add(() -> runPeer(peer, pattern, engine, bench.corpus().unit()));
      }
      List<Timing> medians = bench.race().onSmallText().medians(contenders);
      List<Trial> own = new ArrayList<>();
      for (int index = 0; index < engines.size(); index++) {
        own.add(new Trial(engines.get(index), medians.get(index)));
      }
      trials.put(peer, own);
    }
    return trials;
  }

  /** GNU grep's count for one copy, which is known even if it is too slow for the large file. */
  private static OptionalLong reference(Map<Peer, List<Trial>> trials) {
    return trials.getOrDefault(Peer.GNU_GREP, List.of()).stream()
        .map(Trial::timing)
        .filter(Timing::done)
        .mapToLong(Timing::count)
        .findFirst();
  }

  /** The quickest, among those with the right answer if there are any. */
  private static String bestEngine(List<Trial> trials, OptionalLong reference) {
    Comparator<Timing> order =
        Comparator.comparing(Timing::failed)
            .thenComparing(timing -> timing.disagreesWith(reference.orElse(timing.count())))
            .thenComparingDouble(Timing::seconds);
    return trials.stream().min(Comparator.comparing(Trial::timing, order)).orElseThrow().engine();
  }

  private Timing runPeer(Peer peer, BenchPattern pattern, String engine, Path file)
      throws IOException {
    List<String> command = new ArrayList<>(List.of(String.valueOf(bench.peers().get(peer))));
    command.addAll(peer.flags(pattern));
    command.addAll(arguments(pattern, engine, file));
    return new Child(command, pattern.utf8(), bench.race().limitSeconds()).run().printedCount();
  }

  private List<String> arguments(BenchPattern pattern, String engine, Path file) {
    String flags = pattern.ignoresCase() ? "-aci" : "-ac";
    return List.of(flags, engine, "-f", patternFile.toString(), file.toString());
  }

  private static String note(List<Speedup> speedups, BenchPattern pattern, double ratio) {
    if (Double.isNaN(ratio)) {
      return "-";
    }
    speedups.add(new Speedup(pattern, ratio));
    return Sheet.decimal(ratio, 2);
  }

  private void judge() {
    judgeMean(WARM, WARM_TARGET, warmSpeedups, 2);
    judgeWorst(LEAST, "0.8 times as fast", warmSpeedups, 0.8);
    judgeMean(NATIVE, "faster", hyperscanSpeedups, 1);
    judgeMean(WHOLE, WHOLE_TARGET, wholeSpeedups, 1);
    judgeWorst(WORST, WORST_TARGET, wholeSpeedups, 1.0 / 6);
  }

  private void judgeWorst(String figure, String target, List<Speedup> speedups, double least) {
    if (speedups.isEmpty()) {
      sheet.unmeasured(figure, target, "the peer is missing");
      return;
    }
    Speedup worst = speedups.stream().min(Comparator.comparingDouble(Speedup::ratio)).orElseThrow();
    String measured =
        Sheet.decimal(worst.ratio(), 2) + " times as fast, on pattern " + worst.pattern().number();
    sheet.target(figure, target, measured, worst.ratio() >= least);
  }

  private void judgeMean(String figure, String target, List<Speedup> speedups, double least) {
    sheet.targetOfMean(figure, target, speedups.stream().map(Speedup::ratio).toList(), least);
  }
}
