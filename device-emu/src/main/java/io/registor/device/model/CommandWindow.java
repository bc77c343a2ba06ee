package io.registor.device.model;

import io.registor.device.ftl.FlashWork;
import io.registor.device.profile.Key;
import io.registor.protocol.vendor.Span;
import java.util.BitSet;
import java.util.function.Consumer;

/**
 * A host that keeps a number of commands in flight, and submits the next the moment that one is
 * done. Time in which it has none in flight is not counted.
 */
final class CommandWindow {
  final Machine machine;
  final Account account;
  private final BitSet takenSlots = new BitSet();
  private int inFlight;
  private boolean wasFull;

  /** The time that was counted when the last command was done. */
  private double countedNanos;

  CommandWindow(Machine machine, Account account) {
    this.machine = machine;
    this.account = account;
  }

  /**
   * Runs the clock until fewer than {@code depth} commands are in flight, and submits another.
   * After the firmware's delay, {@code work} is given what it must run when the command is done.
   */
  void submit(int depth, long bytes, double delay, Consumer<Runnable> work) {
    Clock clock = machine.clock;
    wasFull |= inFlight >= depth;
    while (inFlight >= depth) {
      clock.advance();
    }
    double start = clock.now();
    if (inFlight++ == 0) {
      account.origin = start - countedNanos;
    }
    int slot = takenSlots.nextClearBit(0);
    takenSlots.set(slot);

    account.firmwareBusy += delay / depth;
    clock.set(start + delay, () -> work.accept(() -> complete(slot, start, bytes)));
  }

  void submit(BlockRequest request, FlashWork work) {
    submit(
        machine.profile.get(Key.LINK_QUEUE_DEPTH),
        request.dataBytes(),
        machine.firmwareNanos(request),
        done -> machine.run(request, work, account, done));
  }

  void read(long address, int bytes) {
    submit(BlockRequest.read(address, bytes), new FlashWork());
  }

  /** Runs the clock until all commands are done. */
  void finish() {
    while (inFlight > 0) {
      machine.clock.advance();
    }
  }

  /** Whether a command has had to wait for an earlier one. */
  boolean wasFull() {
    return wasFull;
  }

  double elapsedNanos() {
    return inFlight == 0 ? countedNanos : machine.clock.now() - account.origin;
  }

  private void complete(int slot, double start, long bytes) {
    inFlight--;
    takenSlots.clear(slot);
    countedNanos = machine.clock.now() - account.origin;
    account.trace(Span.Kind.COMMAND, slot, start, machine.clock.now(), bytes);
  }
}
