package io.registor.device.model;

import io.registor.device.profile.Key;
import io.registor.device.profile.Profile;
import io.registor.protocol.result.RecordWriter;
import io.registor.protocol.vendor.SearchReport;
import io.registor.protocol.vendor.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one search has used of the drive, its random draws and, if it is traced, its timeline. */
final class Account {
  private static final int MAX_SPANS = 1_000_000;

  /** Knuth's MMIX generator. Its top bits are plenty for a read time. */
  private static final long MULTIPLIER = 6364136223846793005L;

  private static final long INCREMENT = 1442695040888963407L;

  private final double[] dieBusy;
  private final double[] dieStalled;
  private final double[] channelBusy;
  private final @Nullable RecordWriter timeline;
  private int spanCount;
  private long random;

  /** The time at which the search would have begun, had it never been left without work. */
  double origin;

  /** Of these two, the time for which a slot would be held on average if nothing had to queue. */
  double firmwareBusy;

  double windowBusy;
  double windowStalled;
  double unpackerBusy;
  double engineBusy;
  double engineStalled;
  double linkBusy;

  Account(Profile profile, long seed, boolean traced) {
    channelBusy = new double[profile.get(Key.FLASH_CHANNELS)];
    dieBusy = new double[channelBusy.length * profile.get(Key.FLASH_DIES_PER_CHANNEL)];
    dieStalled = new double[dieBusy.length];
    timeline = traced ? new RecordWriter(Integer.MAX_VALUE) : null;
    random = seed;
  }

  /** A number from -1 to 1. */
  double draw() {
    random = random * MULTIPLIER + INCREMENT;
    return random * 0x1p-63;
  }

  void usedCells(int die, double start, double end) {
    dieBusy[die] += end - start;
    trace(Span.Kind.CELLS, die, start, end, 0);
  }

  void usedChannel(int die, int channel, double readyAt, double start, double nanos, int bytes) {
    dieStalled[die] += start - readyAt;
    dieBusy[die] += nanos;
    channelBusy[channel] += nanos;
    trace(Span.Kind.HOLD, die, readyAt, start + nanos, bytes);
    trace(Span.Kind.CHANNEL, channel, start, start + nanos, bytes);
  }

  void trace(Span.Kind kind, int unit, double start, double end, long bytes) {
    if (timeline != null && spanCount <= MAX_SPANS) {
      Span.Kind shown = spanCount++ < MAX_SPANS ? kind : Span.Kind.TRUNCATED;
      new Span(shown, unit, Math.round(start - origin), Math.round(end - origin), bytes)
          .write(timeline);
    }
  }

  byte[] timeline() {
    return timeline == null ? new byte[0] : timeline.copy();
  }

  /** Of the dies and of the channels, the busiest stands for all. */
  List<SearchReport.Stage> stages() {
    int die = greatest(dieBusy);
    List<SearchReport.Stage> stages = new ArrayList<>();
    stages.add(stage("firmware", firmwareBusy, 0));
    stages.add(stage("flash.dies", dieBusy[die], dieStalled[die]));
    stages.add(stage("flash.channels", channelBusy[greatest(channelBusy)], 0));
    stages.add(stage("reorder_buffer", windowBusy, windowStalled));
    if (unpackerBusy > 0) {
      stages.add(stage("unpacker", unpackerBusy, 0));
    }
    stages.add(stage("engine", engineBusy, engineStalled));
    stages.add(stage("link", linkBusy, 0));
    return stages;
  }

  static SearchReport.Stage stage(String name, double busy, double stalled) {
    return new SearchReport.Stage(name, Math.round(busy), Math.round(stalled));
  }

  private static int greatest(double[] values) {
    int best = 0;
    for (int index = 1; index < values.length; index++) {
      best = values[index] > values[best] ? index : best;
    }
    return best;
  }
}
