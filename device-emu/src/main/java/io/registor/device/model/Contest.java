package io.registor.device.model;

import io.registor.device.ftl.Ftl;
import io.registor.device.profile.Profile;
import io.registor.protocol.vendor.SearchReport;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * What a search and a background load cost each other. The load starts with the search, on the same
 * machine, and sends nothing once the search is done. Each is also run on a machine of its own.
 */
final class Contest {
  /** The search without the load. */
  final Flow alone;

  private final Profile profile;
  private final Background background;
  private final long seed;
  private final Workload workload;
  private final Replay load;
  private final Latencies beside = new Latencies();
  private @Nullable Latencies undisturbed;

  Contest(DriveModel drive, Background background, long seed) {
    this.profile = drive.profile;
    this.background = background;
    this.seed = seed;
    alone = new Flow(drive.idleMachine(), new Account(profile, seed, false));
    try {
      Ftl ftl = background.newFtl();
      workload = background.openWorkload();
      load =
          new Replay(drive.machine(), ftl, workload, seed, (_, _, _, nanos) -> beside.add(nanos));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    load.start();
  }

  /** Once the search is done. */
  void finish() {
    if (undisturbed != null) {
      return;
    }
    stop();
    load.finish();
    alone.commands().finish();
    Latencies latencies = new Latencies();
    try (Workload again = background.openWorkload()) {
      Replay solo =
          new Replay(
              profile, background.newFtl(), again, seed, (_, _, _, nanos) -> latencies.add(nanos));
      solo.limitTo(load.sentCount());
      solo.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    undisturbed = latencies;
  }

  void stop() {
    load.limitTo(load.sentCount());
    try {
      workload.close();
    } catch (IOException ignored) {
      // It was only read.
    }
  }

  /** Null until it is finished. The search's time is given {@code moreNanos}. */
  SearchReport.@Nullable Interference outcome(double moreNanos) {
    return undisturbed == null
        ? null
        : new SearchReport.Interference(
            Math.round(alone.commands().elapsedNanos() + moreNanos),
            beside.count(),
            beside.mean(),
            beside.percentile(99),
            undisturbed.mean(),
            undisturbed.percentile(99));
  }
}
