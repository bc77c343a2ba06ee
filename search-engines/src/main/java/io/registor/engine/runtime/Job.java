package io.registor.engine.runtime;

import java.util.List;

/** One search in a {@link SearchRuntime}. Thread-safe, and no method blocks. */
public interface Job {
  /**
   * Queues ranges behind those fed before. Streams may interleave, and each continues where its
   * last range ended. Ranges of a stream that stopped early or failed are skipped.
   *
   * @throws IllegalArgumentException if a range does not continue its stream; nothing is queued
   */
  void feed(List<StreamRange> ranges, FeedListener listener);

  /**
   * Says that this many bytes of delivered results are no longer held. A job with too many held
   * bytes waits, without occupying a worker.
   */
  void release(int resultBytes);

  /** Starts no more work until it is called with false. */
  void pause(boolean paused);

  /** Ends the job and drops its work. A listener call that has begun may still finish. */
  void cancel();
}
