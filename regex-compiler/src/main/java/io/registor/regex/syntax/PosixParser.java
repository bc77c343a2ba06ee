package io.registor.regex.syntax;

import static io.registor.regex.tree.Node.Repeat.UNBOUNDED;

import io.registor.protocol.regex.CharSet;
import io.registor.regex.Dialect;
import io.registor.regex.chars.NamedSet;
import io.registor.regex.tree.Node;
import io.registor.regex.tree.Nodes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** POSIX basic and extended syntax, with GNU's extensions and its readings of the undefined. */
final class PosixParser {
  private static final int RE_DUP_MAX = 32767;
  private static final int LAST_REFERABLE_GROUP = 9;

  private final Cursor in;
  private final Alphabet alphabet;
  private final Limits limits;
  private final Groups groups;
  private final boolean extended;
  private final boolean ignoreCase;
  private int depth;

  /** The deepest nesting within the piece that is being read. */
  private int deepest;

  /** A bit for each group that a reference here may name: closed, and not in another branch. */
  private int referable;

  PosixParser(Cursor in, Alphabet alphabet, Limits limits, Groups groups) {
    this.in = in;
    this.alphabet = alphabet;
    this.limits = limits;
    this.groups = groups;
    this.extended = alphabet.options.dialect() == Dialect.EXTENDED;
    this.ignoreCase = alphabet.options.ignoreCase();
  }

  Node parse() {
    int referableBefore = referable;
    int referableAfter = 0;
    List<Node> branches = new ArrayList<>();
    do {
      if (!branches.isEmpty()) {
        limits.countOperator(in, in.position() - 1);
      }
      referable = referableBefore;
      branches.add(branch());
      referableAfter |= referable;
    } while (takeOperator('|'));
    referable = referableAfter;
    return Nodes.alternate(branches);
  }

  private Node branch() {
    List<Node> parts = new ArrayList<>();
    boolean onlyAnchors = true;
    while (!atBranchEnd()) {
      int start = in.position();
      int deepestBefore = deepest;
      deepest = depth;
      Node anchor = anchor(parts.isEmpty());
      Node piece;
      if (anchor == null) {
        piece = repeats(extended && parts.isEmpty() ? firstAtom() : atom(), false);
        onlyAnchors = false;
      } else {
        // In basic syntax an operator with only anchors before it is an ordinary character.
        piece = extended || !onlyAnchors ? repeats(anchor, true) : anchor;
      }
      parts.add(limits.admit(piece, in, start));
      deepest = Math.max(deepest, deepestBefore);
    }
    return Nodes.concat(parts);
  }

  private boolean atBranchEnd() {
    return in.atEnd() || seesOperator('|') || (depth > 0 && seesOperator(')'));
  }

  private @Nullable Node anchor(boolean first) {
    int start = in.position();
    int character = in.next();
    Node anchor = null;
    if (character == '^' && (extended || first)) {
      anchor = alphabet.caret(alphabet.lineEdge(true));
    } else if (character == '$' && (extended || atBranchEnd())) {
      anchor = alphabet.lineEdge(false);
    } else if (character == '\\') {
      anchor =
          switch (in.next()) {
            case '<' -> alphabet.wordEdge(true);
            case '>' -> alphabet.wordEdge(false);
            case 'b' -> alphabet.wordBoundary(false);
            case 'B' -> alphabet.wordBoundary(true);
            case '`' -> alphabet.textEdge(true);
            case '\'' -> alphabet.textEdge(false);
            default -> null;
          };
    }
    if (anchor == null) {
      in.moveTo(start);
    }
    return anchor;
  }

  /** In extended syntax a leading operator repeats the empty string. */
  private Node firstAtom() {
    int start = in.position();
    Node repeated = repeats(Nodes.EMPTY, true);
    return in.position() > start ? repeated : atom();
  }

