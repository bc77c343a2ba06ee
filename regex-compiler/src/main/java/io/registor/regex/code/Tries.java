package io.registor.regex.code;

import io.registor.protocol.regex.CharSet;
import io.registor.regex.tree.Node;
import io.registor.regex.tree.Nodes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Lets the branches of a large choice share their common beginnings, so that an automaton follows a
 * few paths and not one for each word. This reorders branches: only the longest match survives it.
 */
public final class Tries {
  private static final int LARGE_CHOICE = 8;

  /** Below this many forks the words stay apart, which bounds the tree's depth. */
  private static final int MAX_FORKS = 64;

  private Tries() {}

  /** Factors the outermost large choices. */
  public static Node factor(Node node) {
    if (node instanceof Node.Repeat repeat) {
      return new Node.Repeat(factor(repeat.body()), repeat.min(), repeat.max(), repeat.greedy());
    } else if (node instanceof Node.Alternate choice && choice.branches().size() >= LARGE_CHOICE) {
      List<List<Node>> words = new ArrayList<>(choice.branches().size());
      for (Node branch : choice.branches()) {
        words.add(Nodes.parts(branch));
      }
      return fork(words, 0, 0);
    } else if (node instanceof Node.Concat || node instanceof Node.Alternate) {
      List<Node> children = new ArrayList<>();
      for (Node child : Nodes.children(node)) {
        children.add(factor(child));
      }
      return node instanceof Node.Concat ? Nodes.concat(children) : Nodes.alternate(children);
    }
    return node;
  }

  /** The choice among what the words hold from {@code offset} on. */
  private static Node fork(List<List<Node>> words, int offset, int forks) {
    Map<CharSet, List<List<Node>>> byFirst = new LinkedHashMap<>();
    List<Node> branches = new ArrayList<>();
    boolean mayEnd = false;
    for (List<Node> word : words) {
      if (word.size() == offset) {
        mayEnd = true;
      } else if (forks < MAX_FORKS && word.get(offset) instanceof Node.Chars first) {
        byFirst.computeIfAbsent(first.set(), _ -> new ArrayList<>(2)).add(word);
      } else {
        branches.add(Nodes.concat(word.subList(offset, word.size())));
      }
    }
    for (List<List<Node>> alike : byFirst.values()) {
      branches.add(stem(alike, offset, forks));
    }
    if (branches.isEmpty()) {
      return Nodes.EMPTY;
    }
    Node choice = Nodes.alternate(branches);
    return mayEnd ? new Node.Repeat(choice, 0, 1, true) : choice;
  }

  /** The same, for words that agree at {@code offset}. */
  private static Node stem(List<List<Node>> words, int offset, int forks) {
    List<Node> first = words.get(0);
    if (words.size() == 1) {
      return Nodes.concat(first.subList(offset, first.size()));
    }
    int end = offset + 1;
    while (agreeAt(words, end)) {
      end++;
    }
    List<Node> parts = new ArrayList<>(first.subList(offset, end));
    parts.add(fork(words, end, forks + 1));
    return Nodes.concat(parts);
  }

  private static boolean agreeAt(List<List<Node>> words, int offset) {
    CharSet common = null;
    for (List<Node> word : words) {
      if (offset == word.size()
          || !(word.get(offset) instanceof Node.Chars chars)
          || (common != null && !common.equals(chars.set()))) {
        return false;
      }
      common = chars.set();
    }
    return true;
  }
}
