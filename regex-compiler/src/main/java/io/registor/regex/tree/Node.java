package io.registor.regex.tree;

import io.registor.protocol.regex.CharSet;
import java.util.List;

/** A pattern with its flags resolved: case is folded into sets, and anchors are peeks. */
public sealed interface Node {
  /** One character of a set. */
  record Chars(CharSet set) implements Node {}

  /** The parts in a row. Without parts, the empty string. */
  record Concat(List<Node> parts) implements Node {}

  /** One of at least two branches, in priority order. */
  record Alternate(List<Node> branches) implements Node {}

  /** From {@code min} to {@code max} rounds. A possessive repeat is an {@link Atomic} one. */
  record Repeat(Node body, int min, int max, boolean greedy) implements Node {
    public static final int UNBOUNDED = Integer.MAX_VALUE;
  }

  /** A capture group. */
  record Group(int index, Node body) implements Node {}

  record Backreference(int index, boolean ignoreCase) implements Node {}

  /** A test of one neighbouring character. An edge of the text is in no set. */
  record Peek(CharSet set, boolean behind, boolean negated) implements Node {}

  /** Any other lookaround. */
  record Look(Node body, boolean behind, boolean negated) implements Node {}

  /** Starts each branch of a lookbehind, with that branch's length. Occurs nowhere else. */
  record StepBack(int characters) implements Node {}

  /** The body's first match, never reconsidered. */
  record Atomic(Node body) implements Node {}

  /** Perl's {@code \K}. */
  record Keep() implements Node {}

  /** Perl's {@code \G}. */
  record Resumed() implements Node {}
}
