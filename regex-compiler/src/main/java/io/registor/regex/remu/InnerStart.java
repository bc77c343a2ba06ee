package io.registor.regex.remu;

import io.registor.protocol.regex.CharSet;
import io.registor.protocol.regex.StopRule;
import io.registor.regex.tree.Lengths;
import io.registor.regex.tree.Node;
import io.registor.regex.tree.Nodes;
import java.util.List;

/**
 * Chooses the character at which tasks start, as in the paper's Fig. 5.
 *
 * <p>An inner start pays if one instruction names it and the pattern's own start is wider. The
 * backward scan has no counters, so no counted repeat may lie before it.
 */
final class InnerStart {
  private static final int SPECIFIC = 2;

  private InnerStart() {}

  /** The index of the part to start at. */
  static int choose(List<Node> parts, StopRule stopRule) {
    if (firstCharacters(Nodes.concat(parts)).size() <= SPECIFIC) {
      return 0;
    }
    int best = 0;
    int bestSize = SPECIFIC + 1;
    for (int index = 1; index < parts.size() && !counts(parts.get(index - 1)); index++) {
      if (parts.get(index) instanceof Node.Chars chars
          && chars.set().size() < bestSize
          && (stopRule == StopRule.LONGEST || keepsPriority(parts, index))) {
        best = index;
        bestSize = chars.set().size();
      }
    }
    return best;
  }

  /**
   * Several tasks may reach back to the same start, and then the longest match wins. That is Perl's
   * choice too if all that varies is one greedy repeat.
   */
  private static boolean keepsPriority(List<Node> parts, int start) {
    List<Node> varying = parts.stream().filter(part -> !Lengths.isFixed(part)).toList();
    return Lengths.isFixed(Nodes.concat(parts.subList(0, start)))
        || (varying.size() == 1
            && varying.getFirst() instanceof Node.Repeat repeat
            && repeat.greedy()
            && Lengths.isFixed(repeat.body()));
  }

  private static boolean counts(Node node) {
    return (node instanceof Node.Repeat repeat && ListingWriter.copies(repeat) > 1)
        || Nodes.children(node).stream().anyMatch(InnerStart::counts);
  }

  private static CharSet firstCharacters(Node node) {
    if (node instanceof Node.Chars chars) {
      return chars.set();
    }
    CharSet.Builder first = new CharSet.Builder();
    for (Node child : Nodes.children(node)) {
      first.add(firstCharacters(child));
      if (node instanceof Node.Concat && !Nodes.isNullable(child)) {
        break;
      }
    }
    return first.build();
  }
}
