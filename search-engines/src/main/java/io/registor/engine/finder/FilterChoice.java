package io.registor.engine.finder;

import io.registor.engine.kernel.Filter;
import io.registor.engine.kernel.KernelSet;
import io.registor.engine.kernel.Probe;
import io.registor.protocol.regex.ByteFrequency;
import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.FinderPlan.Needle;
import java.util.ArrayList;
import java.util.List;

/**
 * Picks the filter that should cost least for a few needles, counting the places that it passes.
 */
final class FilterChoice {
  /** A place that passes costs a mispredicted branch or two, and its check. */
  static final int CHECK_NANOS = 12;

  private static final double THIRD_PROBE_NANOS = 0.03;
  private static final int OFFSETS_TRIED = 32;
  private static final int MIN_RUN_BYTES = 5;

  /** Neighbouring bytes go together far more often than their own frequencies say. */
  private static final double NEIGHBOUR_PENALTY = 3;

  private FilterChoice() {}

  static Filter best(List<Needle> needles, KernelSet kernels) {
    List<Probe> choices = commonProbes(needles);
    List<Probe> probes = new ArrayList<>();
    addBest(probes, choices);
    addBest(probes, choices);
    double pairNanos = CHECK_NANOS * passing(probes);
    addBest(probes, choices);
    double tripleNanos = THIRD_PROBE_NANOS + CHECK_NANOS * passing(probes);
    if (Math.min(pairNanos, tripleNanos)
        <= kernels.bucketsExtraNanos() + CHECK_NANOS * share(needles)) {
      return kernels.probes(
          pairNanos <= tripleNanos ? List.copyOf(probes.subList(0, 2)) : List.copyOf(probes));
    }
    int run = needles.size() == 1 ? leadingRun(needles.getFirst()) : 0;
    return run >= MIN_RUN_BYTES
            && run == Math.min(needles.getFirst().length(), KernelSet.MAX_RUN_BYTES)
        ? kernels.run(needles.getFirst().at(0), run)
        : kernels.buckets(needles);
  }

  /** For each offset that all needles have, a probe that they all pass. */
  private static List<Probe> commonProbes(List<Needle> needles) {
    int length = OFFSETS_TRIED;
    for (Needle needle : needles) {
      length = Math.min(length, needle.length());
    }
    List<Probe> probes = new ArrayList<>();
    for (int offset = 0; offset < length; offset++) {
      ByteSet set = ByteSet.EMPTY;
      for (Needle needle : needles) {
        set = set.union(needle.at(offset));
      }
      probes.add(Probe.of(offset, set));
    }
    return probes;
  }

  /** A needle with too few bytes gets the same probe again. */
  private static void addBest(List<Probe> probes, List<Probe> choices) {
    Probe best = choices.getFirst();
    double least = Double.MAX_VALUE;
    for (Probe choice : choices) {
      probes.add(choice);
      double share = passing(probes);
      probes.removeLast();
      if (share < least) {
        least = share;
        best = choice;
      }
    }
    probes.add(best);
  }

  /** The kernels apply one mask to all probes, so a loose probe loosens the others. */
  private static double passing(List<Probe> probes) {
    int mask = 0xff;
    for (Probe probe : probes) {
      mask &= probe.mask();
    }
    double share = 1;
    long offsets = 0;
    for (Probe probe : probes) {
      long bit = 1L << probe.offset();
      if ((offsets & bit) == 0) {
        double penalty = (offsets & (bit << 1 | bit >>> 1)) != 0 ? NEIGHBOUR_PENALTY : 1;
        share *= Math.min(1, penalty * passing(probe.value() & mask, ~mask & 0xff));
      }
      offsets |= bit;
    }
    return share;
  }

  private static double passing(int value, int freeBits) {
    double share = ByteFrequency.of(value);
    for (int bits = freeBits; bits > 0; bits = (bits - 1) & freeBits) {
      share += ByteFrequency.of(value | bits);
    }
    return share;
  }

  /** The share of places that hold a needle, which any filter passes. */
  private static double share(List<Needle> needles) {
    double sum = 0;
    for (Needle needle : needles) {
      double share = 1;
      for (int offset = 0; offset < Math.min(needle.length(), OFFSETS_TRIED); offset++) {
        share *= ByteFrequency.of(needle.at(offset));
      }
      sum += share;
    }
    return sum;
  }

  private static int leadingRun(Needle needle) {
    int limit = Math.min(needle.length(), KernelSet.MAX_RUN_BYTES);
    int run = 1;
    while (run < limit && needle.at(run).equals(needle.at(0))) {
      run++;
    }
    return run;
  }
}
