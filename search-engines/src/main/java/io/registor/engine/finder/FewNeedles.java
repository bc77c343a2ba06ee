package io.registor.engine.finder;

import io.registor.engine.kernel.Filter;
import io.registor.engine.kernel.KernelSet;
import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.FinderPlan.Needle;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Up to 64 needles, whose first bytes are checked all at once, a bit for each needle. That goes on
 * past the head while several are left, as the spellings of one pattern often are.
 */
final class FewNeedles extends NeedleSet {
  private static final int HEAD_BYTES = 4;

  /** The table then takes 32 KiB, and tells the spellings of an IP address apart. */
  private static final int MAX_SHARED_BYTES = 16;

  private final List<Needle> needles;
  private final int sharedBytes;

  /** For each offset and byte, the needles that allow it or are over by then. */
  private final long[] needlesByByte;

  private @Nullable KernelSet filterKernels;
  private @Nullable Filters filters;

  FewNeedles(List<Needle> needles) {
    super(needles);
    this.needles = needles;
    int wanted = needles.size() == 1 ? 1 : Math.min(maxLength(), MAX_SHARED_BYTES);
    sharedBytes = Math.ceilDiv(wanted, HEAD_BYTES) * HEAD_BYTES;
    needlesByByte = new long[256 * sharedBytes];
    for (int offset = 0; offset < sharedBytes; offset++) {
      fillRow(offset);
    }
  }

  private void fillRow(int offset) {
    long over = 0;
    for (int needle = 0; needle < needles.size(); needle++) {
      over |= offset < table().length(needle) ? 0 : 1L << needle;
    }
    Arrays.fill(needlesByByte, 256 * offset, 256 * (offset + 1), over);
    for (int needle = 0; needle < needles.size(); needle++) {
      ByteSet set =
          offset < table().length(needle) ? needles.get(needle).at(offset) : ByteSet.EMPTY;
      for (int value = set.next(0); value >= 0; value = set.next(value + 1)) {
        needlesByByte[256 * offset + value] |= 1L << needle;
      }
    }
  }

  @Override
  synchronized Filters filters(KernelSet kernels) {
    if (filters == null || !kernels.equals(filterKernels)) {
      filters = FilterChoice.best(needles, kernels);
      filterKernels = kernels;
    }
    return filters;
  }

  @Override
  boolean occursAt(byte[] bytes, int index, int end) {
    long alive = -1;
    int known = 0;
    do {
      int row = 256 * known;
      int at = index + known;
      alive &=
          needlesByByte[row + (bytes[at] & 0xff)]
              & needlesByByte[row + 256 + (bytes[at + 1] & 0xff)]
              & needlesByByte[row + 512 + (bytes[at + 2] & 0xff)]
              & needlesByByte[row + 768 + (bytes[at + 3] & 0xff)];
      known += HEAD_BYTES;
    } while ((alive & (alive - 1)) != 0 && known != sharedBytes);
    for (; alive != 0; alive &= alive - 1) {
      if (table().occursAt(Long.numberOfTrailingZeros(alive), known, bytes, index, end)) {
        return true;
      }
    }
    return false;
  }

  @Override
  int checkNanos() {
    return Filter.CHECK_NANOS;
  }
}
