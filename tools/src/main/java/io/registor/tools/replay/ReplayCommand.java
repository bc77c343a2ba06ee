package io.registor.tools.replay;

import static java.util.Objects.requireNonNull;

import io.registor.device.ftl.Ftl;
import io.registor.device.ftl.Geometry;
import io.registor.device.ftl.Records;
import io.registor.device.model.Replay;
import io.registor.device.model.Workload;
import io.registor.device.profile.Presets;
import io.registor.device.profile.Profile;
import io.registor.device.store.StoredDrive;
import io.registor.device.trace.TraceFormat;
import io.registor.device.trace.TraceLoad;
import io.registor.device.trace.TraceReader;
import io.registor.host.internal.Failures;
import io.registor.tools.drive.Sizes;
import io.registor.tools.manual.Examples;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Invocation;
import io.registor.tools.search.Profiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code registor replay}: a block trace through the model. */
@Command(
    name = "replay",
    description = {
      "Replay a block trace through the flash model.",
      "No data moves, and all times are modelled."
    })
@Examples(
    """
    # Latencies on a drive as one sequential write leaves it
    registor replay requests.trace
    # The most that an aged drive can do, with garbage collection
    registor replay --size 1G --state aged --ignore-times requests.trace
    """)
public final class ReplayCommand implements Callable<Integer> {
  private enum State {
    EMPTY,
    FULL,
    AGED
  }

  private enum Unit {
    NS(1),
    US(1_000),
    MS(1_000_000),
    S(1_000_000_000);

    final long nanos;

    Unit(long nanos) {
      this.nanos = nanos;
    }
  }

  private final Invocation invocation;
  private final Console console;

  @Parameters(
      paramLabel = "TRACE",
      description = "A DiskSim, MSR or fio trace, gzipped or not; - is standard input.")
  private String trace = "";

  @Option(names = "--format", paramLabel = "disksim|msr|fio", description = "Detected by default.")
  private @Nullable TraceFormat format;

  @Option(
      names = "--time-unit",
      paramLabel = "ns|us|ms|s",
      description = "Of the trace's times; by default its format's.")
  private @Nullable Unit unit;

  @Option(
      names = "--ignore-times",
      description = "Send each request as soon as the queue has room.")
  private boolean ignoreTimes;

  @Option(names = "--size", paramLabel = "SIZE", description = "The drive's; 1T by default.")
  private @Nullable String size;

  @Option(
      names = "--state",
      paramLabel = "empty|full|aged",
      description = "The drive's at the start; full by default.")
  private @Nullable State state;

  @Option(
      names = "--drive",
      paramLabel = "DIR",
      description = "Start from a stored drive's size and state. It is not changed.")
  private @Nullable String drive;

  @Option(names = "--profile", paramLabel = "NAME|FILE", description = "The drive to model.")
  private String profileName = Presets.DEFAULT;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change a value of the profile, such as link.queue_depth.")
  private List<String> changes = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "The model's seed.")
  private long seed = 1;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Option(
      names = "--latencies",
      paramLabel = "FILE",
      description = "List each request there, as CSV.")
  private @Nullable String latencies;

  public ReplayCommand(Invocation invocation, Console console) {
    this.invocation = invocation;
    this.console = console;
  }

  @Override
  public Integer call() throws CommandException {
    Profile profile = Profiles.load(profileName, changes, invocation.folder());
    if (drive == null) {
      replay(profile, newFtl(profile));
    } else if (size != null || state != null) {
      throw new CommandException(
          "--drive gives the size and the state; leave out --size and --state");
    } else {
      try (StoredDrive stored = StoredDrive.open(invocation.folder().resolve(drive), false)) {
        if (latencies != null && isInside(latencies, drive)) {
          throw new CommandException(latencies + ": --latencies may not write into the drive");
        }
        replay(profile, stored.ftl());
        if (requireNonNull(stored.ftl().health().flash()).degraded()) {
          stored.audit();
        }
      } catch (IOException e) {
        throw new CommandException(drive + ": " + Failures.reason(e), e);
      }
    }
    return ExitStatus.SUCCESS;
  }

  private boolean isInside(String file, String folder) throws IOException {
    Path existing = invocation.folder().resolve(file).toAbsolutePath();
    while (!Files.exists(existing)) {
      existing = requireNonNull(existing.getParent());
    }
    return existing.toRealPath().startsWith(invocation.folder().resolve(folder).toRealPath());
  }

  private Ftl newFtl(Profile profile) throws CommandException {
    Ftl ftl =
        Ftl.empty(
            size == null
                ? Geometry.of(TraceLoad.DEFAULT_DRIVE_BYTES, profile)
                : Sizes.geometry(size, profile),
            Records.NONE);
    switch (state == null ? State.FULL : state) {
      case EMPTY -> {}
      case FULL -> ftl.fill();
      case AGED -> ftl.age();
    }
    return ftl;
  }

  private void replay(Profile profile, Ftl ftl) throws CommandException {
    Summary summary = new Summary(profile, ftl);
    try (TraceReader reader = new TraceReader(openTrace(), format, unit == null ? 0 : unit.nanos);
        LatencyFile list =
            latencies == null ? null : LatencyFile.create(invocation.folder(), latencies, trace)) {
      Replay replay =
          new Replay(
              profile,
              ftl,
              ignoreTimes ? new Untimed(reader) : reader,
              seed,
              (line, request, startNanos, latencyNanos) -> {
                summary.add(request, latencyNanos);
                if (list != null) {
                  list.add(line, request, startNanos, latencyNanos);
                }
              });
      replay.run();
      if (list != null) {
        list.keep();
      }
      if (reader.earlyRequests() > 0 && !ignoreTimes) {
        console.complain(
            "warning: "
                + reader.earlyRequests()
                + " requests are dated before an earlier line, and were sent at its time; sort the trace");
      }
      if (json) {
        summary.printJson(replay, reader.format(), console.out());
      } else {
        summary.printText(replay, reader.format(), console.out());
      }
    } catch (IOException e) {
      throw new CommandException(trace + ": " + Failures.reason(e), e);
    }
  }

  private InputStream openTrace() throws IOException {
    return trace.equals("-")
        ? invocation.streams().in()
        : Files.newInputStream(invocation.folder().resolve(trace));
  }

  private record Untimed(Workload timed) implements Workload {
    @Override
    public @Nullable Arrival next() throws IOException {
      Arrival arrival = timed.next();
      return arrival == null ? null : new Arrival(arrival.line(), 0, false, arrival.request());
    }

    @Override
    public void close() throws IOException {
      timed.close();
    }
  }
}
