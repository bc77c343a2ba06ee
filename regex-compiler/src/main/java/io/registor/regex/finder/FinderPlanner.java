package io.registor.regex.finder;

import io.registor.protocol.regex.FinderPlan;
import io.registor.protocol.regex.Scope;
import io.registor.regex.tree.Node;

/** Chooses the needles of a pattern. */
public final class FinderPlanner {
  private FinderPlanner() {}

  /** For now every position is a candidate. */
  public static FinderPlan plan(Node pattern, boolean utf8, Scope scope, int terminator) {
    return FinderPlan.NONE;
  }
}
