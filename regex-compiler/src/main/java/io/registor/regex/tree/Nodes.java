package io.registor.regex.tree;

import io.registor.protocol.regex.CharSet;
import io.registor.regex.tree.Node.Alternate;
import io.registor.regex.tree.Node.Atomic;
import io.registor.regex.tree.Node.Chars;
import io.registor.regex.tree.Node.Concat;
import io.registor.regex.tree.Node.Group;
import io.registor.regex.tree.Node.Look;
import io.registor.regex.tree.Node.Repeat;
import java.util.List;

/** Builds and inspects nodes. */
public final class Nodes {
  public static final Node EMPTY = new Concat(List.of());

  /** Matches nothing, not even the empty string. */
  public static final Node FAIL = new Chars(CharSet.EMPTY);

  private Nodes() {}

  public static Node concat(Node... parts) {
    return concat(List.of(parts));
  }

  public static Node concat(List<Node> parts) {
    return parts.size() == 1 ? parts.get(0) : new Concat(parts);
  }

  public static Node alternate(Node... branches) {
    return alternate(List.of(branches));
  }

  public static Node alternate(List<Node> branches) {
    if (branches.isEmpty()) {
      return FAIL;
    }
    return branches.size() == 1 ? branches.get(0) : new Alternate(branches);
  }

  /** The node as a sequence. */
  public static List<Node> parts(Node node) {
    return node instanceof Concat concat ? concat.parts() : List.of(node);
  }

  /** The node as a choice. */
  public static List<Node> branches(Node node) {
    return node instanceof Alternate alternate ? alternate.branches() : List.of(node);
  }

  public static List<Node> children(Node node) {
    if (node instanceof Concat concat) {
      return concat.parts();
    } else if (node instanceof Alternate alternate) {
      return alternate.branches();
    } else if (node instanceof Repeat repeat) {
      return List.of(repeat.body());
    } else if (node instanceof Group group) {
      return List.of(group.body());
    } else if (node instanceof Look look) {
      return List.of(look.body());
    } else if (node instanceof Atomic atomic) {
      return List.of(atomic.body());
    }
    return List.of();
  }

  public static boolean isEmpty(Node node) {
    return node instanceof Concat concat && concat.parts().isEmpty();
  }

  public static boolean isFail(Node node) {
    return node instanceof Chars chars && chars.set().isEmpty();
  }

  /** Whether some path through the node consumes nothing, if its assertions let it pass. */
  public static boolean isNullable(Node node) {
    if (node instanceof Chars) {
      return false;
    } else if (node instanceof Look || (node instanceof Repeat repeat && repeat.min() == 0)) {
      return true;
    }
    boolean anySuffices = node instanceof Alternate;
    for (Node child : children(node)) {
      if (isNullable(child) == anySuffices) {
        return anySuffices;
      }
    }
    return !anySuffices;
  }
}
