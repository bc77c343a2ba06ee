package io.registor.device.model;

import io.registor.device.profile.Key;
import io.registor.protocol.nvme.Completion;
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

  /** The time that was counted when the last command was done. */
  private double countedNanos;

  CommandWindow(Machine machine, Account account) {
    this.machine = machine;
    this.account = account;
  }

  /**
   * Runs the clock until fewer than {@code depth} commands are in flight, and submits another. Once
   * past the firmware, {@code work} is given what it must run when the command is done.
   */
  void submit(int depth, long bytes, Consumer<Runnable> work) {
    Clock clock = machine.clock;
    while (inFlight >= depth) {
      clock.advance();
    }
    double start = clock.now();
    if (inFlight++ == 0) {
      account.origin = start - countedNanos;
    }
    int slot = takenSlots.nextClearBit(0);
    takenSlots.set(slot);
    double delay = machine.firmwareNanos(bytes);
    account.firmwareBusy += delay / depth;
    clock.set(start + delay, () -> work.accept(() -> complete(slot, start, bytes)));
  }

  /** An ordinary read: its pages cross the link as they arrive, in any order. */
  void read(long address, int bytes) {
    submit(
        machine.profile.get(Key.LINK_QUEUE_DEPTH),
        bytes,
        done -> new Read(done).start(address, bytes));
  }

  /** Runs the clock until all commands are done. */
  void finish() {
    while (inFlight > 0) {
      machine.clock.advance();
    }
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

  private final class Read {
    private final Runnable done;
    private int pagesLeft;

    Read(Runnable done) {
      this.done = done;
    }

    void start(long address, int bytes) {
      for (long at = address, end = address + bytes; at < end; pagesLeft++) {
        int count = machine.inFirstPage(at, end - at);
        machine.flash.submit(
            new FlashOperation(FlashOperation.Kind.READ, at / machine.pageBytes, count, account) {
              @Override
              void done() {
                arrived(bytes);
              }
            });
        at += count;
      }
    }

    private void arrived(int bytes) {
      boolean last = --pagesLeft == 0;
      double sentAt = machine.send(bytes + (last ? Completion.BYTES : 0L), account);
      if (last) {
        machine.clock.set(sentAt, done);
      }
    }
  }
}
