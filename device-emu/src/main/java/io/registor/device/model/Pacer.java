package io.registor.device.model;

import io.registor.device.ftl.FlashWork;
import io.registor.device.profile.Key;
import java.util.concurrent.locks.LockSupport;

/** A machine whose clock follows the real one. The lock of its {@link DriveModel} guards it. */
final class Pacer {
  /** Starts a command that arrived at a time of {@link System#nanoTime}. */
  interface Start {
    void on(Pacer pacer, long arrivalNanos);
  }

  /** Linux wakes a sleeping thread about this late, which would double a small read's latency. */
  private static final long TIMER_SLACK_NANOS = 55_000;

  private static final long POLL_NANOS = 5000;

  private final Machine machine;
  private final Account account;
  private final long originNanos = System.nanoTime();

  Pacer(Machine machine) {
    this.machine = machine;
    this.account = new Account(machine.profile, 0, false);
  }

  /** Waits for at most about this long: asleep, or briefly awake if a sleep would overrun. */
  static void pause(long nanos) {
    if (nanos > TIMER_SLACK_NANOS) {
      LockSupport.parkNanos(nanos - TIMER_SLACK_NANOS);
      return;
    }
    long start = System.nanoTime();
    while (System.nanoTime() - start < Math.min(nanos, POLL_NANOS)) {
      Thread.onSpinWait();
    }
  }

  ReorderBuffer newWindow() {
    return new ReorderBuffer(machine, account);
  }

  void run(long arrivalNanos, BlockRequest request, FlashWork work, Runnable complete) {
    after(
        arrivalNanos,
        machine.firmwareNanos(request),
        () -> machine.run(request, work, account, complete));
  }

  void feed(long arrivalNanos, ReorderBuffer window, FeedCost cost, Runnable complete) {
    after(
        arrivalNanos,
        machine.firmwareNanos(cost.searchedBytes()),
        () ->
            window.add(
                new FeedProgress(cost, machine.profile.get(Key.ENGINE_BUS_BYTES), complete)));
  }

  /**
   * Fires what is due, and returns the nanoseconds until more is; the greatest long if nothing is.
   */
  long runDue() {
    double now = (double) (System.nanoTime() - originNanos);
    while (machine.clock.nextAt() <= now) {
      machine.clock.advance();
    }
    return (long) Math.ceil(machine.clock.nextAt() - (double) (System.nanoTime() - originNanos));
  }

  private void after(long arrivalNanos, double delayNanos, Runnable action) {
    machine.clock.set(
        Math.max(machine.clock.now(), arrivalNanos - originNanos + delayNanos), action);
  }
}
