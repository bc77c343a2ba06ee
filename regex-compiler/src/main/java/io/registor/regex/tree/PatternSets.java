package io.registor.regex.tree;

import io.registor.protocol.regex.RegexProgram;
import java.util.ArrayList;
import java.util.List;

/**
 * Recognises a choice among many patterns that are more than words. One automaton for them all has
 * too many states and is never idle, so each gets its own, behind a filter that they share.
 */
public final class PatternSets {
  /** Fewer are served as well by one DFA and the vector filters. */
  private static final int MIN_PATTERNS = 24;

  /** If fewer than one in so many is more than a word, a trie suits the list better. */
  private static final int MAX_WORDS_PER_PATTERN = 8;

  /** The cases of one letter. */
  private static final int MAX_CASES = 4;

  private PatternSets() {}

  /**
   * The members of a simplified tree, in order, or none if it is no such set. Tests that stand
   * round the choice, as those of {@code -w} do, go into each member.
   */
  public static List<Node> members(Node tree) {
    List<Node> parts = new ArrayList<>(Nodes.parts(tree));
    int choice = -1;
    for (int index = 0; index < parts.size(); index++) {
      if (!Sequences.isTest(parts.get(index))) {
        if (choice >= 0) {
          return List.of();
        }
        choice = index;
      }
    }
    List<Node> branches = choice < 0 ? List.of() : Nodes.branches(parts.get(choice));
    if (!isWorthIt(branches) || dependsOnEarlierMatches(tree)) {
      return List.of();
    }
    List<Node> members = new ArrayList<>(branches.size());
    for (Node branch : branches) {
      parts.set(choice, branch);
      members.add(parts.size() == 1 ? branch : Sequences.join(parts));
    }
    return members;
  }

  private static boolean isWorthIt(List<Node> branches) {
    if (branches.size() < MIN_PATTERNS || branches.size() > RegexProgram.MAX_BRANCHES) {
      return false;
    }
    int patterns = 0;
    for (Node branch : branches) {
      patterns += isWord(branch) ? 0 : 1;
    }
    return patterns >= MIN_PATTERNS && patterns >= branches.size() / MAX_WORDS_PER_PATTERN;
  }

  private static boolean isWord(Node branch) {
    for (Node part : Nodes.parts(branch)) {
      if (!(part instanceof Node.Chars chars ? isOneLetter(chars) : Sequences.isTest(part))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isOneLetter(Node.Chars chars) {
    long size = chars.set().size();
    return size <= 1 || (size <= MAX_CASES && chars.set().contains(otherCase(chars.set().low(0))));
  }

  private static int otherCase(int character) {
    int lower = Character.toLowerCase(character);
    int other = lower != character ? lower : Character.toUpperCase(character);
    return other != character ? other : -1;
  }

  private static boolean dependsOnEarlierMatches(Node node) {
    for (Node child : Nodes.children(node)) {
      if (!(child instanceof Node.Chars) && dependsOnEarlierMatches(child)) {
        return true;
      }
    }
    return node instanceof Node.Resumed;
  }
}
