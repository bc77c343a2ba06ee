package io.registor.tools.bench;

import io.registor.tools.manual.Examples;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code registor bench}: prints its measurements as Markdown, and the targets last. */
@Command(name = "bench", description = "Measure Registor beside its peers.")
@Examples(
    """
    # A short run on your own text, beside the greps that are installed
    registor bench grep --size 50 --parts search --patterns 1,6,9 app.log
    # The daemon, across loopback
    registor bench link --size 100 app.log
    """)
public final class BenchCommand implements Callable<Integer> {
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.concat(Stream.of("grep", "link", "dict"), ON_OWN_FILES.stream()).iterator();
    }
  }

  private enum Part {
    SEARCH,
    RULES,
    STARTUP,
    TREE,
    MEMORY,
    LIBRARY,
    DRIVE,
    FOLDER
  }

  private static final List<String> ON_OWN_FILES = List.of("query", "events", "spark", "scale");

  private final Invocation invocation;
  private final Console console;

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description = "One of ${COMPLETION-CANDIDATES}; grep by default.")
  private String name = "grep";

  @Parameters(
      index = "1..*",
      paramLabel = "FILE",
      description = "The text to repeat. In a clone, ../shared/data/corpora by default.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = "--parts",
      split = ",",
      paramLabel = "PART",
      description =
          "For grep: any of search, rules, startup, tree, memory and library. For link: drive and folder. For dict: search, memory and library. All by default.")
  private Set<Part> parts = EnumSet.allOf(Part.class);

  @Option(
      names = "--patterns",
      split = ",",
      paramLabel = "N",
      description =
          "Rows of the table of patterns, from 1; by default all, or 1,6,9 for link. For dict, its sets.")
  private List<Integer> patternNumbers = new ArrayList<>();

  @Option(
      names = "--cases",
      split = ",",
      paramLabel = "CASE",
      description =
          "For query: any of csv, clf, jsonl; equals, like, ranges, groups; warm, command, memory.")
  private List<String> cases = new ArrayList<>();

  @Option(
      names = "--size",
      paramLabel = "MB",
      description = "The large file (500; 200 for dict, 300 for query, 50 for scale).")
  private @Nullable Integer size;

  @Option(names = "--words", paramLabel = "FILE", description = "For dict (${DEFAULT-VALUE}).")
  private String words = DictBench.WORD_LIST;

  @Option(names = "--files", paramLabel = "N", description = "Files for -r (${DEFAULT-VALUE}).")
  private int treeFiles = 10_000;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "The most runs that a median is taken from (${DEFAULT-VALUE}).")
  private int rounds = 7;

  @Option(
      names = "--limit",
      paramLabel = "SECONDS",
      description =
          "Cut off a peer's run after this long, and start no more runs of a program that has"
              + " used half as much on one pattern (${DEFAULT-VALUE}).")
  private double limitSeconds = 4;

  public BenchCommand(Invocation invocation, Console console) {
    this.invocation = invocation;
    this.console = console;
  }

  @Override
  public Integer call() throws CommandException, IOException {
    boolean link = name.equals("link");
    boolean dict = name.equals("dict");
    if (!link && !dict && !name.equals("grep") && !ON_OWN_FILES.contains(name)) {
      throw new CommandException(
          "there is no benchmark '"
              + name
              + "'; there are grep, link, dict, query, events, spark and scale");
    }
    int sizeMegabytes =
        size != null
            ? size
            : switch (name) {
              case "query" -> QueryBench.DEFAULT_MEGABYTES;
              case "dict" -> DictBench.MEGABYTES;
              case "scale" -> ScaleBench.DEFAULT_MEGABYTES;
              default -> 500;
            };
    if (sizeMegabytes < 1 || treeFiles < 1 || rounds < 1 || !(limitSeconds > 0)) {
      throw new CommandException("--size, --files, --rounds and --limit must be above 0");
    }
    String home = System.getProperty("registor.home");
    if (home == null) {
      throw new CommandException("bench must be started through ./registor");
    }
    if (ON_OWN_FILES.contains(name)
        && !name.equals("scale")
        && !Files.exists(Path.of(home, "pom.xml"))) {
      throw new CommandException(
          "Maven fetches this benchmark's peer, so run it in a clone: ./registor bench " + name);
    }
    List<BenchPattern> patterns =
        BenchPattern.select(link && patternNumbers.isEmpty() ? LinkBench.PATTERNS : patternNumbers);
    // A warm search has its vector kernels from the start. The engines read this at first use.
    System.getProperties().putIfAbsent("registor.vectors", "on");
    try (Scratch scratch = Scratch.create(invocation)) {
      if (ON_OWN_FILES.contains(name)) {
        return conclude(runOnOwnFiles(Path.of(home), scratch.path(), sizeMegabytes));
      }
      List<Path> texts =
          files.isEmpty() ? Corpus.shared(Path.of(home)) : Corpus.named(files, invocation.folder());
      // The shared texts begin with the only one that is all English.
      texts = dict && files.isEmpty() ? texts.subList(0, 1) : texts;
      Bench bench =
          new Bench(
              Path.of(home, "registor"),
              Peer.find(invocation.variable("PATH")),
              Corpus.build(texts, sizeMegabytes * 1_000_000L, scratch.path()),
              scratch.path(),
              new Race(rounds, limitSeconds),
              new Sheet(console.out()));
      bench.describe();
      if (link) {
        runLink(bench, patterns);
      } else if (dict) {
        runDict(new DictBench(bench, invocation.folder().resolve(words), patternNumbers));
      } else {
        runGrep(bench, patterns, Path.of(home, "../shared/data/corpora/rules"));
      }
      return conclude(bench.sheet());
    }
  }

  private Sheet runOnOwnFiles(Path home, Path scratch, int sizeMegabytes)
      throws CommandException, IOException {
    if (!files.isEmpty()) {
      throw new CommandException("bench " + name + " makes its own files");
    }
    Sheet sheet = new Sheet(console.out());
    Race race = new Race(rounds, limitSeconds);
    switch (name) {
      case "query" ->
          new QueryBench(home, scratch, race, sheet, cases).run(sizeMegabytes * 1_000_000L);
      case "events" -> new EventsBench(home, scratch, rounds, sheet).run(sizeMegabytes);
      case "scale" -> new ScaleBench(home, scratch, rounds, sheet).run(sizeMegabytes);
      default -> new SparkBench(home, scratch, race, sheet).run(sizeMegabytes);
    }
    return sheet;
  }

  private static int conclude(Sheet sheet) throws CommandException {
    sheet.printTargets();
    if (sheet.hasWrongCount()) {
      throw new CommandException("an answer of Registor's differs from the reference");
    }
    return ExitStatus.SUCCESS;
  }

  private void runDict(DictBench bench) throws IOException {
    if (parts.contains(Part.LIBRARY)) {
      bench.library();
    }
    if (parts.contains(Part.SEARCH)) {
      bench.grep();
    }
    if (parts.contains(Part.MEMORY)) {
      bench.memory();
    }
  }

  private void runLink(Bench bench, List<BenchPattern> patterns)
      throws CommandException, IOException {
    if (parts.contains(Part.DRIVE)) {
      LinkBench.run(bench, patterns);
    }
    if (parts.contains(Part.FOLDER)) {
      FolderBench.run(bench, patterns.getFirst());
    }
  }

  private void runGrep(Bench bench, List<BenchPattern> patterns, Path rules)
      throws CommandException, IOException {
    if (parts.contains(Part.SEARCH)) {
      new SearchBench(bench).run(patterns);
    }
    if (parts.contains(Part.RULES)) {
      new RuleSetBench(bench, rules).run();
    }
    if (parts.contains(Part.STARTUP)) {
      new OverheadBench(bench).startUp();
    }
    if (parts.contains(Part.TREE)) {
      new OverheadBench(bench).tree(treeFiles);
    }
    if (parts.contains(Part.MEMORY)) {
      new OverheadBench(bench).memory();
    }
    if (parts.contains(Part.LIBRARY)) {
      new LibraryBench(bench).run(patterns);
    }
  }
}
