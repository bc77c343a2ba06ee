package io.registor.device.model;

/** A channel, the engine or the link: it does one thing at a time, first come, first served. */
final class Server {
  private double freeAt;

  /** Books the next free time from {@code now} on, and returns its start. */
  double book(double now, double nanos) {
    double start = Math.max(now, freeAt);
    freeAt = start + nanos;
    return start;
  }
}
