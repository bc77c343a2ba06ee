package io.registor.engine.runtime;

import java.util.List;

/** One feed, and how far it has been cut into slices. */
final class Feed<S> {
  final List<StreamRange> ranges;
  final List<Stream<S>> streams;
  final FeedListener listener;

  /** Belongs to the thread that commits. */
  final long[] searchedBytes;

  private int rangeIndex;
  private long cutBytes;

  Feed(List<StreamRange> ranges, List<Stream<S>> streams, FeedListener listener) {
    this.ranges = ranges;
    this.streams = streams;
    this.listener = listener;
    this.searchedBytes = new long[ranges.size()];
  }

  /** Whether the next slice is of a stream whose first slice is still to be committed. */
  boolean awaitsHead() {
    Stream<S> stream = ranges.isEmpty() ? null : streams.get(rangeIndex);
    return stream != null && !stream.headCommitted && stream.slicesInFlight > 0;
  }

  /**
   * Points {@code task} at the next slice. A range without bytes, or of a stream that is done, is
   * one empty slice; a feed without ranges is a task without a stream.
   */
  void cut(Task<S, ?> task, int sliceBytes) {
    task.reset(this);
    if (ranges.isEmpty()) {
      task.endsFeed = true;
      return;
    }
    StreamRange range = ranges.get(rangeIndex);
    Stream<S> stream = streams.get(rangeIndex);
    long from = range.from() + cutBytes;
    boolean skipped = stream.done;
    int length = skipped ? 0 : (int) Math.min(sliceBytes, range.to() - from);
    boolean endsRange = skipped || from + length == range.to();
    task.stream = skipped ? null : stream;
    task.rangeIndex = rangeIndex;
    task.slice.reset(from, length, endsRange && range.last());
    if (!skipped) {
      stream.slicesInFlight++;
    }
    cutBytes = endsRange ? 0 : cutBytes + length;
    rangeIndex += endsRange ? 1 : 0;
    task.endsFeed = rangeIndex == ranges.size();
  }
}
