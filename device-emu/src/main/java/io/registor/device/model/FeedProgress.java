package io.registor.device.model;

import io.registor.engine.CycleLog;
import io.registor.protocol.vendor.ByteRange;
import java.util.List;

/**
 * A feed on its way through the reorder buffer: which of its bytes is requested next, and what the
 * engine has spent and produced by a given byte. Results are taken to lie evenly over the feed.
 */
final class FeedProgress {
  final Runnable done;
  private final FeedCost cost;
  private final long searchedBytes;
  private final List<CycleLog.Stretch> stretches;
  private final double stretchBytesPerByte;
  private final double cyclesPerByte;
  private long resultBytes;

  private int rangeIndex;
  private long cutBytes;

  private int stretchIndex;
  private double usedOfStretch;

  private long passedBytes;
  private int nextBatch;
  private long sentBytes;

  FeedProgress(FeedCost cost, int busBytes, Runnable done) {
    this.cost = cost;
    this.done = done;
    this.searchedBytes = cost.searchedBytes();
    this.stretches = cost.cycles() == null ? List.of() : cost.cycles().stretches();
    this.cyclesPerByte =
        cost.cycles() == null
            ? (double) cost.unpackedBytes() / Math.max(1, searchedBytes) / busBytes
            : 0;
    long stretchBytes = 0;
    for (CycleLog.Stretch stretch : stretches) {
      stretchBytes += stretch.bytes();
    }
    // The engine takes whole lines, so its bytes are not quite the feed's.
    this.stretchBytesPerByte = (double) stretchBytes / Math.max(1, searchedBytes);
    for (int bytes : cost.batchBytes()) {
      resultBytes += bytes;
    }
  }

  /** Whether all its bytes have been requested. */
  boolean isCut() {
    return rangeIndex == cost.searched().size() + cost.wasted().size();
  }

  /** Whether the next bytes go through the engine. */
  boolean isSearched() {
    return rangeIndex < cost.searched().size();
  }

  /** What is left of the range that is being requested. */
  ByteRange rest() {
    ByteRange range =
        isSearched()
            ? cost.searched().get(rangeIndex)
            : cost.wasted().get(rangeIndex - cost.searched().size());
    return range.part(cutBytes, range.lengthBytes() - cutBytes);
  }

  void cut(int bytes, boolean endsRange) {
    cutBytes = endsRange ? 0 : cutBytes + bytes;
    rangeIndex += endsRange ? 1 : 0;
  }

  /** The text that the unpacker puts out for so many bytes, which is taken to lie evenly too. */
  double textOf(int bytes) {
    return (double) bytes * cost.textBytes() / Math.max(1, searchedBytes);
  }

  /** The cycles that the next bytes take in the engine. The feed's last take all that are left. */
  double pass(int bytes, boolean last) {
    passedBytes += bytes;
    double cycles = bytes * cyclesPerByte;
    double wanted =
        last || passedBytes == searchedBytes
            ? Double.POSITIVE_INFINITY
            : bytes * stretchBytesPerByte;
    while (wanted > 0 && stretchIndex < stretches.size()) {
      CycleLog.Stretch stretch = stretches.get(stretchIndex);
      double left = stretch.bytes() - usedOfStretch;
      double taken = Math.min(wanted, left);
      cycles += stretch.cycles() * taken / stretch.bytes();
      usedOfStretch = taken == left ? 0 : usedOfStretch + taken;
      stretchIndex += taken == left ? 1 : 0;
      wanted -= taken;
    }
    return cycles;
  }

  /**
   * The bytes of a batch that has overflowed by now, or 0. After the last page, any but the last.
   */
  int takeOverflow(boolean atEnd) {
    List<Integer> batches = cost.batchBytes();
    if (nextBatch + 1 >= batches.size()) {
      return 0;
    }
    int bytes = batches.get(nextBatch);
    if (!atEnd
        && (double) (sentBytes + bytes) * searchedBytes > (double) resultBytes * passedBytes) {
      return 0;
    }
    nextBatch++;
    sentBytes += bytes;
    return bytes;
  }

  int lastBatchBytes() {
    return cost.batchBytes().getLast();
  }
}
