package io.registor.engine.cycle;

/** A candidate on its way from the finder to the resolver. Reused. */
final class Task {
  enum State {
    PENDING,
    FAILED,
    MATCHED,
    /** It needs text that is still to come. */
    STARVED
  }

  long position;
  long line;
  int remu;
  State state = State.PENDING;

  /** The cycle in which its result can reach the root of the merge tree. */
  long mergedAt;

  long attemptStart;
  long start;
  long end;
}
