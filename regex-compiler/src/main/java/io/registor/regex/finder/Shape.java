package io.registor.regex.finder;

import org.jspecify.annotations.Nullable;

/**
 * What the planner knows of the matches of one node.
 *
 * @param whole every match fits one of these in full; absent if they would be too many
 * @param heads every match starts with one of these
 * @param tails every match ends with one of these
 * @param best the cheapest factor, if there is any
 */
record Shape(
    @Nullable Strings whole, Strings heads, Strings tails, @Nullable Factor best, Reach reach) {

  static final Shape EMPTY = ofWhole(Strings.EMPTY, Reach.NOTHING);

  /** Consumes nothing, but may fail. */
  static final Shape CONDITION = ofWhole(Strings.UNKNOWN, Reach.NOTHING);

  static final Shape ANYTHING =
      new Shape(null, Strings.UNKNOWN, Strings.UNKNOWN, null, Reach.ANYTHING);

  static Shape ofWhole(Strings whole, Reach reach) {
    return new Shape(whole, whole, whole, Factor.of(whole, Reach.NOTHING), reach);
  }

  /** For a node that matches only some of what this one does. */
  Shape narrowed() {
    return new Shape(
        whole == null ? null : whole.inexact(),
        heads.inexact(),
        tails.inexact(),
        best == null ? null : best.after(Reach.NOTHING),
        reach);
  }
}
