package io.registor.tools.search;

import io.registor.engine.plugin.Plugins;
import io.registor.host.DriveException;
import io.registor.host.Stats;
import io.registor.host.internal.Results;
import io.registor.host.internal.Session;
import io.registor.host.internal.SessionOptions;
import io.registor.host.internal.SessionOptions.Placement;
import io.registor.host.internal.SessionOptions.Unpacking;
import io.registor.host.internal.transport.KernelTransport;
import io.registor.protocol.vendor.SearchMode;
import io.registor.tools.inputs.InputOption;
import io.registor.tools.inputs.Selection;
import io.registor.tools.options.Option;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.Folder;
import io.registor.tools.process.Invocation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the options that all searches share ask for, on one command line. */
public final class SearchSettings {
  private final Folder folder;
  private final Selection inputs;
  private String drive = SessionOptions.DEFAULT.drive();
  private String profile = SessionOptions.DEFAULT.profile();
  private final List<String> profileChanges = new ArrayList<>();
  private int threads = SessionOptions.DEFAULT.threads();
  private long seed = SessionOptions.DEFAULT.mode().seed();
  private Placement placement = SessionOptions.DEFAULT.placement();
  private String background = "";
  private Unpacking unpacking = SessionOptions.DEFAULT.unpacking();
  private Plugins plugins = Plugins.NONE;
  private boolean cycle;
  private boolean json;
  private @Nullable StatsReport statsReport;
  private @Nullable String timeline;
  private @Nullable Consumer<Stats> observer;

  public SearchSettings(Invocation invocation) {
    this.folder = invocation.folder();
    this.inputs = new Selection(invocation.utf8());
  }

  /** Takes a {@link SearchOption} or an {@link InputOption}, and returns false for any other. */
  public boolean accept(Option option, String value) throws CommandException {
    if (option instanceof SearchOption shared) {
      set(shared, value);
      return true;
    }
    if (option instanceof InputOption choice) {
      inputs.accept(choice, value);
      return true;
    }
    return false;
  }

  public Selection inputs() {
    return inputs;
  }

  private void set(SearchOption option, String value) throws CommandException {
    switch (option) {
      case PROFILE -> profile = value;
      case SET -> profileChanges.add(value);
      case THREADS -> threads = (int) number("--threads", value, 1, Integer.MAX_VALUE);
      case SEED -> seed = number("--seed", value, Long.MIN_VALUE, Long.MAX_VALUE);
      case FIDELITY -> {
        cycle = value.equalsIgnoreCase("cycle");
        if (!cycle && !value.equalsIgnoreCase("fast")) {
          throw new CommandException(
              "invalid argument '" + value + "' for --fidelity; use fast or cycle");
        }
      }
      case NO_FALLBACK -> placement = Placement.DRIVE_ONLY;
      case JSON -> json = true;
      case STATS -> statsReport = StatsReport.named(value);
      case TIMELINE -> timeline = value;
      case BACKGROUND -> {
        if (value.isEmpty()) {
          throw new CommandException("--background needs a trace");
        }
        background = value;
        statsReport = statsReport == null ? StatsReport.TEXT : statsReport;
      }
      case DRIVE -> {
        if (value.isBlank()) {
          throw new CommandException("--drive needs a drive; leave it out for local files");
        }
        drive = value;
      }
      case DECOMPRESS -> unpacking = Unpacking.ALWAYS;
      case NO_DECOMPRESS -> unpacking = Unpacking.NEVER;
    }
  }

  /** For a mode that has its answer only at the end of a file. */
  public void refuseFollowing(String mode) throws CommandException {
    if (inputs.follows) {
      throw new CommandException("--follow never ends, so it cannot be used with " + mode);
    }
  }

  /** Has the search's figures go to {@code stats} too. */
  public void observe(@Nullable Consumer<Stats> stats) {
    observer = stats;
  }

  /** Gives these engines to a drive in this process, and to the fallback. */
  public void use(Plugins engines) {
    plugins = engines;
  }

  /** Whether the drive is a daemon, which has its own profile and engines. */
  public boolean usesDaemon() {
    return drive.contains("://") || KernelTransport.isNamedBy(drive);
  }

  /** Has the host search every input, unless the fallback is off. */
  public void keepOnHost() {
    placement = placement == Placement.DRIVE_ONLY ? placement : Placement.HOST_ONLY;
  }

  /** Empty for the embedded drive. */
  public String drive() {
    return drive;
  }

  public boolean json() {
    return json;
  }

  public Session openSession() throws CommandException, DriveException {
    if (!background.isEmpty() && usesDaemon()) {
      throw new CommandException(
          "--background needs a drive in this process; give a daemon its load with fio");
    }
    SearchMode mode =
        new SearchMode(cycle, statsReport != null || observer != null, timeline != null, seed);
    try {
      if (timeline != null) {
        ChromeTrace.checkTarget(folder, timeline);
      }
      return Session.open(
          new SessionOptions(
              drive,
              profile,
              folder.path(),
              profileChanges,
              threads,
              mode,
              placement,
              background,
              unpacking,
              plugins));
    } catch (IllegalArgumentException e) {
      throw new CommandException(String.valueOf(e.getMessage()), e);
    }
  }

  /** Ends the search, and gives the reports that were asked for. */
  public void report(Results<?> results, Console console) throws CommandException {
    results.close();
    if (timeline != null) {
      ChromeTrace.write(results.timeline(), results.stats().profile(), folder, timeline, console);
    }
    if (observer != null) {
      observer.accept(results.stats());
    }
    if (statsReport != null) {
      console.report(statsReport.render(results.stats()));
    }
  }

  private static long number(String option, String value, long min, long max)
      throws CommandException {
    String complaint = "invalid argument '" + value + "' for " + option;
    try {
      long number = Long.parseLong(value);
      if (number < min || number > max) {
        throw new CommandException(complaint);
      }
      return number;
    } catch (NumberFormatException e) {
      throw new CommandException(complaint, e);
    }
  }
}
