package io.registor.engine.finder;

import io.registor.engine.kernel.KernelSet;
import io.registor.protocol.regex.FinderPlan.Needle;
import java.util.List;

/** Needles prepared for searching: a filter that passes all their places, and an exact check. */
public abstract sealed class NeedleSet permits FewNeedles, ManyNeedles, SharedNeedles {
  private final NeedleTable table;

  NeedleSet(List<Needle> needles) {
    table = new NeedleTable(needles);
  }

  /** There must be a needle. */
  public static NeedleSet of(List<Needle> needles) {
    return needles.size() <= KernelSet.MAX_BUCKETED_NEEDLES
        ? new FewNeedles(needles)
        : new ManyNeedles(needles);
  }

  public final int maxLength() {
    return table.maxLength();
  }

  final NeedleTable table() {
    return table;
  }

  /** For these kernels. Any thread may ask. */
  abstract Filters filters(KernelSet kernels);

  /** Whether a needle starts at {@code index} and is over by {@code end}. */
  abstract boolean occursAt(byte[] bytes, int index, int end);

  /** Roughly what one call of {@link #occursAt} costs. */
  abstract int checkNanos();
}
