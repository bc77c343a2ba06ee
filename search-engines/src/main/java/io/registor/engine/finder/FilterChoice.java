package io.registor.engine.finder;

import static io.registor.engine.kernel.Filter.CHECK_NANOS;

import io.registor.engine.kernel.KernelSet;
import io.registor.engine.kernel.Probe;
import io.registor.engine.kernel.Probes;
import io.registor.protocol.regex.ByteFrequency;
import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.FinderPlan.Needle;
import java.util.ArrayList;
import java.util.List;

/**
 * Picks the filter that should cost least for a few needles, counting the places that it passes.
 *
 * <p>Probes take a pass for each group of needles that share them. Each needle in turn joins the
 * group where that costs least, or opens one. Buckets are charged one pass, which most needles
 * take.
 */
final class FilterChoice {
  private static final double PASS_NANOS_PER_BYTE = 0.045;

  private static final int MIN_RUN_BYTES = 5;

  /** Neighbouring bytes go together far more often than their own frequencies say. */
  private static final double NEIGHBOUR_PENALTY = 2;

  /** Needles that share probes, with what they may have at each offset that they all reach. */
  private record Group(List<ByteSet> sets, Probes probes, double nanosPerByte) {}

  private FilterChoice() {}

  static Filters best(List<Needle> needles, KernelSet kernels) {
    double bucketNanos = kernels.bucketNanosPerByte() + CHECK_NANOS * share(needles);
    List<Group> groups = new ArrayList<>();
    double probeNanos = 0;
    for (int needle = 0; needle < needles.size() && probeNanos <= bucketNanos; needle++) {
      probeNanos += add(needles.get(needle), groups);
    }
    if (probeNanos <= bucketNanos) {
      List<Probes> probes = new ArrayList<>();
      for (Group group : groups) {
        probes.add(group.probes);
      }
      return new Filters(
          kernels.probes(probes),
          new FinerFilter(needles, kernels, groups.size() * PASS_NANOS_PER_BYTE));
    }
    Needle first = needles.getFirst();
    int length = Math.min(first.length(), KernelSet.MAX_RUN_BYTES);
    boolean isRun = needles.size() == 1 && length >= MIN_RUN_BYTES && isRun(first, length);
    return new Filters(isRun ? kernels.run(first.at(0), length) : kernels.buckets(needles));
  }

  /** Returns what that adds to the cost. */
  private static double add(Needle needle, List<Group> groups) {
    Group best = group(needle.positions());
    double least = best.nanosPerByte;
    int joined = -1;
    for (int index = 0; index < groups.size(); index++) {
      Group other = groups.get(index);
      List<ByteSet> sets = new ArrayList<>();
      for (int offset = 0; offset < Math.min(needle.length(), other.sets.size()); offset++) {
        sets.add(other.sets.get(offset).union(needle.at(offset)));
      }
      Group wider = group(sets);
      if (wider.nanosPerByte - other.nanosPerByte < least) {
        least = wider.nanosPerByte - other.nanosPerByte;
        best = wider;
        joined = index;
      }
    }
    if (joined < 0) {
      groups.add(best);
    } else {
      groups.set(joined, best);
    }
    return least;
  }

  /** Takes the three rarest offsets. With too few, one is taken again. */
  private static Group group(List<ByteSet> sets) {
    Probe[] choices = new Probe[sets.size()];
    double[] shares = new double[choices.length];
    for (int offset = 0; offset < choices.length; offset++) {
      if (offset > 0 && sets.get(offset).equals(sets.get(offset - 1))) {
        choices[offset] =
            new Probe(offset, choices[offset - 1].mask(), choices[offset - 1].value());
        shares[offset] = shares[offset - 1];
        continue;
      }
      choices[offset] = Probe.of(offset, sets.get(offset));
      shares[offset] = ByteFrequency.ofMasked(choices[offset].value(), choices[offset].mask());
    }
    Probe[] probes = new Probe[3];
    double passing = 1;
    for (int probe = 0; probe < probes.length; probe++) {
      int rarest = 0;
      for (int offset = 1; offset < shares.length; offset++) {
        rarest = shares[offset] < shares[rarest] ? offset : rarest;
      }
      probes[probe] = choices[rarest];
      passing *= shares[rarest];
      shares[rarest] = 1;
      for (int near = Math.max(0, rarest - 1); near <= rarest + 1 && near < shares.length; near++) {
        shares[near] = Math.min(Math.sqrt(shares[near]), NEIGHBOUR_PENALTY * shares[near]);
      }
    }
    double nanos = PASS_NANOS_PER_BYTE + CHECK_NANOS * passing;
    return new Group(sets, new Probes(probes[0], probes[1], probes[2]), nanos);
  }

  /** The share of places that hold a needle, which any filter passes. */
  private static double share(List<Needle> needles) {
    double sum = 0;
    for (Needle needle : needles) {
      double share = 1;
      for (int offset = 0; offset < Math.min(needle.length(), KernelSet.MAX_RUN_BYTES); offset++) {
        double frequency = ByteFrequency.of(needle.at(offset));
        share *= (offset == 0 || frequency > 0.3) ? frequency : NEIGHBOUR_PENALTY * frequency;
      }
      sum += share;
    }
    return sum;
  }

  private static boolean isRun(Needle needle, int length) {
    for (int offset = 1; offset < length; offset++) {
      if (!needle.at(offset).equals(needle.at(0))) {
        return false;
      }
    }
    return true;
  }
}
