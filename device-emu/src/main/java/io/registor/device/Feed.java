package io.registor.device;

import static io.registor.protocol.nvme.StatusException.require;

import io.registor.device.model.TimingModel;
import io.registor.engine.runtime.FeedListener;
import io.registor.protocol.nvme.Completion;
import io.registor.protocol.nvme.Identify;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.vendor.BatchResult;
import io.registor.protocol.vendor.FeedEntry;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One feed's results, offered to the host a batch at a time. The current batch can be fetched any
 * number of times, until the host asks for the next or acknowledges the feed.
 *
 * <p>Workers add batches and the controller takes them. The controller's calls return how many
 * bytes no longer count against the job's result buffer: a batch stops counting once it has been
 * fetched, so the engine runs on while the batch is kept for a repeat.
 */
final class Feed implements FeedListener {
  private final List<FeedEntry> entries;
  private final ArrayDeque<byte[]> queued = new ArrayDeque<>();
  private @Nullable Request waiting;
  private byte[] batch = Request.NO_DATA;
  private long batchOffset;
  private int countedBytes;
  private long linkBytes;
  private long @Nullable [] searchedBytes;
  private @Nullable Throwable crash;

  Feed(List<FeedEntry> entries, Request request) {
    this.entries = entries;
    this.waiting = request;
  }

  @Override
  public synchronized void overflowed(byte[] records) {
    enqueue(records);
    announce();
  }

  @Override
  public synchronized void completed(byte[] records, long[] searchedBytes) {
    this.searchedBytes = searchedBytes;
    enqueue(records);
    announce();
  }

  @Override
  public synchronized void crashed(Throwable cause) {
    crash = cause;
    announce();
  }

  synchronized int fetch(long offset, byte[] target) throws StatusException {
    long from = offset - batchOffset;
    require(waiting == null, Status.SEQUENCE_ERROR);
    require(target.length > 0, Status.INVALID_DATA_LENGTH);
    require(from >= 0 && from <= batch.length - target.length, Status.INVALID_FIELD);
    System.arraycopy(batch, (int) from, target, 0, target.length);
    return from + target.length == batch.length ? uncount() : 0;
  }

  /** Completes {@code request} once the batch at {@code offset}, the next one, is ready. */
  synchronized int nextBatch(long offset, Request request) throws StatusException {
    require(waiting == null && !isAtLastBatch(), Status.SEQUENCE_ERROR);
    require(offset == batchOffset + batch.length, Status.INVALID_FIELD);
    int released = uncount();
    batch = Request.NO_DATA;
    batchOffset = offset;
    waiting = request;
    announce();
    return released;
  }

  synchronized boolean isAtLastBatch() {
    return searchedBytes != null && queued.isEmpty();
  }

  /** Charges the feed's work to the model. */
  synchronized int retire(TimingModel model) {
    for (int i = 0; searchedBytes != null && i < entries.size(); i++) {
      model.search(entries.get(i).ranges(), searchedBytes[i]);
    }
    model.send(linkBytes);
    return uncount();
  }

  synchronized void abort() {
    if (waiting != null) {
      waiting.fail(Status.ABORTED);
      waiting = null;
    }
  }

  /** One fetch can carry any batch. */
  private void enqueue(byte[] records) {
    if (records.length <= Identify.MAX_TRANSFER_BYTES) {
      queued.add(records);
      return;
    }
    for (int from = 0; from < records.length; from += Identify.MAX_TRANSFER_BYTES) {
      int to = Math.min(records.length, from + Identify.MAX_TRANSFER_BYTES);
      queued.add(Arrays.copyOfRange(records, from, to));
    }
  }

  private void announce() {
    Request request = waiting;
    if (request != null && !queued.isEmpty()) {
      waiting = null;
      batch = queued.remove();
      countedBytes = batch.length;
      linkBytes += Completion.BYTES + (batch.length == 0 ? 0 : batch.length + Completion.BYTES);
      request.succeed(BatchResult.of(batch.length, !isAtLastBatch()));
    } else if (request != null && crash != null) {
      waiting = null;
      request.crash(crash);
    }
  }

  private int uncount() {
    int bytes = countedBytes;
    countedBytes = 0;
    return bytes;
  }
}
