package io.registor.regex.tree;

import java.util.function.ToIntFunction;

/** Finds the one length, in characters, that all of a node's matches have. */
public final class Lengths {
  public static final int VARIABLE = -1;

  /** Anything longer counts as variable. */
  public static final int MAX = 65535;

  private Lengths() {}

  public static boolean isFixed(Node node) {
    return of(node, _ -> VARIABLE) != VARIABLE;
  }

  public static int of(Node node, ToIntFunction<Node.Backreference> referenceLength) {
    if (node instanceof Node.Chars) {
      return 1;
    } else if (node instanceof Node.Backreference reference) {
      return referenceLength.applyAsInt(reference);
    } else if (node instanceof Node.Look || (node instanceof Node.Repeat r && r.max() == 0)) {
      return 0;
    }
    boolean choice = node instanceof Node.Alternate;
    long total = choice ? VARIABLE : 0;
    for (Node child : Nodes.children(node)) {
      int length = of(child, referenceLength);
      if (length == VARIABLE || (choice && total != VARIABLE && length != total)) {
        return VARIABLE;
      }
      total = choice ? length : total + length;
    }
    if (node instanceof Node.Repeat repeat && total > 0) {
      total = repeat.min() == repeat.max() ? total * repeat.min() : VARIABLE;
    }
    return total > MAX ? VARIABLE : (int) total;
  }
}
