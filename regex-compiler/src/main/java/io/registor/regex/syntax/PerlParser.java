package io.registor.regex.syntax;

import static io.registor.regex.tree.Node.Repeat.UNBOUNDED;

import io.registor.regex.tree.Node;
import io.registor.regex.tree.Nodes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The structure of Perl syntax, as PCRE2 reads it: branches, groups and quantifiers. */
final class PerlParser {
  private static final int MAX_COUNT = 65535;

  private final Cursor in;
  private final Alphabet alphabet;
  private final Limits limits;
  private final Groups groups;
  private final PerlReferences references;
  private final PerlAtoms atoms;
  private int flags;
  private int depth;
  private int lookaroundDepth;

  /** Between {@code \Q} and {@code \E}. */
  private boolean quoting;

  PerlParser(Cursor in, Alphabet alphabet, Limits limits, Groups groups) {
    this.in = in;
    this.alphabet = alphabet;
    this.limits = limits;
    this.groups = groups;
    this.references = new PerlReferences(in, groups, alphabet.options.utf8());
    this.atoms = new PerlAtoms(in, alphabet, limits, references);
    this.flags = PerlFlags.initial(alphabet.options);
  }

  Node parse() {
    List<Node> branches = branches(false);
    if (!in.atEnd()) {
      throw in.error("unmatched )", in.position());
    }
    return Nodes.alternate(branches);
  }

  private List<Node> branches(boolean resetNumbers) {
    int firstNumber = groups.current();
    int lastNumber = firstNumber;
    List<Node> branches = new ArrayList<>();
    do {
      if (!branches.isEmpty()) {
        limits.countOperator(in, in.position() - 1);
      }
      groups.continueFrom(resetNumbers ? firstNumber : lastNumber);
      branches.add(branch());
      lastNumber = Math.max(lastNumber, groups.current());
    } while (in.take('|'));
    groups.continueFrom(lastNumber);
    return branches;
  }

  private Node branch() {
    List<Node> parts = new ArrayList<>();
    for (skipIgnored(); !atBranchEnd(); skipIgnored()) {
      int start = in.position();
      parts.add(limits.admit(piece(start), in, start));
    }
    return Nodes.concat(parts);
  }

  private Node piece(int start) {
    if (quoting) {
      return repeat(alphabet.literal(in.next(), has(PerlFlags.IGNORE_CASE)));
    } else if (bounds(in) != null) {
      throw in.error("there is nothing to repeat", start);
    } else if (in.take('(')) {
      Node group = group(start);
      return group == null ? Nodes.EMPTY : repeat(group);
    }
    Node anchor = atoms.anchor(flags, lookaroundDepth > 0);
    return anchor != null ? anchor : repeat(atoms.atom(flags));
  }

  private boolean atBranchEnd() {
    return in.atEnd() || (!quoting && (in.peek() == '|' || in.peek() == ')'));
  }

  private Node repeat(Node atom) {
    skipIgnored();
    int start = in.position();
    Bounds bounds = quoting ? null : bounds(in);
    if (bounds == null) {
      return atom;
    }
    skipIgnored();
    if (!quoting && in.take('+')) {
      return new Node.Atomic(Limits.repeat(atom, bounds.min(), bounds.max(), true, in, start));
    }
    boolean greedy = (!quoting && in.take('?')) == has(PerlFlags.UNGREEDY);
    return Limits.repeat(atom, bounds.min(), bounds.max(), greedy, in, start);
  }

  /** Reads a quantifier, if this is one. */
  static @Nullable Bounds bounds(Cursor in) {
    int start = in.position();
    Bounds bounds =
        switch (in.next()) {
          case '*' -> new Bounds(0, UNBOUNDED);
          case '+' -> new Bounds(1, UNBOUNDED);
          case '?' -> new Bounds(0, 1);
          case '{' -> interval(in, start);
          default -> null;
        };
    if (bounds == null) {
      in.moveTo(start);
    }
    return bounds;
  }

  private static @Nullable Bounds interval(Cursor in, int start) {
    int min = count(in);
    int max = in.take(',') ? count(in) : min;
    if (Math.max(min, max) == Cursor.NO_NUMBER || !in.take('}')) {
      return null;
    } else if (Math.max(min, max) > MAX_COUNT) {
      throw in.error("a repeat count is over " + MAX_COUNT, start);
    } else if (max != Cursor.NO_NUMBER && max < min) {
      throw in.error("invalid repeat count", start);
    }
    return new Bounds(Math.max(min, 0), max == Cursor.NO_NUMBER ? UNBOUNDED : max);
  }

  private static int count(Cursor in) {
    in.skipBlanks();
    int count = in.number();
    in.skipBlanks();
    return count;
  }

