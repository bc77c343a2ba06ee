package io.registor.tools.experiment;

import io.registor.device.profile.Presets;
import io.registor.device.profile.Profile;
import io.registor.engine.plugin.Plugins;
import io.registor.host.internal.Failures;
import io.registor.host.internal.SessionOptions;
import io.registor.tools.manual.Examples;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Folder;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.Scratch;
import io.registor.tools.process.Version;
import io.registor.tools.report.Numbers;
import io.registor.tools.report.Page;
import io.registor.tools.report.Section;
import io.registor.tools.run.PluginFolders;
import io.registor.tools.run.RunCommand;
import io.registor.tools.search.Profiles;
import io.registor.tools.search.SearchRunner;
import java.io.IOException;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code registor experiment}: runs experiments or a sweep, and writes their report. */
@Command(
    name = "experiment",
    customSynopsis = {
      "NAME...|all --out=DIR [OPTION]...",
      "sweep --vary=KEY=VALUES... --out=DIR -- SEARCH..."
    },
    description = "Reproduce the papers' results, or sweep a search over profile values.")
@Examples(
    """
    # Every result, as report/index.html
    registor experiment all --out report
    # A search of your own, with more and more matching units
    registor experiment sweep --vary engine.remus=4,8,16 --out sweep \\
        -- grep -c '[a-z]ing' app.log
    """)
