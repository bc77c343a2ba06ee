package io.registor.host.internal;

import io.registor.engine.Engine;
import io.registor.engine.runtime.FeedListener;
import io.registor.engine.runtime.Job;
import io.registor.engine.runtime.StreamRange;
import io.registor.host.DriveException;
import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.vendor.SearchLimits;
import io.registor.protocol.vendor.SearchMode;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fallback: a search in the host's own runtime, with the drive's engines. Thread-safe. */
final class HostSearch {
  private final Job job;
  private long searchedBytes;
  private long unpackedBytes;
  private boolean cancelled;

  HostSearch(Connection connection, ProgramImage program) throws DriveException {
    SearchLimits limits = connection.limits();
    try {
      Engine<?, ?> engine =
          connection.loader().load(program).onHost(connection.transport().profileValues());
      job =
          connection
              .runtime()
              .open(
                  engine,
                  limits,
                  new SearchMode(false, false, false, 0, connection.modeOf(program).unpacks()));
    } catch (InvalidProgramException e) {
      throw new DriveException("the program failed verification: " + e.getMessage(), e);
    }
  }

  Feed feed(List<StreamRange> ranges) {
    HostFeed feed = new HostFeed();
    job.feed(ranges, feed);
    return feed;
  }

  /** What the drained feeds consumed. */
  synchronized long searchedBytes() {
    return searchedBytes;
  }

  synchronized long unpackedBytes() {
    return unpackedBytes;
  }

  /** A thread that waits for results fails. */
  void cancel() {
    job.cancel();
    synchronized (this) {
      cancelled = true;
      notifyAll();
    }
  }

  /** The search's monitor guards its feeds. */
  private final class HostFeed implements Feed, FeedListener {

    private final ArrayDeque<byte[]> batches = new ArrayDeque<>(2);
    private long @Nullable [] consumed;
    private @Nullable Throwable crash;
    private long growthBytes;
    private boolean drained;

    @Override
    public void overflowed(byte[] records) {
      synchronized (HostSearch.this) {
        batches.add(records);
        HostSearch.this.notifyAll();
      }
    }

    @Override
    public void unpacked(long packedBytes, long textBytes) {
      growthBytes = textBytes - packedBytes;
    }

    @Override
    public void completed(byte[] records, long[] consumedByRange) {

      synchronized (HostSearch.this) {
        consumed = consumedByRange;
        overflowed(records);
      }
    }

    @Override
    public void crashed(Throwable cause) {
      synchronized (HostSearch.this) {
        crash = cause;
        HostSearch.this.notifyAll();
      }
    }

    @Override
    public boolean poll() {
      synchronized (HostSearch.this) {
        return !batches.isEmpty();
      }
    }

    @Override
    public byte[] take() throws IOException {
      byte[] records;
      synchronized (HostSearch.this) {
        awaitBatch();
        records = batches.remove();
        if (consumed != null && batches.isEmpty()) {
          for (long bytes : consumed) {
            searchedBytes += bytes;
            unpackedBytes += bytes;
          }
          unpackedBytes += growthBytes;
          drained = true;
        }
      }
      job.release(records.length);
      return records;
    }

    @Override
    public boolean isDrained() {
      return drained;
    }

    private void awaitBatch() throws IOException {
      while (batches.isEmpty()) {
        if (crash != null) {
          throw new DriveException("the search failed on the host: " + crash, crash);
        }
        if (cancelled) {
          throw new InterruptedIOException();
        }
        Monitors.await(HostSearch.this);
      }
    }
  }
}
