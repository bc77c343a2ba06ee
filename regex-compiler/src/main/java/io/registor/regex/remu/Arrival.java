package io.registor.regex.remu;

import io.registor.protocol.regex.CharSet;
import io.registor.regex.tree.Lengths;
import io.registor.regex.tree.Node;

/**
 * At how many positions of a text one task can reach a place in the pattern.
 *
 * <p>LSPLIT has one counter for all paths. That is sound if the task enters the loop at one
 * position only and all its rounds are equally long: then the position determines the count. In
 * {@code a*a{2,3}} it does not.
 *
 * @param run where the task arrives several times, the characters between those positions
 */
record Arrival(boolean once, CharSet run) {
  static final Arrival ONCE = new Arrival(true, CharSet.EMPTY);
  static final Arrival OFTEN = new Arrival(false, CharSet.ANY);

  /** The arrival after a node, given this one before it. */
  Arrival after(Node node) {
    if (node instanceof Node.Concat concat) {
      Arrival arrival = this;
      for (Node part : concat.parts()) {
        arrival = arrival.after(part);
      }
      return arrival;
    } else if (once && Lengths.isFixed(node)) {
      return ONCE;
    } else if (node instanceof Node.Chars chars) {
      // Only the path that has taken the whole run can go on with a character from outside it.
      return run.intersects(chars.set()) ? OFTEN : ONCE;
    } else if (node instanceof Node.Repeat repeat
        && repeat.body() instanceof Node.Chars chars
        && (once || (repeat.min() > 0 && after(chars).once))) {
      return repeat.min() == repeat.max() ? ONCE : new Arrival(false, chars.set());
    }
    return OFTEN;
  }
}
