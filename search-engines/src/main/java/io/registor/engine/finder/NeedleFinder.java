package io.registor.engine.finder;

import io.registor.engine.kernel.Filter;
import io.registor.engine.kernel.KernelSet;
import io.registor.engine.kernel.Places;

/**
 * Finds needles for one thread. It filters a block at a time and keeps the places, so a search that
 * goes on from a hit filters nothing twice.
 */
public final class NeedleFinder {
  private static final int LIST_NANOS = 5;

  private final NeedleSet needles;
  private final Places places = new Places();
  private KernelSet kernels;
  private FilterContest contest;
  private int listedFrom;
  private int listedTo;

  /** Where in the list the last search ended. The next one mostly starts close by. */
  private int position;

  private long listed;
  private long checks;

  public NeedleFinder(NeedleSet needles, KernelSet kernels) {
    this.needles = needles;
    this.kernels = kernels;
    this.contest = new FilterContest(needles.filters(kernels));
  }

  public void use(KernelSet kernels) {
    if (!kernels.equals(this.kernels)) {
      this.kernels = kernels;
      contest = new FilterContest(needles.filters(kernels));
    }
  }

  /** Must be called before a search in other bytes than the last. */
  public void forget() {
    listedTo = 0;
  }

  /**
   * The first index before {@code to} at which a needle starts that is over by {@code end}, or else
   * {@code to}. The array must be padded as a slice's is.
   */
  public int find(byte[] bytes, int from, int to, int end) {
    for (int index = from; index < to; index = listedTo) {
      if (index < listedFrom || index >= listedTo) {
        listBlock(bytes, index, to);
      }
      int stop = Math.min(to, listedTo);
      int found = check(bytes, index, stop, end);
      if (found < stop) {
        return found;
      }
    }
    return to;
  }

  private void listBlock(byte[] bytes, int from, int to) {
    int length = Math.min(Filter.MAX_BLOCK_BYTES, (to - from + 63) & -64);
    places.clear();
    contest.next(length).list(bytes, from, length, places);
    listed += places.count();
    // Ends every walk along the list.
    places.add(Integer.MAX_VALUE);
    listedFrom = from;
    listedTo = from + length;
    position = 0;
  }

  private int check(byte[] bytes, int from, int to, int end) {
    int next = position;
    while (next > 0 && places.get(next - 1) >= from) {
      next--;
    }
    while (places.get(next) < from) {
      next++;
    }
    int first = next;
    int place = places.get(next);
    while (place < to && !needles.occursAt(bytes, place, end)) {
      place = places.get(++next);
    }
    checks += next - first + 1;
    contest.missed(next - first);
    position = next;
    return place;
  }

  /** An estimate of the time spent so far on places that the filter passed. */
  public long spentNanos() {
    return LIST_NANOS * listed + checks * needles.checkNanos();
  }
}
