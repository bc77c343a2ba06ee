package io.registor.regex.syntax;

import io.registor.regex.tree.Lengths;
import io.registor.regex.tree.Node;
import io.registor.regex.tree.Nodes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The capture groups of one pattern, which are numbered from 1.
 *
 * <p>Each number takes two of the tree's group indexes. The second is an empty group after a named
 * one: a reference to it tests whether the named group is set.
 */
final class Groups {
  private static final int MAX_SAME_NAME = 100;
  private static final Node UNRESOLVED = new Node.Backreference(-1, false);

  private final int firstIndex;
  private final Cursor in;
  private final Map<String, List<Integer>> numbersByName = new HashMap<>();
  private final Map<Integer, String> namesByNumber = new HashMap<>();
  private final Map<Integer, Integer> lengthsByIndex = new HashMap<>();
  private int current;
  private int highest;
  private int highestReference;
  private int highestReferenceAt;
  private boolean needsSecondPass;
  private boolean secondPass;

  Groups(int firstIndex, Cursor in) {
    this.firstIndex = firstIndex;
    this.in = in;
  }

  int firstFreeIndex() {
    return index(highest + 1);
  }

  /** The number of the group that opened last. */
  int current() {
    return current;
  }

  /** Makes the next group follow this number, as a branch reset does. */
  void continueFrom(int number) {
    current = number;
  }

  int open() {
    highest = Math.max(highest, ++current);
    return current;
  }

  int open(String name, boolean allowDuplicate, int at) {
    int number = open();
    String earlier = namesByNumber.put(number, name);
    if (earlier == null) {
      List<Integer> numbers = numbersByName.computeIfAbsent(name, _ -> new ArrayList<>());
      if (!numbers.isEmpty() && !allowDuplicate) {
        throw in.error("two groups are named '" + name + "'", at);
      } else if (numbers.size() == MAX_SAME_NAME) {
        throw in.error("over " + MAX_SAME_NAME + " groups have the same name", at);
      }
      numbers.add(number);
    } else if (!earlier.equals(name)) {
      throw in.error("group " + number + " has two different names", at);
    }
    return number;
  }

  Node close(int number, Node body) {
    Node group = new Node.Group(index(number), body);
    return namesByNumber.containsKey(number)
        ? Nodes.concat(group, new Node.Group(index(number) + 1, Nodes.EMPTY))
        : group;
  }

  /** Notes a group's length, for lookbehinds that refer to it. */
  void measure(int number, Node body) {
    if (!secondPass) {
      int length = Lengths.of(body, this::knownLength);
      lengthsByIndex.merge(
          index(number), length, (one, other) -> one.equals(other) ? one : Lengths.VARIABLE);
    }
  }

  /** The length of a part of a lookbehind. That of a reference is a guess in the first pass. */
  int length(Node node) {
    return Lengths.of(
        node,
        reference -> {
          needsSecondPass = true;
          return secondPass ? knownLength(reference) : 0;
        });
  }

  private int knownLength(Node.Backreference reference) {
    return lengthsByIndex.getOrDefault(reference.index(), Lengths.VARIABLE);
  }

  Node reference(int number, boolean ignoreCase, int at) {
    if (number < 1) {
      throw in.error("reference to a group that does not exist", at);
    } else if (number > highestReference) {
      highestReference = number;
      highestReferenceAt = at;
    }
    return new Node.Backreference(index(number), ignoreCase);
  }

  /** Refers to the first group of that name that is set. */
  Node reference(String name, boolean ignoreCase, int at) {
    needsSecondPass = true;
    if (!secondPass) {
      return UNRESOLVED;
    }
    List<Integer> numbers = numbersByName.get(name);
    if (numbers == null) {
      throw in.error("no group is named '" + name + "'", at);
    }
    List<Node> branches = new ArrayList<>();
    List<Node> earlierUnset = new ArrayList<>();
    for (int number : numbers) {
      List<Node> parts = new ArrayList<>(earlierUnset);
      parts.add(reference(number, ignoreCase, at));
      branches.add(Nodes.concat(parts));
      earlierUnset.add(
          new Node.Look(new Node.Backreference(index(number) + 1, false), false, true));
    }
    return Nodes.alternate(branches);
  }

  /** A group's name or length may be needed before the group, so such a pattern is read twice. */
  boolean startSecondPass() {
    secondPass = true;
    current = 0;
    return needsSecondPass;
  }

  void checkReferences() {
    if (highestReference > highest) {
      throw in.error("reference to a group that does not exist", highestReferenceAt);
    }
  }

  private int index(int number) {
    return firstIndex + 2 * (number - 1);
  }

  /** Each named group's name, by the tree's index of it, in order. */
  SortedMap<Integer, String> namesByIndex() {
    SortedMap<Integer, String> names = new TreeMap<>();
    for (Map.Entry<Integer, String> entry : namesByNumber.entrySet()) {
      names.put(index(entry.getKey()), entry.getValue());
    }
    return names;
  }
}
