package io.registor.host.internal;

import static io.registor.host.internal.transport.CommandQueue.NO_DATA;
import static io.registor.protocol.nvme.Identify.MAX_TRANSFER_BYTES;

import io.registor.host.internal.transport.CommandQueue;
import io.registor.host.internal.transport.CommandQueue.Reply;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.vendor.BatchResult;
import io.registor.protocol.vendor.FeedEntry;
import io.registor.protocol.vendor.SearchCommand;
import io.registor.protocol.vendor.SearchReport;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The host's handle on a search in the drive. One thread feeds it; any may read or close. */
final class DriveSearch {
  private final CommandQueue queue;
  private final int id;
  private int nextSequence;
  private volatile int drainedFeeds;
  private SearchReport report = SearchReport.EMPTY;
  private boolean closed;

  private DriveSearch(CommandQueue queue, int id) {
    this.queue = queue;
    this.id = id;
  }

  static DriveSearch open(CommandQueue queue, ProgramImage program) throws StatusException {
    byte[] image = program.bytes();
    int id = SearchCommand.NEW_SEARCH;
    for (int from = 0; from < image.length; from += MAX_TRANSFER_BYTES) {
      int to = Math.min(image.length, from + MAX_TRANSFER_BYTES);
      Command command = SearchCommand.program(id, image.length, from);
      id = queue.submit(command, Arrays.copyOfRange(image, from, to)).await();
    }
    return new DriveSearch(queue, id);
  }

  /** A search that can only read raw data. */
  static DriveSearch openRaw(CommandQueue queue) throws StatusException {
    return new DriveSearch(queue, queue.submit(SearchCommand.openRaw(), NO_DATA).await());
  }

  /** Feeds must be drained in the order in which they were made. */
  Feed feed(List<FeedEntry> entries) {
    int sequence = nextSequence++;
    Command command = SearchCommand.feed(id, sequence, drainedFeeds);
    return new DriveFeed(sequence, queue.submit(command, FeedEntry.encode(entries)));
  }

  Reply readAhead(long address, byte[] target) {
    return queue.submit(SearchCommand.asyncDataRead(id, address), target);
  }

  void readNow(long address, byte[] target) throws StatusException {
    queue.submit(SearchCommand.syncDataRead(id, address), target).await();
  }

  /** Takes an unfinished stream out of the drive. All feeds must have been drained. */
  byte[] export(int streamId) throws StatusException {
    byte[] state = new byte[queue.submit(SearchCommand.export(id, streamId, 0), NO_DATA).await()];
    for (int from = 0; from < state.length; from += MAX_TRANSFER_BYTES) {
      byte[] piece = new byte[Math.min(MAX_TRANSFER_BYTES, state.length - from)];
      queue.submit(SearchCommand.export(id, streamId, from), piece).await();
      System.arraycopy(piece, 0, state, from, piece.length);
    }
    return state;
  }

  /** The cost of the raw reads and of the feeds that were drained. */
  synchronized SearchReport report() {
    if (!closed) {
      updateReport(SearchCommand.report(id, drainedFeeds));
    }
    return report;
  }

  /** Commands that still wait for results fail. */
  synchronized void close() {
    if (!closed) {
      closed = true;
      updateReport(SearchCommand.close(id, drainedFeeds));
    }
  }

  private void updateReport(Command command) {
    byte[] data = new byte[SearchReport.BYTES];
    try {
      queue.submit(command, data).await();
      report = SearchReport.read(data);
    } catch (StatusException ignored) {
      // The search or the drive is gone. If results were lost with it, their reader is told.
    }
  }

  /** Each batch is announced by one command and fetched by another. */
  private final class DriveFeed implements Feed {
    private final int sequence;
    private Reply announcement;
    private byte @Nullable [] batch;
    private @Nullable Reply transfer;
    private long offset;
    private boolean drained;

    DriveFeed(int sequence, Reply announcement) {
      this.sequence = sequence;
      this.announcement = announcement;
    }

    @Override
    public boolean poll() {
      if (batch == null && announcement.isDone()) {
        try {
          batch = fetch();
        } catch (IOException ignored) {
          // take() meets it again, once the results before it have been handed out.
        }
      }
      return batch != null;
    }

    @Override
    public byte[] take() throws IOException {
      byte[] records = batch != null ? batch : fetch();
      if (transfer != null) {
        transfer.await();
      }
      batch = null;
      transfer = null;
      offset += records.length;
      if (BatchResult.overflowed(announcement.await())) {
        announcement = queue.submit(SearchCommand.nextBatch(id, sequence, offset), NO_DATA);
      } else {
        drained = true;
        drainedFeeds = sequence + 1;
      }
      return records;
    }

    @Override
    public boolean isDrained() {
      return drained;
    }

    private byte[] fetch() throws IOException {
      int length = BatchResult.lengthBytes(announcement.await());
      if (length > MAX_TRANSFER_BYTES) {
        throw new MalformedResultException("a batch is too long");
      }
      byte[] records = new byte[length];
      if (length > 0) {
        transfer = queue.submit(SearchCommand.fetch(id, sequence, offset), records);
      }
      return records;
    }
  }
}
