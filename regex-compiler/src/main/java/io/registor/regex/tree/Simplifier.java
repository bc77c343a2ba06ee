package io.registor.regex.tree;

import static io.registor.regex.tree.Node.Repeat.UNBOUNDED;

import io.registor.protocol.regex.CharSet;
import io.registor.regex.tree.Node.Alternate;
import io.registor.regex.tree.Node.Atomic;
import io.registor.regex.tree.Node.Backreference;
import io.registor.regex.tree.Node.Chars;
import io.registor.regex.tree.Node.Concat;
import io.registor.regex.tree.Node.Group;
import io.registor.regex.tree.Node.Look;
import io.registor.regex.tree.Node.Peek;
import io.registor.regex.tree.Node.Repeat;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Rewrites a tree to one with the same matches, and as few as possible of the nodes that need a
 * backtracker. In the result no sequence or choice lies directly within another of its kind.
 */
public final class Simplifier {
  /** What may be done to a choice. */
  public enum Branches {
    /** They stay as they are written. */
    KEEP,
    /** Single characters merge where they are neighbours. */
    ORDERED,
    /** All single characters merge, as the longest match wins whatever the order. */
    UNORDERED
  }

  private final Branches branchRule;
  private final BitSet referenced = new BitSet();

  private Simplifier(Branches branchRule) {
    this.branchRule = branchRule;
  }

  public static Node simplify(Node tree, Branches branchRule) {
    return simplify(tree, branchRule, List.of());
  }

  /** Keeps the groups with these indexes, even if nothing refers to them. */
  public static Node simplify(Node tree, Branches branchRule, List<Integer> kept) {
    Simplifier simplifier = new Simplifier(branchRule);
    for (int index : kept) {
      simplifier.referenced.set(index);
    }
    simplifier.findReferences(tree);
    return simplifier.node(tree);
  }

  private void findReferences(Node node) {
    if (node instanceof Backreference reference) {
      referenced.set(reference.index());
    }
    for (Node child : Nodes.children(node)) {
      if (!(child instanceof Chars)) {
        findReferences(child);
      }
    }
  }

  private Node node(Node node) {
    if (node instanceof Concat concat) {
      return isString(concat) ? node : Sequences.join(each(concat.parts()));
    } else if (node instanceof Alternate alternate) {
      return isBoundary(alternate) ? node : alternate(each(alternate.branches()));
    } else if (node instanceof Repeat repeat) {
      return repeat(node(repeat.body()), repeat.min(), repeat.max(), repeat.greedy());
    } else if (node instanceof Group group) {
      Node body = node(group.body());
      return referenced.get(group.index()) ? new Group(group.index(), body) : body;
    } else if (node instanceof Look look) {
      return look(node(look.body()), look.behind(), look.negated());
    } else if (node instanceof Atomic atomic) {
      return atomic(node(atomic.body()));
    }
    return node;
  }

  /** Long lists of words are common, and need no copy. */
  private static boolean isString(Concat concat) {
    for (Node part : concat.parts()) {
      if (!(part instanceof Chars chars) || chars.set().isEmpty()) {
        return false;
      }
    }
    return true;
  }

  /** Nor does a choice between pairs of peeks, such as a word boundary. */
  private static boolean isBoundary(Alternate alternate) {
    for (Node branch : alternate.branches()) {
      List<Node> parts = Nodes.parts(branch);
      if (parts.size() != 2 || !(parts.get(0) instanceof Peek && parts.get(1) instanceof Peek)) {
        return false;
      }
    }
    return true;
  }

  private List<Node> each(List<Node> nodes) {
    List<Node> simplified = new ArrayList<>(nodes.size());
    for (Node node : nodes) {
      simplified.add(node(node));
    }
    return simplified;
  }

  private Node alternate(List<Node> choices) {
    List<Node> branches = new ArrayList<>(choices.size());
    List<Chars> singles = new ArrayList<>();
    for (Node choice : choices) {
      for (Node branch : Nodes.branches(choice)) {
        if (branchRule != Branches.KEEP && branch instanceof Chars chars) {
          singles.add(chars);
        } else if (!Nodes.isFail(branch)) {
          if (branchRule == Branches.ORDERED) {
            moveMerged(singles, branches);
          }
          branches.add(branch);
        }
      }
    }
    moveMerged(singles, branches);
    return Nodes.alternate(branches);
  }

  private static void moveMerged(List<Chars> singles, List<Node> branches) {
    if (singles.isEmpty()) {
      return;
    }
    CharSet.Builder union = new CharSet.Builder();
    for (Chars single : singles) {
      union.add(single.set());
    }
    CharSet set = union.build();
    if (!set.isEmpty()) {
      branches.add(set.equals(singles.get(0).set()) ? singles.get(0) : new Chars(set));
    }
    singles.clear();
  }

