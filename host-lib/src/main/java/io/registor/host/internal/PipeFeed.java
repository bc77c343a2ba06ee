package io.registor.host.internal;

import io.registor.engine.runtime.StreamRange;
import io.registor.protocol.vendor.SearchLimits;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Searches a whole pipe on the host. A thread of its own reads, so that nothing else ever waits for
 * the pipe's writer. Bytes are fed as soon as they arrive, and gather only while all feeds are
 * taken: a slow pipe is answered at once, and a fast one gets large feeds and all cores.
 */
final class PipeFeed implements Feed {
  /** What a Linux pipe holds. */
  private static final int CHUNK_BYTES = 64 << 10;

  private static final int MEMORY_BYTES = 32 << 20;
  private static final int READ_AHEAD_BYTES = 8 << 20;

  private record Part(Feed feed, long end) {}

  private final HostSearch host;
  private final SearchLimits limits;
  private final int streamId;
  private final PipeBuffer buffer = new PipeBuffer(CHUNK_BYTES, MEMORY_BYTES / CHUNK_BYTES);
  private final Cleanups opened = new Cleanups();
  private final ArrayDeque<Part> parts = new ArrayDeque<>();
  private long fedBytes;
  private long drainedBytes;
  private boolean atEnd;
  private boolean failed;
  private boolean stopped;
  private boolean fedAll;

  private PipeFeed(HostSearch host, SearchLimits limits, int streamId) {
    this.host = host;
    this.limits = limits;
    this.streamId = streamId;
  }

  /** Starts to read a stream or a file. The thread opens the file too, since a FIFO blocks that. */
  static PipeFeed start(HostSearch host, SearchLimits limits, int streamId, Input<?> input) {
    PipeFeed pipe = new PipeFeed(host, limits, streamId);
    Thread thread = new Thread(() -> pipe.read(input), "registor-pipe");
    thread.setDaemon(true);
    thread.start();
    return pipe;
  }

  @Override
  public synchronized boolean poll() {
    return !parts.isEmpty() && parts.getFirst().feed.poll();
  }

  @Override
  public byte[] take() throws IOException {
    Part part = awaitPart();
    byte[] records = part.feed.take();
    if (part.feed.isDrained()) {
      synchronized (this) {
        parts.removeFirst();
        drainedBytes = part.end;
        feedWhatArrived();
      }
    }
    return records;
  }

  @Override
  public synchronized boolean isDrained() {
    return fedAll && parts.isEmpty();
  }

  /** Reads no more, and ends the stream where it has been fed to. */
  void stop() {
    synchronized (this) {
      stopped = true;
      feedWhatArrived();
    }
    buffer.release(Long.MAX_VALUE);
    opened.runAll();
  }

  private synchronized Part awaitPart() throws InterruptedIOException {
    while (parts.isEmpty()) {
      if (fedAll) {
        throw new InterruptedIOException();
      }
      Monitors.await(this);
    }
    return parts.getFirst();
  }

  private void read(Input<?> input) {
    IOException failure = null;
    try {
      InputStream in = open(input);
      while (awaitRoom() && buffer.fillFrom(in)) {
        feedWhatArrived();
      }
    } catch (IOException e) {
      failure = e;
    } catch (RuntimeException | Error e) {
      failure = new IOException(e.toString(), e);
    }
    end(failure);
    opened.runAll();
  }

  private InputStream open(Input<?> input) throws IOException {
    if (input instanceof Input.Stream<?> given) {
      return given.stream();
    }
    InputStream in = Files.newInputStream(((Input.File<?>) input).path());
    opened.add(() -> closeQuietly(in));
    return in;
  }

  private synchronized boolean awaitRoom() throws InterruptedIOException {
    while (!stopped && buffer.size() - drainedBytes >= READ_AHEAD_BYTES) {
      Monitors.await(this);
    }
    return !stopped;
  }

  private synchronized void end(@Nullable IOException failure) {
    if (failure != null) {
      buffer.fail(failure);
    }
    atEnd = true;
    failed = failure != null;
    feedWhatArrived();
  }

  private synchronized void feedWhatArrived() {
    while (!fedAll && parts.size() < limits.feedsInFlight()) {
      long waiting = stopped ? 0 : buffer.size() - fedBytes;
      if (waiting > 0) {
        feed(Math.min(waiting, limits.feedBytes()), false);
      } else if (atEnd || stopped) {
        // A byte that cannot be read puts a failure in its place, after all earlier results.
        feed(failed ? 1 : 0, true);
      } else {
        break;
      }
    }
    notifyAll();
  }

  private void feed(long length, boolean last) {
    StreamRange range = new StreamRange(streamId, buffer, fedBytes, fedBytes + length, last);
    fedBytes += length;
    fedAll = last;
    parts.add(new Part(host.feed(List.of(range)), fedBytes));
  }

  private static void closeQuietly(InputStream in) {
    try {
      in.close();
    } catch (IOException ignored) {
      // It was only read.
    }
  }
}
