package io.registor.device;

import static io.registor.protocol.nvme.StatusException.require;

import io.registor.device.model.SearchModel;
import io.registor.device.profile.Key;
import io.registor.engine.Engine;
import io.registor.engine.Hardware;
import io.registor.engine.Simulation;
import io.registor.engine.runtime.Job;
import io.registor.engine.runtime.StreamRange;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.vendor.FeedEntry;
import io.registor.protocol.vendor.ReportPart;
import io.registor.protocol.vendor.SearchCommand;
import io.registor.protocol.vendor.SearchLimits;
import io.registor.protocol.vendor.SearchMode;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One search in the drive: its program, streams, feeds and modelled time. The controller's thread
 * owns it. A feed is charged to the model when the host acknowledges it, so work that happened to
 * run ahead of a cancellation costs nothing, and the host's timing cannot change the figure.
 */
final class Search {

  private final DriveParts parts;
  private final SearchLimits limits;
  private final int programBytes;
  private final SearchMode mode;
  private final SearchModel model;
  private final StreamTable streams;
  private final List<Feed> unacknowledged = new ArrayList<>();
  private @Nullable ByteArrayOutputStream program;
  private @Nullable Job job;
  private @Nullable Simulation simulation;
  private boolean ended;
  private int acknowledged;
  private @Nullable ReportPart reportedPart;
  private byte[] reported = Request.NO_DATA;
  private long lastUsedNanos;

  /** A search without program bytes can only read raw data. */
  Search(DriveParts parts, int programBytes, SearchMode mode, SearchModel model, boolean remote) {
    this.parts = parts;
    this.limits = parts.limits(remote);
    this.programBytes = programBytes;
    this.mode = mode;
    this.model = model;
    this.streams = new StreamTable(parts.media());
    this.program = programBytes == 0 ? null : new ByteArrayOutputStream();
  }

  boolean isLoading() {
    return program != null;
  }

  boolean hasLoaded(long offset) {
    return offset < (program == null ? programBytes : program.size());
  }

  void pause(boolean paused) {
    if (job != null) {
      job.pause(paused);
    }
  }

  SearchModel model() throws StatusException {
    require(!ended, Status.SEQUENCE_ERROR);
    return model;
  }

  void touch() {
    lastUsedNanos = parts.nanoClock().getAsLong();
  }

  long idleNanos() {
    return parts.nanoClock().getAsLong() - lastUsedNanos;
  }

  /** Adds the next piece of the program, and verifies the whole after the last. */
  void load(SearchCommand command, byte[] piece) throws StatusException {
    ByteArrayOutputStream received = program;
    if (received == null || command.offset() != received.size()) {
      throw new StatusException(Status.SEQUENCE_ERROR);
    }
    require(command.selector() == programBytes, Status.INVALID_FIELD);
    require(
        piece.length > 0 && piece.length <= programBytes - received.size(),
        Status.INVALID_DATA_LENGTH);
    received.writeBytes(piece);
    if (received.size() == programBytes) {
      program = null;
      try {
        Engine<?, ?> engine = fit(parts.loader().load(ProgramImage.parse(received.toByteArray())));
        job = parts.runtime().open(engine, limits, mode);
      } catch (InvalidProgramException e) {
        throw new StatusException(Status.INVALID_PROGRAM, e);
      }
    }
  }

  void feed(SearchCommand command, Request request) throws StatusException {
    Job running = job();
    if (request.mayBeRepeated() && command.selector() < acknowledged + unacknowledged.size()) {
      feedOf(command).repeat(0, request);
      return;
    }
    require(command.selector() == acknowledged + unacknowledged.size(), Status.SEQUENCE_ERROR);
    List<FeedEntry> entries = FeedEntry.decode(request.data(), limits);
    acknowledge(command.acknowledged());
    require(unacknowledged.size() < limits.feedsInFlight(), Status.LIMIT_EXCEEDED);
    List<StreamRange> ranges = streams.extend(entries);
    Feed feed = new Feed(entries, request, parts.profile(), model, simulation);
    unacknowledged.add(feed);
    running.feed(ranges, feed);
  }

  void fetch(SearchCommand command, Request request) throws StatusException {
    release(feedOf(command).fetch(command.offset(), request.data()));
    request.succeed(0);
  }

  void nextBatch(SearchCommand command, Request request) throws StatusException {
    release(feedOf(command).nextBatch(command.offset(), request));
  }

  /** Drops the results of the first {@code feedCount} feeds, and charges their work. */
  void acknowledge(int feedCount) throws StatusException {
    int count = feedCount - acknowledged;
    require(count <= unacknowledged.size(), Status.SEQUENCE_ERROR);
    for (int i = 0; i < count; i++) {
      require(unacknowledged.get(i).isAtLastBatch(), Status.SEQUENCE_ERROR);
    }
    for (int i = 0; i < count; i++) {
      Feed feed = unacknowledged.removeFirst();
      model.feed(feed.cost());
      release(feed.uncount());
      acknowledged++;
    }
  }

  /**
   * Without data, draws up a report; with data, copies a piece of that. Returns its whole length.
   */
  int report(SearchCommand command, byte[] target) throws StatusException {
    ReportPart part = command.part();
    require(part != ReportPart.TIMELINE || mode.traced(), Status.INVALID_FIELD);
    require(target.length == 0 || part == reportedPart, Status.SEQUENCE_ERROR);
    acknowledge(command.acknowledged());
    if (target.length == 0) {
      if (part != ReportPart.SO_FAR) {
        end();
        model.finish();
      }
      reported = part == ReportPart.TIMELINE ? model.timeline() : model.report().encode();
      reportedPart = part;
    }
    require(command.offset() <= reported.length - target.length, Status.INVALID_FIELD);
    System.arraycopy(reported, (int) command.offset(), target, 0, target.length);
    return reported.length;
  }

  void close() {
    end();
    model.close();
  }

  private void end() {
    ended = true;
    program = null;
    if (job != null) {
      job.cancel();
    }
    for (Feed feed : unacknowledged) {
      feed.abort();
    }
    unacknowledged.clear();
  }

  /** The engine that runs the program, if the modelled hardware can. */
  private Engine<?, ?> fit(Engine<?, ?> loaded) throws StatusException {
    Hardware hardware = new Hardware(parts.profile().values(), mode.seed());
    Engine<?, ?> engine = loaded.inDrive(hardware);
    if (!mode.cycle() && !parts.profile().is(Key.ENGINE_STRICT)) {
      return engine;
    }
    Simulation simulated = engine.simulate(hardware);
    simulation = mode.cycle() ? simulated : null;
    return mode.cycle() ? simulated.engine() : engine;
  }

  private void release(int resultBytes) throws StatusException {
    if (resultBytes > 0) {
      job().release(resultBytes);
    }
  }

  private Feed feedOf(SearchCommand command) throws StatusException {
    int index = command.selector() - acknowledged;
    require(index >= 0 && index < unacknowledged.size(), Status.SEQUENCE_ERROR);
    return unacknowledged.get(index);
  }

  private Job job() throws StatusException {
    if (job == null || ended) {
      throw new StatusException(Status.SEQUENCE_ERROR);
    }
    return job;
  }
}
