package io.registor.host.internal;

import io.registor.host.Stats;
import io.registor.protocol.vendor.SearchReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The host's counts and the drive's report. */
public record SearchStats(
    String profileName,
    Map<String, Object> profile,
    long bytesSearched,
    long bytesUnpacked,
    long bytesToHost,
    long commands,
    Place ranOn,
    @Nullable String fallbackReason,
    SearchReport report,
    boolean ranCycles,
    Map<String, Long> counts,
    double wallSeconds)
    implements Stats {
  private record StageShares(String name, double busyShare, double stalledShare) implements Stage {}

  private record RemuLoad(long tasks, double busyShare) implements Load {}

  @Override
  public double modelSeconds() {
    return report.modelNanos() / 1e9;
  }

  @Override
  public double hostReadSeconds() {
    return report.hostReadNanos() / 1e9;
  }

  @Override
  public String bottleneck() {
    return report.bottleneck();
  }

  @Override
  public OptionalLong engineCycles() {
    return ranCycles ? OptionalLong.of(report.engineCycles()) : OptionalLong.empty();
  }

  @Override
  public List<Stage> stages() {
    List<Stage> stages = new ArrayList<>();
    for (SearchReport.Stage stage : report.stages()) {
      stages.add(
          new StageShares(
              stage.name(),
              share(stage.busyNanos(), report.modelNanos()),
              share(stage.stalledNanos(), report.modelNanos())));
    }
    return List.copyOf(stages);
  }

  @Override
  public List<Load> remuLoads() {
    List<Load> loads = new ArrayList<>();
    for (SearchReport.Unit unit : report.units()) {
      loads.add(new RemuLoad(unit.tasks(), share(unit.busyCycles(), report.engineCycles())));
    }
    return List.copyOf(loads);
  }

  /** While a search runs, work is booked before its time has passed. */
  private static double share(long part, long whole) {
    return whole == 0 ? 0 : Math.min(1, (double) part / whole);
  }
}