public final class ExperimentCommand implements Callable<Integer> {
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.concat(all().keySet().stream(), Stream.of("all", SWEEP)).iterator();
    }
  }

  private static final String SWEEP = "sweep";
  private static final int MAX_MEGABYTES = 100;
  private static final int GENERATED_MEGABYTES = 8;
  private static final int CORPUS_MEGABYTES = 16;

  private final Invocation invocation;
  private final Console console;
  private final Map<String, SearchRunner> searches;
  private final Progress progress;

  @Parameters(
      arity = "1..*",
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description = "Any of ${COMPLETION-CANDIDATES}.")
  private List<String> operands = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where index.html, the CSVs and the SVGs go.")
  private String out = "";

  @Option(
      names = "--corpus",
      paramLabel = "FILE",
      description = "Search this text, plain or gzip, in place of generated prose.")
  private @Nullable String corpus;

  @Option(
      names = "--size",
      paramLabel = "MB",
      description = "How much text: by default 8 MB of prose, or up to 16 MB of the corpus.")
  private @Nullable Double megabytes;

  @Option(
      names = "--rules",
      paramLabel = "DIR",
      description = "Holds protomata.regex, poweren.regex and their .input files, plain or .gz.")
  private @Nullable String rules;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of the model and of generated data.")
  private long seed = SessionOptions.DEFAULT.mode().seed();

  @Option(
      names = "--vary",
      paramLabel = "KEY=VALUES",
      description = "For sweep: a profile key and its values, with commas between.")
  private List<String> varied = new ArrayList<>();

  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      description = "For a sweep of run: load the engines in this folder's jars.")
  private List<String> pluginFolders = new ArrayList<>();

  @Option(names = "--fallback", description = "For sweep: let what does not fit run on the host.")
  private boolean fallback;

  /** The {@code searches} are the commands that a sweep can run, by name. */
  public ExperimentCommand(
      Invocation invocation, Console console, Map<String, SearchRunner> searches) {
    this.invocation = invocation;
    this.console = console;
    this.searches = searches;
    this.progress = new Progress(console, invocation.streams().terminal());
  }

  @Override
  public Integer call() throws CommandException, IOException {
    try {
      return operands.getFirst().equals(SWEEP) ? sweep() : reproduce();
    } finally {
      progress.clear();
    }
  }

  private int reproduce() throws CommandException, IOException {
    if (!varied.isEmpty() || fallback || !pluginFolders.isEmpty()) {
      throw new CommandException("--vary, --plugins and --fallback are for sweep");
    }
    Map<String, Experiment> chosen = chosen();
    try (Scratch scratch = Scratch.create(invocation)) {
      Lab lab =
          new Lab(
              text(scratch.path()),
              seed,
              rules == null ? null : RuleSet.checked(invocation.folder().resolve(rules)),
              scratch.path(),
              progress);
      Path folder = outFolder();
      List<Section> sections = new ArrayList<>();
      for (Map.Entry<String, Experiment> entry : chosen.entrySet()) {
        progress.begin(entry.getKey());
        sections.add(entry.getValue().run(lab));
      }
      write(
          folder,
          "The paper is \"Registor: A Platform for Unstructured Data Processing Inside SSD Storage\". An error is how far ours lies above the paper's figure. ",
          sections);
    }
    return ExitStatus.SUCCESS;
  }

  private static Map<String, Experiment> all() {
    Map<String, Experiment> all = new LinkedHashMap<>();
    all.put("table5", new Table5());
    all.put("dispatch", new Dispatching());
    all.put("throughput", new Throughput());
    all.put("io-reduction", new IoReduction());
    all.put("cpu", new HostCpu());
    all.put("energy", new Energy());
    all.put("break-even", new BreakEven());
    all.put("hot-states", new HotStates());
    all.put("token-dictionaries", new TokenDictionaries());
    all.put("hawk", new Hawk());
    all.put("events", new EventCircuit());
    all.put("fleet", new Fleet());
    return all;
  }

  private Map<String, Experiment> chosen() throws CommandException {
    Map<String, Experiment> all = all();
    for (String name : operands) {
      if (!all.containsKey(name) && !name.equals("all")) {
        throw new CommandException(
            "no experiment '"
                + name
                + "'; there are "
                + String.join(", ", all.keySet())
                + ", all and sweep");
      }
    }
    all.keySet().removeIf(name -> !operands.contains(name) && !operands.contains("all"));
    return all;
  }

  private Lab.Text text(Path scratch) throws CommandException, IOException {
    double size =
        megabytes != null ? megabytes : corpus == null ? GENERATED_MEGABYTES : CORPUS_MEGABYTES;
    if (!(size >= 0.1 && size <= MAX_MEGABYTES)) {
      throw new CommandException("--size takes from 0.1 to " + MAX_MEGABYTES + " MB");
    }
    int wanted = (int) (size * 1e6);
    byte[] bytes =
        corpus == null
            ? Prose.generate(wanted, seed)
            : Corpus.start(invocation.folder().resolve(corpus), corpus, wanted);
    String amount = Numbers.rounded(bytes.length / 1e6, 3) + " MB";
    String description =
        corpus == null
            ? amount + " of generated prose"
            : (bytes.length == wanted ? "the first " : "the ")
                + amount
                + " of "
                + Folder.nameOf(invocation.folder().resolve(corpus));
    return new Lab.Text(Files.write(scratch.resolve("text"), bytes), description);
  }

  private int sweep() throws CommandException, IOException {
    List<String> command = operands.subList(1, operands.size());
    if (corpus != null || rules != null || megabytes != null) {
      throw new CommandException(
          "a sweep searches the files of its own command, and takes no --corpus, --rules or --size");
    }
    SearchRunner search = command.isEmpty() ? null : searches.get(command.getFirst());
    if (search == null || varied.isEmpty()) {
      throw new CommandException(
          "a sweep needs --vary KEY=VALUES, then -- and a search: "
              + String.join(", ", new TreeSet<>(searches.keySet())));
    }
    List<String> defaults = new ArrayList<>(List.of("--fidelity=cycle", "--seed=" + seed));
    defaults.addAll(fallback ? List.of() : List.of("--no-fallback"));
    pluginFolders.forEach(name -> defaults.add("--plugins=" + name));
    Profile profile = defaultProfile(command);
    Sweep sweep =
        new Sweep(Grid.parse(varied, profile), profile, search, command, defaults, invocation);
    Path folder = outFolder();
    progress.begin(SWEEP);
    write(folder, "", List.of(sweep.run(progress)));
    sweep.warnings().forEach(console::complain);
    return sweep.anyFailed() ? ExitStatus.ERROR : ExitStatus.SUCCESS;
  }

  /** With the keys of the plug-ins that the sweep names, and that its search does. */
  private Profile defaultProfile(List<String> command) throws CommandException {
    List<String> folders = new ArrayList<>(pluginFolders);
    if (command.getFirst().equals("run")) {
      folders.addAll(RunCommand.foldersIn(command.subList(1, command.size()), invocation));
    } else if (!folders.isEmpty()) {
      throw new CommandException("--plugins is for a sweep of run");
    }
    try (Plugins plugins = PluginFolders.load(folders, invocation.folder())) {
      return Profiles.load(Presets.DEFAULT, List.of(), invocation.folder(), plugins);
    }
  }

  private Path outFolder() throws CommandException {
    try {
      Path folder = invocation.folder().resolve(out);
      if (Files.exists(folder) && !Files.isDirectory(folder)) {
        throw new NotDirectoryException(out);
      }
      Files.createDirectories(folder)
          .getFileSystem()
          .provider()
          .checkAccess(folder, AccessMode.WRITE);
      return folder;
    } catch (IOException e) {
      throw new CommandException(out + ": " + Failures.reason(e), e);
    }
  }

  private void write(Path folder, String preface, List<Section> sections) throws CommandException {
    try {
      Page.write(
          folder,
          preface
              + "Made by "
              + Version.line()
              + " with seed "
              + seed
              + ". Modelled figures repeat exactly; a GB is 10^9 bytes.",
          sections);
    } catch (IOException e) {
      throw new CommandException(out + ": " + Failures.reason(e), e);
    }
    progress.clear();
    console.out().line(out.replaceFirst("/*$", "/index.html"));
  }
}
