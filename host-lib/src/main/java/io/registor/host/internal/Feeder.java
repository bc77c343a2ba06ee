package io.registor.host.internal;

import io.registor.host.internal.files.FileTree;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.vendor.FeedEntry;
import io.registor.protocol.vendor.SearchLimits;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Opens inputs, cuts them into feeds and keeps several in flight, on the thread that pulls results.
 * What it feeds depends only on the results consumed so far, never on which have arrived: that is
 * what makes modelled time repeat. It does not look past a pipe until the pipe is done.
 */
final class Feeder<T> {
  /** Bounds open files: enough to keep the workers busy while the next feed's are opened. */
  private static final int FEEDS_OF_OPEN_INPUTS = 4;

  /** A feed in flight, the inputs that it has bytes of, and how many bytes in all. */
  private record Started<T>(Feed feed, List<OpenInput<T>> inputs, long bytes) {}

  private final Connection connection;
  private final SearchLimits limits;
  private final Dispatcher dispatcher;
  private final @Nullable FileTree tree;
  private final Cleanups cleanups;
  private final ArrayDeque<OpenInput<T>> open = new ArrayDeque<>();
  private final ArrayDeque<Started<T>> feeds = new ArrayDeque<>();

  /** Open inputs that are to be fed again, from their start. */
  private final ArrayDeque<OpenInput<T>> rewound = new ArrayDeque<>();

  /** The newest open input, if some of it is still to be fed. */
  private @Nullable OpenInput<T> current;

  private Iterator<? extends Input<T>> inputs = Collections.emptyIterator();
  private int nextStreamId;
  private long expectedBytes;
  private long openedBytes;

  /** The size of the feeds that have been drained. Any thread may read it. */
  private volatile long doneBytes;

  Feeder(Connection connection, Dispatcher dispatcher, @Nullable FileTree tree, Cleanups cleanups) {
    this.connection = connection;
    this.limits = connection.limits();
    this.dispatcher = dispatcher;
    this.tree = tree;
    this.cleanups = cleanups;
  }

  void setInputs(Iterator<? extends Input<T>> all) {
    inputs = all;
  }

  void expect(long totalBytes) {
    expectedBytes = totalBytes;
  }

  long expectedBytes() {
    return expectedBytes;
  }

  long doneBytes() {
    return doneBytes;
  }

  /** The oldest input that is not finished, or null if none is left. */
  @Nullable OpenInput<T> nextInput(Runnable beforeWaiting) throws IOException {
    while (open.isEmpty()) {
      fill();
      if (open.isEmpty()) {
        if (feeds.isEmpty()) {
          return null;
        }
        // Feeds that ran on past an early stop have no results.
        takeBatch(beforeWaiting);
      }
    }
    return open.getFirst();
  }

  /** The next records. Call it only when all earlier ones have been consumed. */
  byte[] nextBatch(Runnable beforeWaiting) throws IOException {
    fill();
    if (feeds.isEmpty()) {
      throw new MalformedResultException("a stream has no end");
    }
    return takeBatch(beforeWaiting);
  }

  /** The input from {@link #nextInput} has had its last result. */
  void finishInput() {
    OpenInput<T> input = open.removeFirst();
    input.finish();
    cleanups.runNow(input.release);
  }

  /** The drive has declined the oldest input. What it did for the later ones is dropped too. */
  void startOverOnHost(String reason) throws IOException {
    dispatcher.decline(reason, open.getFirst().streamId == 0);
    while (!feeds.isEmpty()) {
      takeBatch(() -> {});
    }
    current = null;
    for (OpenInput<T> input : open) {
      if (input.failure == null) {
        input.rewind();
        rewound.add(input);
      }
    }
  }

  private byte[] takeBatch(Runnable beforeWaiting) throws IOException {
    Feed oldest = feeds.getFirst().feed;
    if (!oldest.poll()) {
      beforeWaiting.run();
    }
    byte[] records = oldest.take();
    if (records.length > 0) {
      recheck(feeds.getFirst().inputs);
    }
    if (oldest.isDrained()) {
      long done = doneBytes + feeds.removeFirst().bytes;
      doneBytes = done;
      if (oldest instanceof PipeFeed) {
        current = null;
      }
    }
    return records;
  }

  private void recheck(List<OpenInput<T>> fed) {
    for (OpenInput<T> input : fed) {
      input.prepareRecheck();
    }
    for (OpenInput<T> input : fed) {
      input.recheck();
    }
  }

  private void fill() throws IOException {
    while (feeds.size() < dispatcher.feedsInFlight()) {
      if (!startFeed()) {
        break;
      }
    }
    startPipeInItsTurn();
    fetchAhead();
  }

  private void startPipeInItsTurn() throws IOException {
    OpenInput<T> pipe = current;
    if (feeds.isEmpty() && pipe != null && pipe.pipeReason != null) {
      PipeFeed feed = dispatcher.feedPipe(pipe, pipe.pipeReason);
      pipe.release = feed::stop;
      cleanups.add(pipe.release);
      feeds.add(new Started<>(feed, List.of(), 0));
    }
  }

  /** Feeds finish in order, so the first that has nothing ends the round. */
  private void fetchAhead() {
    for (Started<T> started : feeds) {
      if (!started.feed.poll()) {
        break;
      }
    }
  }

  /** Starts a feed with what comes next. Returns false if nothing can be fed yet. */
  private boolean startFeed() throws IOException {
    List<FeedEntry> entries = new ArrayList<>();
    List<OpenInput<T>> fed = new ArrayList<>();
    long bytesLeft = limits.feedBytes();
    int rangesLeft = FeedEntry.MAX_FEED_RANGES;
    while (entries.size() < limits.feedStreams() && rangesLeft > 0) {
      OpenInput<T> input = current != null ? current : openNext();
      current = input;
      if (input == null
          || input.pipeReason != null
          || (!entries.isEmpty() && input.unfedBytes() > bytesLeft)) {
        break;
      }
      FeedEntry entry = input.cut(bytesLeft, rangesLeft);
      entries.add(entry);
      fed.add(input);
      if (!entry.last()) {
        break;
      }
      current = null;
      bytesLeft -= entry.lengthBytes();
      rangesLeft -= entry.ranges().size();
    }
    if (entries.isEmpty()) {
      return false;
    }
    dispatcher.warnOfPulling(Math.max(expectedBytes, openedBytes));
    long bytes = 0;
    for (FeedEntry entry : entries) {
      bytes += entry.lengthBytes();
    }
    feeds.add(new Started<>(dispatcher.feed(entries, fed), fed, bytes));
    return true;
  }

  /** Opens inputs up to the first that has not failed, if there is room. */
  private @Nullable OpenInput<T> openNext() {
    if (!rewound.isEmpty()) {
      return rewound.removeFirst();
    }
    // A remote drive's files take no descriptors here.
    int openFeeds =
        connection.transport().isRemote() ? limits.feedsInFlight() + 1 : FEEDS_OF_OPEN_INPUTS;
    while (open.size() < openFeeds * limits.feedStreams() && inputs.hasNext()) {
      OpenInput<T> input = new OpenInput<>(inputs.next(), nextStreamId++, connection, tree);
      open.add(input);
      openedBytes += input.map.end();
      cleanups.add(input.release);
      if (input.failure == null) {
        return input;
      }
    }
    return null;
  }
}
