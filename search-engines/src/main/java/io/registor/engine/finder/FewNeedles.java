package io.registor.engine.finder;

import io.registor.engine.kernel.Buckets;
import io.registor.engine.kernel.Filter;
import io.registor.engine.kernel.KernelSet;
import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.FinderPlan.Needle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Up to 64 needles, whose first bytes are checked all at once, a bit for each needle. */
final class FewNeedles extends NeedleSet {
  private static final int HEAD_BYTES = 4;

  private final List<Needle> needles;
  private final long[] needlesByHeadByte = new long[256 * HEAD_BYTES];
  private @Nullable KernelSet filterKernels;
  private @Nullable Filter filter;

  FewNeedles(List<Needle> needles) {
    super(needles);
    this.needles = needles;
    for (int needle = 0; needle < needles.size(); needle++) {
      for (int offset = 0; offset < HEAD_BYTES; offset++) {
        ByteSet set = Buckets.at(needles.get(needle), offset);
        for (int value = set.next(0); value >= 0; value = set.next(value + 1)) {
          needlesByHeadByte[256 * offset + value] |= 1L << needle;
        }
      }
    }
  }

  @Override
  synchronized Filter filter(KernelSet kernels) {
    if (filter == null || !kernels.equals(filterKernels)) {
      filter = FilterChoice.best(needles, kernels);
      filterKernels = kernels;
    }
    return filter;
  }

  @Override
  boolean occursAt(byte[] bytes, int index, int end) {
    long alive =
        needlesByHeadByte[bytes[index] & 0xff]
            & needlesByHeadByte[256 + (bytes[index + 1] & 0xff)]
            & needlesByHeadByte[512 + (bytes[index + 2] & 0xff)]
            & needlesByHeadByte[768 + (bytes[index + 3] & 0xff)];
    for (; alive != 0; alive &= alive - 1) {
      if (table().occursAt(Long.numberOfTrailingZeros(alive), HEAD_BYTES, bytes, index, end)) {
        return true;
      }
    }
    return false;
  }

  @Override
  int checkNanos() {
    return FilterChoice.CHECK_NANOS;
  }
}
