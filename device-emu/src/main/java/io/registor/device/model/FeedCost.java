package io.registor.device.model;

import io.registor.engine.CycleLog;
import io.registor.protocol.vendor.ByteRange;
import io.registor.protocol.vendor.FeedEntry;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one feed has done, for the model to put a time on.
 *
 * @param searched the ranges that went through the engine
 * @param wasted those that the flash read in vain after an early stop
 * @param batchBytes what crossed the link for each batch of results, completions included
 * @param cycles in cycle fidelity, what the engine spent
 * @param packedBytes those of the searched bytes that were unpacked, to {@code textBytes}
 */
public record FeedCost(
    List<ByteRange> searched,
    List<ByteRange> wasted,
    List<Integer> batchBytes,
    @Nullable CycleLog cycles,
    long packedBytes,
    long textBytes) {

  public FeedCost(
      List<ByteRange> searched,
      List<ByteRange> wasted,
      List<Integer> batchBytes,
      @Nullable CycleLog cycles) {
    this(searched, wasted, batchBytes, cycles, 0, 0);
  }

  public FeedCost unpacking(long packed, long text) {
    return new FeedCost(searched, wasted, batchBytes, cycles, packed, text);
  }

  /** What the engine saw. */
  long unpackedBytes() {
    return searchedBytes() - packedBytes + textBytes;
  }

  /**
   * A stream that stopped early is charged up to its stop, and for up to a window more of reads.
   */
  public static FeedCost of(
      List<FeedEntry> entries,
      long[] consumedBytes,
      int windowBytes,
      List<Integer> batchBytes,
      @Nullable CycleLog cycles) {
    List<ByteRange> searched = new ArrayList<>();
    List<ByteRange> wasted = new ArrayList<>();
    for (int index = 0; index < entries.size(); index++) {
      long toSearch = consumedBytes[index];
      long toWaste = toSearch == 0 ? 0 : windowBytes;
      for (ByteRange range : entries.get(index).ranges()) {
        long used = Math.min(toSearch, range.lengthBytes());
        long unused = Math.min(toWaste, range.lengthBytes() - used);
        if (used > 0) {
          searched.add(range.part(0, used));
        }
        if (unused > 0) {
          wasted.add(range.part(used, unused));
        }
        toSearch -= used;
        toWaste -= unused;
      }
    }
    return new FeedCost(searched, wasted, batchBytes, cycles);
  }

  long searchedBytes() {
    long bytes = 0;
    for (ByteRange range : searched) {
      bytes += range.lengthBytes();
    }
    return bytes;
  }
}
