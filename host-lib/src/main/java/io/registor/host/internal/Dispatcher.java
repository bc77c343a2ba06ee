package io.registor.host.internal;

import static java.util.Objects.requireNonNull;

import io.registor.engine.runtime.StreamRange;
import io.registor.host.DriveException;
import io.registor.host.Stats;
import io.registor.host.internal.SessionOptions.Placement;
import io.registor.host.internal.files.FolderView;
import io.registor.host.internal.transport.CommandQueue;
import io.registor.host.internal.transport.Transport;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.vendor.FeedEntry;
import io.registor.protocol.vendor.SearchReport;
import io.registor.protocol.vendor.Span;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Decides where one search's work runs, starts it there and keeps the accounts. The drive and the
 * fallback are each set up when first needed. Only {@link #stats} is for other threads.
 */
final class Dispatcher {
  /** The fallback holds the data of its feeds in memory, so it keeps fewer in flight. */
  private static final int RAW_FEEDS_IN_FLIGHT = 3;

  private static final long QUIET_PULL_BYTES = 100_000_000;
  private static final String NOT_OURS = "the drive is not a Registor drive";

  private final Connection connection;
  private final ProgramImage program;
  private final Cleanups cleanups;
  private final CommandQueue queue;
  private volatile @Nullable DriveSearch drive;
  private volatile @Nullable HostSearch host;

  /** Why data in the drive is searched on the host, if it is. */
  private @Nullable String rawReason;

  private volatile @Nullable String firstReason;
  private volatile boolean usedEngine;
  private CommandQueue.@Nullable Reply announced;
  private final Runnable abandon = this::abandon;
  private Consumer<String> notices = _ -> {};

  private boolean warned;

  Dispatcher(Connection connection, ProgramImage program, Cleanups cleanups) {
    this.connection = connection;
    this.program = program;
    this.cleanups = cleanups;
    this.queue = connection.transport().openIoQueue();
    if (connection.placement() == Placement.HOST_ONLY) {
      rawReason = "the host was asked for";
    } else if (!connection.searches()) {
      rawReason = NOT_OURS;
    } else if (connection.transport().isRemote()) {
      announced = DriveSearch.announce(connection, queue, program);
      cleanups.add(abandon);
    }
  }

  /** The drive's blocks, counted as this search's traffic. */
  BlockIo blocks() {
    return new BlockIo(queue, connection.namespace());
  }

  /** A view of the drive's folder, counted likewise. */
  FolderView openView() {
    FolderView view = new FolderView(queue);
    cleanups.add(view::close);
    return view;
  }

  void onNotice(Consumer<String> listener) {
    notices = listener;
  }

  /** Says so first if the fallback is to pull much across a network, of these bytes in all. */
  void warnOfPulling(long totalBytes) throws IOException {
    if (!connection.transport().isRemote() || warned) {
      return;
    }
    if (connection.searches()) {
      drive();
    }
    if (rawReason != null
        && totalBytes > QUIET_PULL_BYTES
        && connection.placement() != Placement.DRIVE_ONLY) {
      warned = true;
      notices.accept(
          "warning: "
              + rawReason
              + ", so at least "
              + totalBytes / 1_000_000
              + " MB will cross the link; --no-fallback would stop here");
    }
  }

  int feedsInFlight() {
    int allowed =
        Math.min(connection.limits().feedsInFlight(), connection.transport().maxFeedsInFlight());
    return rawReason == null ? allowed : Math.min(allowed, RAW_FEEDS_IN_FLIGHT);
  }

  /** Starts a feed of data in the drive: an entry of each input. */
  Feed feed(List<FeedEntry> entries, List<? extends OpenInput<?>> inputs) throws IOException {
    RawReader search = connection.searches() ? drive() : plainReader();
    if (rawReason == null) {
      usedEngine = true;
      return drive().feed(entries);
    }
    List<StreamRange> ranges = new ArrayList<>(entries.size());
    for (int i = 0; i < entries.size(); i++) {
      FeedEntry entry = entries.get(i);
      RawSource source = inputs.get(i).rawSource(search);
      source.readAhead(entry);
      long end = entry.offset() + entry.lengthBytes();
      ranges.add(new StreamRange(entry.streamId(), source, entry.offset(), end, entry.last()));
    }
    return host(rawReason).feed(ranges);
  }

  PipeFeed feedPipe(OpenInput<?> pipe, String reason) throws DriveException {
    return PipeFeed.start(host(reason), connection.limits(), pipe.streamId, pipe.input);
  }

  /** Sends later feeds to the host. If it declined the first input, the drive has done nothing. */
  void decline(String reason, boolean atFirstInput) throws IOException {
    if (rawReason != null) {
      throw new MalformedResultException("a stream was declined after its move to the host");
    }
    shareWork(reason);
    rawReason = reason;
    usedEngine = !atFirstInput;
  }

  void shareWork(String reason) throws DriveException {
    if (connection.placement() == Placement.DRIVE_ONLY) {
      throw Failures.withoutFallback(reason);
    }
    noteReason(reason);
  }

  Stats stats(Map<String, Long> counts, long wallNanos) {
    DriveSearch inDrive = drive;
    HostSearch onHost = host;
    SearchReport report = inDrive == null ? SearchReport.EMPTY : inDrive.report();
    Transport transport = connection.transport();
    return new SearchStats(
        transport.profileName(),
        transport.profileValues(),
        report.searchedBytes() + (onHost == null ? 0 : onHost.searchedBytes()),
        report.unpackedBytes() + (onHost == null ? 0 : onHost.unpackedBytes()),
        queue.bytesToHost(),
        queue.commandCount(),
        firstReason == null ? Stats.Place.DRIVE : usedEngine ? Stats.Place.BOTH : Stats.Place.HOST,
        firstReason,
        report,
        connection.mode().cycle() && usedEngine,
        counts,
        wallNanos / 1e9);
  }

  List<Span> timeline() {
    DriveSearch inDrive = drive;
    return inDrive == null ? List.of() : inDrive.timeline();
  }

  private void abandon() {
    DriveSearch.abandon(queue, requireNonNull(announced));
  }

  private RawReader plainReader() throws DriveException {
    if (connection.placement() == Placement.DRIVE_ONLY) {
      throw Failures.withoutFallback(NOT_OURS);
    }
    BlockIo blocks = blocks();
    return (address, target) -> blocks.startRead(address, target, 0, target.length);
  }

  private DriveSearch drive() throws IOException {
    DriveSearch search = drive;
    if (search == null) {
      search = openDrive();
      drive = search;
      cleanups.add(search::close);
    }
    return search;
  }

  private DriveSearch openDrive() throws IOException {
    if (rawReason == null) {
      try {
        cleanups.remove(abandon);
        return DriveSearch.open(
            connection,
            queue,
            program,
            announced != null ? announced : DriveSearch.announce(connection, queue, program));
      } catch (StatusException e) {
        if (!e.status().callsForFallback()) {
          throw e;
        }
        rawReason = e.status().description();
        if (connection.placement() == Placement.DRIVE_ONLY) {
          throw Failures.withoutFallback(rawReason);
        }
      }
    }
    return DriveSearch.openRaw(connection, queue);
  }

  private HostSearch host(String reason) throws DriveException {
    HostSearch search = host;
    if (search == null) {
      search = new HostSearch(connection, program);
      noteReason(reason);
      host = search;
      cleanups.add(search::cancel);
    }
    return search;
  }

  private void noteReason(String reason) {
    if (firstReason == null) {
      firstReason = reason;
    }
  }
}
