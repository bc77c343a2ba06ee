package io.registor.regex.tree;

import io.registor.protocol.regex.CharSet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins simplified nodes, and settles the peeks that their neighbours decide: in {@code \bcat} only
 * the character before matters.
 */
final class Sequences {
  private Sequences() {}

  static Node join(List<Node> nodes) {
    List<Node> parts = new ArrayList<>(nodes.size());
    for (Node node : nodes) {
      parts.addAll(Nodes.parts(node));
    }
    List<Node> settled = new ArrayList<>(parts.size());
    for (int index = 0; index < parts.size(); index++) {
      Node part = parts.get(index);
      if (isTest(part)) {
        CharSet before = index > 0 ? edgeSet(parts.get(index - 1)) : null;
        CharSet after = index + 1 < parts.size() ? edgeSet(parts.get(index + 1)) : null;
        part = before == null && after == null ? part : settle(part, before, after);
      }
      if (Nodes.isFail(part)) {
        return Nodes.FAIL;
      }
      settled.addAll(Nodes.parts(part));
    }
    return Nodes.concat(settled);
  }

  /** Whether the node is made of peeks alone, so that it neither consumes nor saves anything. */
  static boolean isTest(Node node) {
    if (!(node instanceof Node.Concat || node instanceof Node.Alternate)) {
      return node instanceof Node.Peek;
    }
    for (Node child : Nodes.children(node)) {
      if (!isTest(child)) {
        return false;
      }
    }
    return true;
  }

  /** The set that both the first and the last character of a node come from, if that is plain. */
  private static @Nullable CharSet edgeSet(Node node) {
    Node unit = node instanceof Node.Repeat repeat && repeat.min() > 0 ? repeat.body() : node;
    return unit instanceof Node.Chars chars ? chars.set() : null;
  }

  private static Node settle(Node test, @Nullable CharSet before, @Nullable CharSet after) {
    if (test instanceof Node.Peek peek) {
      CharSet neighbour = peek.behind() ? before : after;
      if (neighbour == null) {
        return test;
      } else if (peek.set().containsAll(neighbour)) {
        return peek.negated() ? Nodes.FAIL : Nodes.EMPTY;
      } else if (!peek.set().intersects(neighbour)) {
        return peek.negated() ? Nodes.EMPTY : Nodes.FAIL;
      }
      return test;
    }
    boolean choice = test instanceof Node.Alternate;
    List<Node> open = new ArrayList<>();
    for (Node child : Nodes.children(test)) {
      Node settled = settle(child, before, after);
      if (choice ? Nodes.isEmpty(settled) : Nodes.isFail(settled)) {
        return settled;
      } else if (!Nodes.isFail(settled)) {
        open.addAll(choice ? Nodes.branches(settled) : Nodes.parts(settled));
      }
    }
    return choice ? Nodes.alternate(open) : Nodes.concat(open);
  }
}
