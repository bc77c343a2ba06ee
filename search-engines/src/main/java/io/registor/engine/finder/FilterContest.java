package io.registor.engine.finder;

import io.registor.engine.kernel.Filter;

/**
 * The filter that one thread uses. Probes are chosen by a guess at the text, and pass far more
 * where that is wrong, as digits and capitals do in a log. So the places that fail their check are
 * counted, and the dearer filter takes over for as long as it saves more than it costs. Sixteen
 * numbers are then found in the benchmark's text three times as fast.
 */
final class FilterContest {
  /** Less than {@link Filter#CHECK_NANOS}: where misses abound, branches are mostly foreseen. */
  private static final int MISS_NANOS = 10;

  /** The weight of a block in the running filter's mean, so that one odd block changes little. */
  private static final double LEARNING = 1.0 / 8;

  /** What is known of the other fades by so much a block. Vain tries then take a few in 100. */
  private static final double FORGETTING = 1.0 / 256;

  private final Filters filters;
  private Filter filter;
  private boolean usesFiner;
  private boolean onTrial;

  // In nanoseconds for each byte.
  private double waste;
  private double wasteOfOther;

  private int bytes;
  private int misses;

  FilterContest(Filters filters) {
    this.filters = filters;
    this.filter = filters.usual();
  }

  /** So many more places have failed their check. */
  void missed(int count) {
    misses += count;
  }

  /** The filter for the next so many bytes. */
  Filter next(int length) {
    FinerFilter finer = filters.finer();
    if (finer == null) {
      return filter;
    }
    if (bytes >= Filter.MAX_BLOCK_BYTES) {
      review(finer);
    }
    bytes += length;
    return filter;
  }

  private void review(FinerFilter finer) {
    double seen = (double) MISS_NANOS * misses / bytes;
    bytes = 0;
    misses = 0;
    waste = onTrial ? seen : waste + LEARNING * (seen - waste);
    wasteOfOther -= FORGETTING * wasteOfOther;
    double surcharge = finer.surcharge();
    onTrial = wasteOfOther + (usesFiner ? -surcharge : surcharge) < waste;
    if (onTrial) {
      usesFiner = !usesFiner;
      wasteOfOther = waste;
      filter = usesFiner ? finer.get() : filters.usual();
    }
  }
}
