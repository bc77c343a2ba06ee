package io.registor.engine.runtime;

import io.registor.engine.ByteSource;
import io.registor.engine.Slice;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A slice on its way from the source to its commit. One thread owns it at a time. */
final class Task<S, P> {
  enum Stage {
    SCANNING,
    /** Scanned, and waiting for its turn or paused in its commit. */
    COMMITTING,
    /** Committed as the stream's last slice; the engine's finish is due or paused. */
    FINISHING
  }

  final Slice slice = new Slice();
  final P partial;

  Feed<S> feed;
  Stage stage = Stage.SCANNING;

  /** Absent if there is nothing to search. */
  @Nullable Stream<S> stream;

  @Nullable Thread scanner;
  int rangeIndex;
  boolean endsFeed;

  /** Whether its commit needed no more of the stream. */
  boolean stopped;

  /** Why the read or the scan failed. It is reported in its turn, unless the stream stops first. */
  @Nullable IOException failure;

  Task(P partial, Feed<S> feed) {
    this.partial = partial;
    this.feed = feed;
  }

  void reset(Feed<S> feed) {
    this.feed = feed;
    stage = Stage.SCANNING;
    stream = null;
    stopped = false;
    failure = null;
  }

  ByteSource source() {
    return feed.ranges.get(rangeIndex).source();
  }
}
