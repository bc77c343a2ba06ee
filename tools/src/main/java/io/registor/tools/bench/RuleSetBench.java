package io.registor.tools.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.registor.host.internal.Session;
import io.registor.tools.bench.Race.Contender;
import io.registor.tools.grep.RuleFile;
import io.registor.tools.process.CommandException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Thousands of patterns at once: ANMLZoo's rule sets, on their own input and on the common text.
 */
final class RuleSetBench {
  private static final List<String> SETS = List.of("PowerEN", "Protomata");

  /** The peers take minutes on the whole of the large file. */
  private static final int SIZE_DIVISOR = 10;

  /** An input without a newline is cut into lines so long. */
  private static final int LINE_BYTES = 100;

  private final Bench bench;
  private final Sheet sheet;
  private final Path folder;
  private final long sizeBytes;
  private final List<Double> speedups = new ArrayList<>();

  RuleSetBench(Bench bench, Path folder) throws IOException {
    this.bench = bench;
    this.sheet = bench.sheet();
    this.folder = folder;
    this.sizeBytes = Files.size(bench.corpus().large()) / SIZE_DIVISOR;
  }

  void run() throws CommandException, IOException {
    if (!Files.isDirectory(folder)) {
      sheet.paragraph("The rule sets are left out, since ../shared/data/corpora/rules is missing.");
      return;
    }
    sheet.table(
        "Median milliseconds to count the lines that any rule of a set matches. The command and"
            + " ripgrep compile the rules each time. Counts are checked against Hyperscan's.",
        List.of(
            "Rules",
            "Text",
            "MB",
            "Lines",
            "Warm",
            "Command",
            "ripgrep",
            "Hyperscan",
            "Its compiling",
            "Hyperscan / warm"));
    try (Session session = WarmSearch.openSession()) {
      for (String set : SETS) {
        measure(set, session);
      }
    }
    sheet.targetOfMean("rule sets, warm, against Hyperscan on one thread", "faster", speedups, 1);
  }

  private void measure(String set, Session session) throws CommandException, IOException {
    String stem = set.toLowerCase(Locale.ROOT);
    List<String> rules = RuleFile.rules(content(stem + ".regex"));
    String input = new String(content(stem + ".input"), ISO_8859_1);
    Path own = bench.scratch().resolve(stem);
    Files.writeString(
        own,
        input.contains("\n") ? input : input.replaceAll("(?s).{" + LINE_BYTES + "}", "$0\n"),
        ISO_8859_1);
    long start = System.nanoTime();
    Hyperscan compiled =
        Hyperscan.isInstalled() ? HyperscanLines.compile(rules, false, false) : null;
    String compiling = compiled == null ? "-" : Timing.since(start, 0).milliseconds();
    String title = set + ", " + Sheet.decimal(rules.size(), 0);
    for (Path text : List.of(own, bench.corpus().unit())) {
      Path room = Files.createTempDirectory(bench.scratch(), stem);
      Corpus corpus = Corpus.build(List.of(text), sizeBytes, room);
      List<String> cells = new ArrayList<>(List.of(title, text.equals(own) ? "its own" : "common"));
      cells.addAll(race(rules, corpus, session, compiled, compiling));
      sheet.row(cells);
      Files.delete(corpus.large());
    }
  }

  private List<String> race(
      List<String> rules,
      Corpus corpus,
      Session session,
      @Nullable Hyperscan compiled,
      String compiling)
      throws CommandException, IOException {
    // With -P there is one pattern, as in GNU grep.
    BenchPattern choice = new BenchPattern(0, String.join("|", rules), BenchPattern.Kind.PLAIN);
    Path file = Files.writeString(bench.scratch().resolve("rules"), choice.text() + "\n");
    List<String> operands = List.of("-f", file.toString(), corpus.large().toString());
    Child whole = bench.registor(joined(List.of("-acP"), operands), false);
    List<Contender> contenders = new ArrayList<>();
    contenders.add(WarmSearch.prepare(session, choice, List.of(choice.text()), corpus.large()));
    contenders.add(() -> whole.run().printedCount());
    Path ripgrep = bench.peers().get(Peer.RIPGREP);
    if (ripgrep != null) {
      List<String> command =
          joined(joined(List.of(ripgrep.toString(), "-ac"), Peer.RIPGREP.flags(choice)), operands);
      contenders.add(
          () -> new Child(command, false, bench.race().limitSeconds()).run().printedCount());
    }
    try (HyperscanLines inMemory = HyperscanLines.load(corpus)) {
      boolean checked = inMemory != null && compiled != null;
      if (inMemory != null && compiled != null) {
        contenders.add(inMemory.counter(compiled));
      }
      List<Timing> medians = bench.race().medians(contenders);
      long expected = (checked ? medians.getLast() : medians.getFirst()).count();
      medians.subList(0, 2).forEach(ours -> sheet.checkOurs(ours, expected));
      double speedup = medians.getLast().seconds() / medians.getFirst().seconds();
      speedups.addAll(checked ? List.of(speedup) : List.of());
      return List.of(
          Sheet.decimal(Files.size(corpus.large()) / 1e6, 0),
          Sheet.decimal((double) expected, 0) + (checked ? "" : " (unchecked)"),
          medians.get(0).cell(expected),
          medians.get(1).cell(expected),
          ripgrep == null ? "-" : medians.get(2).cell(expected),
          checked ? medians.getLast().milliseconds() : "-",
          compiling,
          checked ? Sheet.decimal(speedup, 2) : "-");
    }
  }

  private static List<String> joined(List<String> first, List<String> second) {
    List<String> all = new ArrayList<>(first);
    all.addAll(second);
    return all;
  }

  private byte[] content(String name) throws IOException {
    Path plain = folder.resolve(name);
    try (var in = Corpus.open(Files.exists(plain) ? plain : folder.resolve(name + ".gz"))) {
      return in.readAllBytes();
    }
  }
}