  /** Just past the parenthesis at {@code start}. Returns null if it only sets flags. */
  private @Nullable Node group(int start) {
    if (in.peek() == '*' && (Cursor.isAsciiLetter(in.peek(1)) || in.peek(1) == ':')) {
      return spelledOutGroup(start);
    } else if (!in.take('?')) {
      return has(PerlFlags.NO_CAPTURE) ? body(start) : capture(groups.open(), start);
    } else if (in.take('|')) {
      return Nodes.alternate(enclosed(true, start));
    } else if (in.take('>')) {
      return new Node.Atomic(body(start));
    } else if (in.sees("=") || in.sees("!") || in.sees("<=") || in.sees("<!")) {
      return lookaround(in.take('<'), in.next() == '!', start);
    }
    refuseUnsupportedGroup(start);
    if (in.take('<') || in.take("P<")) {
      return namedCapture('>', start);
    } else if (in.take('\'')) {
      return namedCapture('\'', start);
    } else if (in.take("P=")) {
      Node reference = groups.reference(references.name(')'), has(PerlFlags.IGNORE_CASE), start);
      return limits.writeOut(reference, in, start);
    }
    int outerFlags = flags;
    flags = PerlFlags.read(in, flags, start);
    if (in.next() == ')') {
      return null;
    }
    Node body = body(start);
    flags = outerFlags;
    return body;
  }

  private void refuseUnsupportedGroup(int start) {
    int kind = in.peek();
    boolean numbered = Cursor.isDigit(in.peek(kind == '+' || kind == '-' ? 1 : 0));
    if (kind == 'R' || kind == '&' || numbered || in.sees("P>")) {
      throw in.unsupported("recursion or a subroutine call", start);
    } else if (kind == '(') {
      throw in.unsupported("a conditional group", start);
    } else if (kind == 'C') {
      throw in.unsupported("a callout", start);
    } else if (kind == '[') {
      throw in.unsupported("an extended class", start);
    } else if (kind == '*' || in.sees("<*")) {
      throw in.unsupported("a non-atomic lookaround", start);
    }
  }

  private Node spelledOutGroup(int start) {
    if (in.take("*atomic:")) {
      return new Node.Atomic(body(start));
    } else if (in.take("*pla:") || in.take("*positive_lookahead:")) {
      return lookaround(false, false, start);
    } else if (in.take("*nla:") || in.take("*negative_lookahead:")) {
      return lookaround(false, true, start);
    } else if (in.take("*plb:") || in.take("*positive_lookbehind:")) {
      return lookaround(true, false, start);
    } else if (in.take("*nlb:") || in.take("*negative_lookbehind:")) {
      return lookaround(true, true, start);
    }
    throw in.unsupported("a backtracking verb or other (*...) item", start);
  }

  private Node namedCapture(char closer, int start) {
    String name = references.name(closer);
    return capture(groups.open(name, has(PerlFlags.DUPLICATE_NAMES), start), start);
  }

  private Node capture(int number, int start) {
    Node body = body(start);
    groups.measure(number, body);
    return groups.close(number, body);
  }

  private Node lookaround(boolean behind, boolean negated, int start) {
    lookaroundDepth++;
    List<Node> branches = enclosed(false, start);
    lookaroundDepth--;
    Node body =
        behind
            ? new Lookbehind(groups, limits, in, start).body(branches)
            : Nodes.alternate(branches);
    return new Node.Look(body, behind, negated);
  }

  private Node body(int start) {
    return Nodes.alternate(enclosed(false, start));
  }

  private List<Node> enclosed(boolean resetNumbers, int start) {
    Limits.checkNesting(++depth, in, start);
    int outerFlags = flags;
    List<Node> branches = branches(resetNumbers);
    if (!in.take(')')) {
      throw in.error("unmatched (", start);
    }
    flags = outerFlags;
    depth--;
    return branches;
  }

  /** Skips comments, the marks of quoting and, under the flag x, white space. */
  private void skipIgnored() {
    while (true) {
      int start = in.position();
      if (in.take("\\E")) {
        quoting = false;
      } else if (quoting) {
        return;
      } else if (in.take("\\Q")) {
        quoting = true;
      } else if (in.take("(?#")) {
        if (!in.skipPast(")")) {
          throw in.error("a comment has no closing parenthesis", start);
        }
      } else if (has(PerlFlags.EXTENDED) && in.take('#')) {
        in.skipPast("\n");
      } else if (has(PerlFlags.EXTENDED) && isPatternSpace(in.peek())) {
        in.next();
      } else {
        return;
      }
    }
  }

  private static boolean isPatternSpace(int character) {
    return switch (character) {
      case ' ', '\t', '\n', 0x0b, '\f', '\r', 0x85, 0x200e, 0x200f, 0x2028, 0x2029 -> true;
      default -> false;
    };
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }
}
