package io.registor.device;

import static io.registor.protocol.nvme.StatusException.require;
import static java.util.Objects.requireNonNull;

import io.registor.device.model.FeedCost;
import io.registor.device.model.SearchModel;
import io.registor.device.profile.Key;
import io.registor.device.profile.Profile;
import io.registor.engine.CycleLog;
import io.registor.engine.Simulation;
import io.registor.engine.runtime.FeedListener;
import io.registor.protocol.nvme.Completion;
import io.registor.protocol.nvme.Identify;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.vendor.BatchResult;
import io.registor.protocol.vendor.FeedEntry;
import java.util.ArrayDeque;
import java.util.ArrayList;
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
  private final Profile profile;
  private final SearchModel model;
  private final @Nullable Simulation simulation;
  private final List<Integer> batchBytes = new ArrayList<>(1);
  private final ArrayDeque<byte[]> queued = new ArrayDeque<>();
  private @Nullable Request waiting;
  private byte[] batch = Request.NO_DATA;

  /** A host that asks for the next batch right behind its fetch may have to repeat that fetch. */
  private byte[] previous = Request.NO_DATA;

  private int announced;
  private long batchOffset;
  private int countedBytes;

  /** Results that are queued, without their padding. */
  private long queuedBytes;

  private long packedBytes;
  private long textBytes;
  private @Nullable CycleLog cycles;
  private long @Nullable [] searchedBytes;
  private @Nullable Throwable crash;

  Feed(
      List<FeedEntry> entries,
      Request request,
      Profile profile,
      SearchModel model,
      @Nullable Simulation simulation) {
    this.entries = entries;
    this.profile = profile;
    this.model = model;
    this.simulation = simulation;
    this.waiting = request;
  }

  @Override
  public synchronized void overflowed(byte[] records) {
    queuedBytes += records.length;
    enqueue(records);
    announce();
  }

  @Override
  public synchronized void unpacked(long packed, long text) {
    packedBytes = packed;
    textBytes = text;
  }

  @Override
  public synchronized void completed(byte[] records, long[] searchedBytes) {
    this.searchedBytes = searchedBytes;
    cycles = simulation == null ? null : simulation.takeLog();
    queuedBytes += records.length;
    enqueue(padded(records));
    announce();
  }

  @Override
  public synchronized void crashed(Throwable cause) {
    crash = cause;
    announce();
  }

  synchronized int fetch(long offset, byte[] target) throws StatusException {
    long from = offset - batchOffset;
    if (from < 0 && from == -previous.length && target.length == previous.length) {
      System.arraycopy(previous, 0, target, 0, target.length);
      return 0;
    }
    require(waiting == null, Status.SEQUENCE_ERROR);
    require(target.length > 0, Status.INVALID_DATA_LENGTH);
    require(from >= 0 && from <= batch.length - target.length, Status.INVALID_FIELD);
    System.arraycopy(batch, (int) from, target, 0, target.length);
    return from + target.length == batch.length ? uncount() : 0;
  }

  /** Completes {@code request} once the batch at {@code offset}, the next one, is ready. */
  synchronized int nextBatch(long offset, Request request) throws StatusException {
    if (request.mayBeRepeated() && offset == batchOffset) {
      repeat(offset, request);
      return 0;
    }
    require(waiting == null && !isAtLastBatch(), Status.SEQUENCE_ERROR);
    require(offset == batchOffset + batch.length, Status.INVALID_FIELD);
    int released = uncount();
    previous = request.mayBeRepeated() ? batch : Request.NO_DATA;
    batch = Request.NO_DATA;
    batchOffset = offset;
    waiting = request;
    announce();
    return released;
  }

  /** Answers a command that asks again for the current batch. */
  synchronized void repeat(long offset, Request request) throws StatusException {
    require(offset == batchOffset, Status.SEQUENCE_ERROR);
    if (waiting != null) {
      waiting.fail(Status.ABORTED);
      waiting = request;
    } else if (crash != null) {
      request.crash(crash);
    } else {
      request.succeed(announced);
    }
  }

  synchronized boolean isAtLastBatch() {
    return searchedBytes != null && queued.isEmpty();
  }

  /** Once it is at its last batch. */
  synchronized FeedCost cost() {
    return FeedCost.of(
            entries,
            requireNonNull(searchedBytes),
            profile.get(Key.REORDER_WINDOW_BYTES),
            batchBytes,
            cycles)
        .unpacking(packedBytes, textBytes);
  }

  synchronized void abort() {
    if (waiting != null) {
      waiting.fail(Status.ABORTED);
      waiting = null;
    }
  }

  /** The paper's drive answers in whole blocks, and never with none. */
  private byte[] padded(byte[] records) {
    int floor = profile.get(Key.ENGINE_RESULT_FLOOR_BYTES);
    return floor == 0
        ? records
        : Arrays.copyOf(records, Math.max(1, Math.ceilDiv(records.length, floor)) * floor);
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
      countedBytes = (int) Math.min(batch.length, queuedBytes);
      queuedBytes -= countedBytes;
      batchBytes.add(Completion.BYTES + (batch.length == 0 ? 0 : batch.length + Completion.BYTES));
      int result = BatchResult.of(batch.length, !isAtLastBatch());
      announced = result;
      if (model.isPaced() && isAtLastBatch()) {
        // Only now is it known what the feed has cost.
        model.hold(cost(), () -> request.succeed(result));
      } else {
        request.succeed(result);
      }
    } else if (request != null && crash != null) {
      waiting = null;
      request.crash(crash);
    }
  }

  synchronized int uncount() {
    int bytes = countedBytes;
    countedBytes = 0;
    return bytes;
  }
}
