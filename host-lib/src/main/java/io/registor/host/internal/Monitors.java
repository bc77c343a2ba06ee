package io.registor.host.internal;

import java.io.InterruptedIOException;

/** Waiting that ends as interrupted I/O does. */
final class Monitors {
  private Monitors() {}

  /** Waits once on a monitor that the caller holds. An interrupt stays set. */
  @SuppressWarnings("WaitNotInLoop") // The caller loops.
  static void await(Object monitor) throws InterruptedIOException {
    try {
      monitor.wait();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }
}