  private Node atom() {
    int start = in.position();
    if (takeOperator('(')) {
      return group(start);
    } else if (!extended && seesOperator(')')) {
      throw in.error("unmatched \\)", start);
    }
    int character = in.next();
    return switch (character) {
      case '.' -> alphabet.dot(CharSet.EMPTY);
      case '[' -> alphabet.chars(new PosixBracket(in, alphabet, start).parse());
      case '\\' -> escape(start);
      default -> alphabet.literal(character, ignoreCase);
    };
  }

  private Node group(int start) {
    Limits.checkNesting(++depth, in, start);
    deepest = Math.max(deepest, depth);
    int number = groups.open();
    Node body = parse();
    if (!takeOperator(')')) {
      throw in.error(extended ? "unmatched (" : "unmatched \\(", start);
    }
    depth--;
    referable |= number <= LAST_REFERABLE_GROUP ? 1 << number : 0;
    return groups.close(number, body);
  }

  private Node escape(int start) {
    int character = in.next();
    if (character >= '1' && character <= '9') {
      int number = character - '0';
      if ((referable >> number & 1) == 0) {
        throw in.error("invalid back reference", start);
      }
      return groups.reference(number, ignoreCase, start);
    }
    return switch (character) {
      case Cursor.END -> throw in.error("trailing backslash", start);
      case 'w', 'W' -> alphabet.chars(alphabet.named(NamedSet.WORD, character == 'W'));
      case 's', 'S' -> alphabet.chars(alphabet.named(NamedSet.SPACE, character == 'S'));
      case 'n' -> alphabet.literal(alphabet.options.multiline() ? '\n' : 'n', ignoreCase);
      default -> alphabet.literal(character, ignoreCase);
    };
  }

  private Node repeats(Node atom, boolean hollow) {
    Node node = atom;
    for (int count = 0; ; count++) {
      int start = in.position();
      Bounds bounds = quantifier(hollow);
      if (bounds == null) {
        return node;
      } else if (count > 0) {
        Limits.checkNesting(++deepest, in, start);
        limits.countOperator(in, start);
      }
      if (extended && hollow && depth > 0 && in.peek() == ')' && in.position() == start + 1) {
        throw in.error("there is nothing to repeat", start);
      }
      node = Limits.repeat(node, bounds.min(), bounds.max(), true, in, start);
    }
  }

  private @Nullable Bounds quantifier(boolean hollow) {
    int start = in.position();
    if (in.take('*')) {
      return new Bounds(0, UNBOUNDED);
    } else if (takeOperator('+')) {
      return new Bounds(1, UNBOUNDED);
    } else if (takeOperator('?')) {
      return new Bounds(0, 1);
    }
    return takeOperator('{') ? interval(start, hollow) : null;
  }

  /** In extended syntax, a brace that does not look like an interval is an ordinary character. */
  private @Nullable Bounds interval(int start, boolean hollow) {
    int min = in.number();
    boolean hasComma = in.take(',');
    int max = hasComma ? in.number() : min;
    boolean closed = takeOperator('}');
    Bounds bounds = new Bounds(Math.max(min, 0), max == Cursor.NO_NUMBER ? UNBOUNDED : max);
    if (closed && (hasComma || min != Cursor.NO_NUMBER) && bounds.min() <= bounds.max()) {
      if (Math.max(min, max) > RE_DUP_MAX) {
        throw in.error("a repeat count is over " + RE_DUP_MAX, start);
      }
      return bounds;
    } else if (extended && (hollow || (!closed && in.peek() != ','))) {
      in.moveTo(start);
      return null;
    }
    throw in.error(!closed && in.atEnd() ? "unmatched \\{" : "invalid repeat count", start);
  }

  /** Basic syntax writes these operators with a backslash, and extended syntax without. */
  private boolean seesOperator(char operator) {
    return extended ? in.peek() == operator : in.peek() == '\\' && in.peek(1) == operator;
  }

  private boolean takeOperator(char operator) {
    boolean seen = seesOperator(operator);
    if (seen) {
      in.moveTo(in.position() + (extended ? 1 : 2));
    }
    return seen;
  }
}
