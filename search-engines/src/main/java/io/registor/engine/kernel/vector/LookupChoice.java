package io.registor.engine.kernel.vector;

import io.registor.engine.kernel.Buckets;
import io.registor.engine.kernel.Filter;
import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.FinderPlan.Needle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Picks the look-ups of a {@link TeddyFilter}: each time the one that lets the least text through,
 * and another pass of them for as long as it costs less than the checks that it saves.
 */
final class LookupChoice {
  private static final int OFFSETS_TRIED = 32;

  /** With more, the filter would cost half as much as a DFA that reads every byte. */
  private static final int MAX_PASSES = 3;

  private static final int ASCII = 0x80;

  /** Shares are multiplied as if bytes were independent. So, 25 words get one pass and 60 two. */
  private static final int UNDERESTIMATE = 4;

  /** A look-up, and for each bucket the share of its present places that it would leave. */
  private static final class Candidate {
    final Lookup lookup;
    final double[] leaves;

    /** The same, once the other look-up of its offset is taken. */
    final double[] leavesAfterTwin;

    Candidate(Lookup lookup, double[] leaves, double[] leavesAfterTwin) {
      this.lookup = lookup;
      this.leaves = leaves;
      this.leavesAfterTwin = leavesAfterTwin;
    }
  }

  /** The two of an offset lie side by side. */
  private final List<Candidate> candidates = new ArrayList<>();

  private final double[] passing = new double[Byte.SIZE];

  private LookupChoice(List<Needle> needles) {
    List<List<Needle>> buckets = Buckets.of(needles, Byte.SIZE);
    Arrays.fill(passing, 0, buckets.size(), 1);
    int longest = 0;
    int limit = ASCII;
    for (Needle needle : needles) {
      longest = Math.max(longest, needle.length());
      for (ByteSet set : needle.positions()) {
        limit = set.next(0) >= ASCII ? 2 * ASCII : limit;
      }
    }
    for (int offset = 0; offset < Math.min(longest, OFFSETS_TRIED); offset++) {
      addCandidates(offset, allowedAt(buckets, offset), limit);
    }
  }

  /** A whole number of passes. */
  static List<Lookup> of(List<Needle> needles) {
    LookupChoice choice = new LookupChoice(needles);
    List<Lookup> chosen = new ArrayList<>(choice.nextPass());
    for (int passes = 1; passes < MAX_PASSES; passes++) {
      double before = choice.passingShare();
      List<Lookup> next = choice.nextPass();
      double saved = UNDERESTIMATE * Filter.CHECK_NANOS * (before - choice.passingShare());
      if (saved < TeddyFilter.PASS_NANOS_PER_BYTE) {
        break;
      }
      chosen.addAll(next);
    }
    return chosen;
  }

  private static List<ByteSet> allowedAt(List<List<Needle>> buckets, int offset) {
    List<ByteSet> sets = new ArrayList<>();
    for (List<Needle> bucket : buckets) {
      ByteSet set = ByteSet.EMPTY;
      for (Needle needle : bucket) {
        set = set.union(Buckets.at(needle, offset));
      }
      sets.add(set);
    }
    return sets;
  }

  /** Text is taken to be ASCII unless a needle calls for other bytes, which the limit says. */
  private void addCandidates(int offset, List<ByteSet> sets, int limit) {
    Lookup low = Lookup.ofLowBits(offset, sets);
    Lookup high = Lookup.ofHighBits(offset, sets);
    double[] both = Lookup.passingShares(low, high, limit);
    double[] ofLow = Lookup.passingShares(low, low, limit);
    double[] ofHigh = Lookup.passingShares(high, high, limit);
    candidates.add(new Candidate(low, ofLow, ratios(both, ofHigh)));
    candidates.add(new Candidate(high, ofHigh, ratios(both, ofLow)));
  }

  private static double[] ratios(double[] parts, double[] wholes) {
    double[] ratios = new double[parts.length];
    for (int bucket = 0; bucket < ratios.length; bucket++) {
      ratios[bucket] = wholes[bucket] == 0 ? 1 : parts[bucket] / wholes[bucket];
    }
    return ratios;
  }

  /** With too few, one is taken again. */
  private List<Lookup> nextPass() {
    List<Lookup> lookups = new ArrayList<>();
    while (lookups.size() < TeddyFilter.LOOKUPS_PER_PASS) {
      int best = 0;
      for (int index = 1; index < candidates.size(); index++) {
        best = passingWith(index) < passingWith(best) ? index : best;
      }
      lookups.add(take(best));
    }
    return lookups;
  }

  private Lookup take(int index) {
    Candidate taken = candidates.get(index);
    for (int bucket = 0; bucket < passing.length; bucket++) {
      passing[bucket] *= taken.leaves[bucket];
    }
    Arrays.fill(taken.leaves, 1);
    Arrays.fill(taken.leavesAfterTwin, 1);
    Candidate twin = candidates.get(index ^ 1);
    System.arraycopy(twin.leavesAfterTwin, 0, twin.leaves, 0, passing.length);
    return taken.lookup;
  }

  private double passingWith(int index) {
    double sum = 0;
    for (int bucket = 0; bucket < passing.length; bucket++) {
      sum += passing[bucket] * candidates.get(index).leaves[bucket];
    }
    return sum;
  }

  private double passingShare() {
    return Arrays.stream(passing).sum();
  }
}
