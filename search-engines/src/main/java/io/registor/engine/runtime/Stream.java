package io.registor.engine.runtime;

/** One stream of a job. The runtime's lock guards it, except where noted. */
final class Stream<S> {
  final int id;

  /** Belongs to the thread that commits. */
  final S state;

  long fedTo;

  /** Slices taken and not yet committed: the source must stay readable for them. */
  int slicesInFlight;

  /** Its last record has been written. Set by the thread that commits. */
  volatile boolean done;

  Stream(int id, S state, long fedTo) {
    this.id = id;
    this.state = state;
    this.fedTo = fedTo;
  }
}
