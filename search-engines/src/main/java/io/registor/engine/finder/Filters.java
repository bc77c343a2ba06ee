package io.registor.engine.finder;

import io.registor.engine.kernel.Filter;
import io.registor.engine.kernel.KernelSet;
import io.registor.protocol.regex.FinderPlan.Needle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The usual filter of some needles, and perhaps a dearer one that passes less. Thread-safe. */
final class Filters {
  private final Filter usual;
  private final double surcharge;
  private final List<Needle> needles;
  private final @Nullable KernelSet kernels;
  private @Nullable Filter finer;

  /** Without a finer one. */
  Filters(Filter only) {
    this(only, Double.POSITIVE_INFINITY, List.of(), null);
  }

  /** The finer one puts the needles in buckets. */
  Filters(Filter usual, double surcharge, List<Needle> needles, @Nullable KernelSet kernels) {
    this.usual = usual;
    this.surcharge = surcharge;
    this.needles = needles;
    this.kernels = kernels;
  }

  Filter usual() {
    return usual;
  }

  /** What the finer one costs more, in nanoseconds for each byte. */
  double surcharge() {
    return surcharge;
  }

  /** Built on first use, which most searches never come to. */
  synchronized Filter finer() {
    if (finer == null) {
      finer = kernels == null ? usual : kernels.buckets(needles);
    }
    return finer;
  }
}
