package io.registor.regex.code;

import io.registor.protocol.regex.RegexProgram;
import io.registor.regex.tree.Node;
import io.registor.regex.tree.Nodes;
import java.util.List;

/** Counts the instructions that {@link CodeGenerator} would emit, without expanding anything. */
public final class CodeSize {
  /** The most that a tree may take: line 0 and the final ACCEPT come on top. */
  public static final int LIMIT = RegexProgram.MAX_LINES - 2;

  public static final String TOO_BIG =
      "the pattern is too big: it needs over " + RegexProgram.MAX_LINES + " instructions";

  private CodeSize() {}

  /** The exact count, or {@code LIMIT + 1} for anything greater. */
  public static int of(Node node) {
    long size;
    if (node instanceof Node.Repeat repeat) {
      size = ofRepeat(repeat);
    } else {
      List<Node> children = Nodes.children(node);
      size = ownInstructions(node, children.size());
      for (int index = 0, count = children.size(); index < count; index++) {
        Node child = children.get(index);
        size += child instanceof Node.Chars ? 1 : of(child);
      }
    }
    return (int) Math.min(size, LIMIT + 1);
  }

  private static long ofRepeat(Node.Repeat repeat) {
    long body = of(repeat.body());
    if (repeat.max() != Node.Repeat.UNBOUNDED) {
      return body * repeat.max() + (repeat.max() - repeat.min());
    }
    int guards = Nodes.isNullable(repeat.body()) ? 2 : 0;
    return guards + (repeat.min() == 0 ? body + 2 : body * repeat.min() + 1);
  }

  private static long ownInstructions(Node node, int childCount) {
    if (node instanceof Node.Concat) {
      return 0;
    } else if (node instanceof Node.Alternate) {
      return 2L * (childCount - 1);
    }
    return childCount == 0 ? 1 : 2;
  }
}
