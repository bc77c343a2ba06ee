package io.registor.engine.finder;

import io.registor.engine.kernel.Filter;
import io.registor.engine.kernel.KernelSet;
import io.registor.protocol.regex.FinderPlan.Needle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Buckets in place of probes, built on first use, which most searches never come to. */
final class FinerFilter {
  private final List<Needle> needles;
  private final KernelSet kernels;
  private final double probeNanosPerByte;
  private volatile @Nullable Filter built;

  FinerFilter(List<Needle> needles, KernelSet kernels, double probeNanosPerByte) {
    this.needles = needles;
    this.kernels = kernels;
    this.probeNanosPerByte = probeNanosPerByte;
  }

  /** What it costs more for each byte, in nanoseconds. Until it is built, the least that it may. */
  double surcharge() {
    Filter filter = built;
    return kernels.bucketNanosPerByte() * (filter == null ? 1 : filter.passCount())
        - probeNanosPerByte;
  }

  /** Any thread may ask. */
  synchronized Filter get() {
    Filter filter = built;
    if (filter == null) {
      filter = kernels.buckets(needles);
      built = filter;
    }
    return filter;
  }
}
