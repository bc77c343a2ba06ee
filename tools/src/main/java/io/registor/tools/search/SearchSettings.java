package io.registor.tools.search;

import io.registor.host.DriveException;
import io.registor.host.internal.Results;
import io.registor.host.internal.Session;
import io.registor.host.internal.SessionOptions;
import io.registor.host.internal.SessionOptions.Placement;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the {@link SearchOption}s of one command line ask for. */
public final class SearchSettings {
  private String profile = SessionOptions.DEFAULT.profile();
  private final List<String> profileChanges = new ArrayList<>();
  private int threads = SessionOptions.DEFAULT.threads();
  private long seed = SessionOptions.DEFAULT.seed();
  private Placement placement = SessionOptions.DEFAULT.placement();
  private boolean json;
  private @Nullable StatsReport statsReport;

  public void accept(SearchOption option, String value) throws CommandException {
    switch (option) {
      case PROFILE -> profile = value;
      case SET -> profileChanges.add(value);
      case THREADS -> threads = (int) number("--threads", value, 1, Integer.MAX_VALUE);
      case SEED -> seed = number("--seed", value, Long.MIN_VALUE, Long.MAX_VALUE);
      case FIDELITY -> {
        if (!value.equals("fast")) {
          throw new CommandException("--fidelity " + value + " is not supported; only fast is");
        }
      }
      case NO_FALLBACK -> placement = Placement.DRIVE_ONLY;
      case JSON -> json = true;
      case STATS -> statsReport = StatsReport.named(value);
      case DRIVE -> throw new CommandException("--drive is " + option.help());
      case DECOMPRESS -> throw new CommandException("--decompress is " + option.help());
    }
  }

  public boolean json() {
    return json;
  }

  public Session openSession() throws CommandException, DriveException {
    try {
      return Session.open(new SessionOptions(profile, profileChanges, threads, seed, placement));
    } catch (IllegalArgumentException e) {
      throw new CommandException(String.valueOf(e.getMessage()), e);
    }
  }

  /** Prints the report that {@code --stats} asked for, if it did. */
  public void report(Results<?> results, Console console) {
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