  private Node repeat(Node body, int min, int max, boolean greedy) {
    if (max == 0) {
      return Nodes.EMPTY;
    } else if (Nodes.isFail(body) || Sequences.isTest(body)) {
      return min == 0 ? Nodes.EMPTY : body;
    } else if (min == 1 && max == 1) {
      return body;
    } else if (body instanceof Repeat inner && collapses(inner, min, max, greedy)) {
      boolean unbounded = max == UNBOUNDED || inner.max() == UNBOUNDED;
      return new Repeat(
          inner.body(), min * inner.min(), unbounded ? UNBOUNDED : max * inner.max(), true);
    }
    return new Repeat(body, min, max, greedy || min == max);
  }

  /** Whether one greedy repeat allows the same counts as these two, and prefers the same. */
  private boolean collapses(Repeat inner, int min, int max, boolean greedy) {
    long most = (long) bounded(min, max) * bounded(inner.min(), inner.max());
    if (most > Integer.MAX_VALUE / 2) {
      return false;
    } else if (min == max && inner.min() == inner.max()) {
      return true;
    } else if (!inner.greedy() || (!greedy && min != max)) {
      return false;
    } else if (branchRule != Branches.UNORDERED) {
      return inner.body() instanceof Chars && inner.min() <= 1;
    }
    boolean noGaps = min == max || (min + 1L) * inner.min() <= (long) min * inner.max() + 1;
    return noGaps && (referenced.isEmpty() || inner.body() instanceof Chars);
  }

  private static int bounded(int min, int max) {
    return max == UNBOUNDED ? min : max;
  }

  /** A lookaround whose branches each see only a neighbouring character becomes peeks. */
  private Node look(Node body, boolean behind, boolean negated) {
    if (Nodes.isEmpty(body) || Nodes.isFail(body)) {
      return Nodes.isEmpty(body) != negated ? Nodes.EMPTY : Nodes.FAIL;
    }
    CharSet.Builder neighbours = new CharSet.Builder();
    List<Node> tests = new ArrayList<>();
    for (Node branch : Nodes.branches(body)) {
      List<Node> parts = Nodes.parts(branch);
      if (branch instanceof Peek peek) {
        tests.add(new Peek(peek.set(), peek.behind(), peek.negated() != negated));
      } else if (!negated && Sequences.isTest(branch)) {
        tests.add(branch);
      } else if (parts.size() == (behind ? 2 : 1) && parts.getLast() instanceof Chars chars) {
        neighbours.add(chars.set());
      } else {
        return new Look(body, behind, negated);
      }
    }
    CharSet set = neighbours.build();
    if (!set.isEmpty()) {
      tests.add(new Peek(set, behind, negated));
    }
    return negated ? Sequences.join(tests) : alternate(tests);
  }

  /** Only a part that can match in several ways needs to be atomic, and a run of a set does not. */
  private Node atomic(Node body) {
    List<Node> parts = Nodes.parts(body);
    int settled = 0;
    while (settled < parts.size() && matchesOneWay(parts.get(settled))) {
      settled++;
    }
    if (settled == parts.size()) {
      return body;
    }
    List<Node> result = new ArrayList<>(parts.subList(0, settled));
    if (settled == parts.size() - 1
        && parts.getLast() instanceof Repeat repeat
        && repeat.body() instanceof Chars chars) {
      result.add(firstRun(chars, repeat));
    } else {
      result.add(new Atomic(Nodes.concat(parts.subList(settled, parts.size()))));
    }
    return Sequences.join(result);
  }

  private Node firstRun(Chars chars, Repeat repeat) {
    int min = repeat.min();
    int max = repeat.max();
    Node runEnds = new Peek(chars.set(), false, true);
    if (!repeat.greedy()) {
      return repeat(chars, min, min, true);
    } else if (max == UNBOUNDED) {
      return Nodes.concat(repeat, runEnds);
    }
    return Nodes.alternate(
        repeat(chars, max, max, true),
        Sequences.join(List.of(repeat(chars, min, max - 1, true), runEnds)));
  }

  private static boolean matchesOneWay(Node node) {
    if (node instanceof Alternate) {
      return Sequences.isTest(node);
    } else if (node instanceof Repeat repeat && repeat.min() != repeat.max()) {
      return false;
    } else if (node instanceof Look || node instanceof Atomic) {
      return true;
    }
    for (Node child : Nodes.children(node)) {
      if (!matchesOneWay(child)) {
        return false;
      }
    }
    return true;
  }
}
