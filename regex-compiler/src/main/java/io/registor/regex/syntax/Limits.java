package io.registor.regex.syntax;

import io.registor.regex.code.CodeSize;
import io.registor.regex.tree.Node;

/** Keeps one compilation within its limits, and refuses a pattern at the place where it is not. */
final class Limits {
  /** A level is at most five nodes of the simplified tree, which later stages recurse over. */
  static final int MAX_NESTING = 200;

  private static final int MAX_CLASS_RANGES = 1 << 20;
  private static final int MAX_OPERATORS = 1 << 20;
  private static final int RANGES_OF_A_SMALL_SET = 16;

  private final Alphabet alphabet;
  private long writtenOut;
  private int operators;

  Limits(Alphabet alphabet) {
    this.alphabet = alphabet;
  }

  static void checkNesting(int depth, Cursor in, int at) {
    if (depth > MAX_NESTING) {
      throw in.error("groups and repeats are nested more than " + MAX_NESTING + " deep", at);
    }
  }

  static Node repeat(Node body, int min, int max, boolean greedy, Cursor in, int at) {
    Node repeat = new Node.Repeat(body, min, max, greedy);
    boolean copiesBody = min > 1 || (max > 1 && max != Node.Repeat.UNBOUNDED);
    if (copiesBody && CodeSize.of(repeat) > CodeSize.LIMIT) {
      throw in.error(CodeSize.TOO_BIG, at);
    }
    return repeat;
  }

  /** For a short construct that stands for a large tree. */
  Node writeOut(Node tree, Cursor in, int at) {
    writtenOut += CodeSize.of(tree);
    if (writtenOut > CodeSize.LIMIT) {
      throw in.error(CodeSize.TOO_BIG, at);
    }
    return tree;
  }

  /** Counts something that costs more time and memory than a plain character does. */
  void countOperator(Cursor in, int at) {
    if (++operators > MAX_OPERATORS) {
      throw in.error("the pattern is too big: it has over " + MAX_OPERATORS + " operators", at);
    }
  }

  /** Accounts for one part of a sequence. */
  Node admit(Node piece, Cursor in, int at) {
    if (!(piece instanceof Node.Chars chars) || chars.set().rangeCount() > RANGES_OF_A_SMALL_SET) {
      countOperator(in, at);
    }
    if (alphabet.sharedRanges() > MAX_CLASS_RANGES) {
      throw in.error(
          "the pattern is too big: its classes hold over " + MAX_CLASS_RANGES + " ranges", at);
    }
    return piece;
  }
}
