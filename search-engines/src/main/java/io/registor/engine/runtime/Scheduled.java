package io.registor.engine.runtime;

import org.jspecify.annotations.Nullable;

/** A job as the threads of a {@link SearchRuntime} see it, with the runtime's lock held. */
interface Scheduled extends Job {
  boolean hasStep();

  /** The next thing for a thread to do, once it has let go of the lock. */
  @Nullable Runnable takeStep();
}
