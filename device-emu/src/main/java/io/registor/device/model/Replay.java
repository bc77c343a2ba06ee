package io.registor.device.model;

import static java.util.Objects.requireNonNull;

import io.registor.device.ftl.FlashWork;
import io.registor.device.ftl.Ftl;
import io.registor.device.profile.Key;
import io.registor.device.profile.Profile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * A host that sends a workload's requests at their times, with a bounded number in flight. It reads
 * one request ahead. A range beyond the drive's end wraps round.
 */
public final class Replay {
  /**
   * Hears of each request when it and all before it are done. Its range is the one that was used.
   */
  public interface Listener {
    void completed(long line, BlockRequest request, long startNanos, long latencyNanos);
  }

  private static final class Flight {
    final long line;
    final BlockRequest request;
    final double start;
    double end = Double.NaN;

    Flight(long line, BlockRequest request, double start) {
      this.line = line;
      this.request = request;
      this.start = start;
    }
  }

  private final Machine machine;
  private final Account account;
  private final Ftl ftl;
  private final Workload workload;
  private final Listener listener;
  private final int depth;
  private final double origin;
  private final ArrayDeque<Flight> flights = new ArrayDeque<>();
  private Workload.@Nullable Arrival next;
  private boolean awaitingArrival;
  private int inFlight;
  private long sent;
  private long limit = Long.MAX_VALUE;
  private long wrapped;
  private double end;

  /** On an idle drive. */
  public Replay(Profile profile, Ftl ftl, Workload workload, long seed, Listener listener) {
    this(new Machine(profile, null), ftl, workload, seed, listener);
  }

  Replay(Machine shared, Ftl ftl, Workload workload, long seed, Listener listener) {
    this.machine = new Machine(shared, ftl);
    this.account = new Account(shared.profile, seed, false);
    this.ftl = ftl;
    this.workload = workload;
    this.listener = listener;
    this.depth = shared.profile.get(Key.LINK_QUEUE_DEPTH);
    this.origin = shared.clock.now();
    this.end = origin;
  }

  /** Runs the whole workload. */
  public void run() throws IOException {
    try {
      start();
      finish();
    } catch (UncheckedIOException e) {
      throw new IOException(requireNonNull(e.getCause()).getMessage(), e);
    }
  }

  /** Until the last completion. */
  public long elapsedNanos() {
    return Math.round(end - origin);
  }

  /** The requests that lay beyond the drive's end. */
  public long wrappedCount() {
    return wrapped;
  }

  long sentCount() {
    return sent;
  }

  void limitTo(long requests) {
    limit = requests;
  }

  /** From now on it runs whenever the machine's clock does. */
  void start() {
    next = readNext();
    sendDue();
  }

  void finish() {
    while (inFlight > 0 || (next != null && sent < limit)) {
      machine.clock.advance();
    }
  }

  private void sendDue() {
    while (next != null && sent < limit && inFlight < depth && !awaitingArrival) {
      double at = origin + (double) next.atNanos();
      if (at > machine.clock.now()) {
        awaitingArrival = true;
        machine.clock.set(
            at,
            () -> {
              awaitingArrival = false;
              sendDue();
            });
      } else {
        send(
            new Flight(
                next.line(), fitted(next.request()), next.timed() ? at : machine.clock.now()));
        next = readNext();
      }
    }
  }

  private void send(Flight flight) {
    FlashWork work = new FlashWork();
    flight.request.applyTo(ftl, work);
    flights.add(flight);
    inFlight++;
    sent++;
    machine.clock.set(
        machine.clock.now() + machine.firmwareNanos(flight.request),
        () -> machine.run(flight.request, work, account, () -> land(flight)));
  }

  private void land(Flight flight) {
    end = machine.clock.now();
    flight.end = end;
    inFlight--;
    while (!flights.isEmpty() && !Double.isNaN(flights.getFirst().end)) {
      Flight done = flights.removeFirst();
      listener.completed(
          done.line,
          done.request,
          Math.round(done.start - origin),
          Math.round(done.end - done.start));
    }
    sendDue();
  }

  private BlockRequest fitted(BlockRequest request) {
    long capacity = ftl.geometry().capacityBytes();
    if (request.address() <= capacity - request.bytes()) {
      return request;
    }
    wrapped++;
    long bytes = Math.min(request.bytes(), capacity);
    return new BlockRequest(
        request.kind(),
        Math.min(request.address() % capacity, capacity - bytes),
        bytes,
        request.durable());
  }

  private Workload.@Nullable Arrival readNext() {
    try {
      return workload.next();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
