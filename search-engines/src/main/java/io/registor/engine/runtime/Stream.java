package io.registor.engine.runtime;

import org.jspecify.annotations.Nullable;

/** One stream of a job. The runtime's lock guards it, except where noted. */
final class Stream<S> {
  final int id;

  /** Belongs to the thread that commits. */
  final S state;

  long fedTo;

  /** Whether a commit has started. Set by the thread that commits. */
  volatile boolean begun;

  /** Whether its first slice has been committed. */
  boolean headCommitted;

  volatile @Nullable Object knowledge;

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
