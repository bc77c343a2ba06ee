package io.registor.regex.syntax;

import io.registor.protocol.regex.CharSet;
import io.registor.regex.Dialect;
import io.registor.regex.RegexOptions;
import io.registor.regex.chars.CaseFolding;
import io.registor.regex.chars.NamedSet;
import io.registor.regex.tree.Node;
import io.registor.regex.tree.Nodes;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The leaves of one compilation's tree, as its options define them. Equal sets are shared. */
final class Alphabet {
  /** Covers Latin, Greek, Cyrillic, Hebrew and Arabic. */
  private static final int DIRECT_LITERALS = 0x800;

  final RegexOptions options;
  final CaseFolding folding;

  /** What a negated set is taken from: no stray bytes. */
  private final CharSet characters;

  /** Everything but an edge of the text. */
  private final CharSet everything;

  private final Map<CharSet, Node.Chars> shared = new HashMap<>();
  private final @Nullable Node[] literals = new Node[2 * DIRECT_LITERALS];
  private final Map<Integer, Node> rareLiterals = new HashMap<>();
  private final Map<Boolean, Node> wordBoundaries = new HashMap<>();
  private long sharedRanges;

  Alphabet(RegexOptions options) {
    this.options = options;
    if (options.utf8()) {
      folding = options.dialect() == Dialect.PERL ? CaseFolding.SIMPLE : CaseFolding.GNU;
      characters = CharSet.range(0, Character.MAX_CODE_POINT);
      everything = CharSet.ANY;
    } else {
      folding = CaseFolding.ASCII;
      characters = CharSet.range(0, 0xff);
      everything = characters;
    }
  }

  /** The ranges of all distinct sets so far: a measure of their memory. */
  long sharedRanges() {
    return sharedRanges;
  }

  Node literal(int character, boolean ignoreCase) {
    int key = 2 * character + (ignoreCase ? 1 : 0);
    Node node = key < literals.length ? literals[key] : rareLiterals.get(key);
    if (node == null) {
      CharSet set = CharSet.of(character);
      node = chars(ignoreCase ? folding.close(set) : set);
      if (key < literals.length) {
        literals[key] = node;
      } else {
        rareLiterals.put(key, node);
      }
    }
    return node;
  }

  Node.Chars chars(CharSet set) {
    Node.Chars node = shared.get(set);
    if (node == null) {
      node = new Node.Chars(options.utf8() ? set : set.intersection(everything));
      shared.put(set, node);
      sharedRanges += set.rangeCount();
    }
    return node;
  }

  CharSet complement(CharSet set) {
    return characters.minus(set);
  }

  CharSet named(NamedSet name, boolean negated) {
    CharSet members = name.members(options.utf8());
    return negated ? complement(members) : members;
  }

  /** Any character but these and the terminator. */
  Node dot(CharSet excluded) {
    return chars(complement(excluded.union(CharSet.of(options.terminator()))));
  }

  Node peek(CharSet set, boolean behind, boolean negated) {
    return new Node.Peek(chars(set).set(), behind, negated);
  }

  /** The start or the end of the text. */
  Node textEdge(boolean start) {
    return peek(everything, start, true);
  }

  /** The same, or just after or before a separator. */
  Node edgeOr(int separator, boolean start) {
    return peek(everything.minus(CharSet.of(separator)), start, true);
  }

  Node lineEdge(boolean start) {
    return edgeOr(options.terminator(), start);
  }

  /** What {@code ^} means, given what it would mean without the caret's own characters. */
  Node caret(Node plain) {
    if (options.caret().isEmpty()) {
      return plain;
    }
    return plain instanceof Node.Peek edge
        ? peek(edge.set().minus(options.caret()), true, true)
        : Nodes.alternate(plain, peek(options.caret(), true, false));
  }

  Node notAtEnd() {
    return peek(everything, false, false);
  }

  /** Tests whether the character on one side belongs to a word. */
  Node word(boolean behind, boolean expected) {
    NamedSet word = options.dialect() == Dialect.PERL ? NamedSet.PERL_WORD : NamedSet.WORD;
    return peek(named(word, false), behind, !expected);
  }

  Node wordEdge(boolean start) {
    return Nodes.concat(word(true, !start), word(false, start));
  }

  Node wordBoundary(boolean negated) {
    Node boundary = wordBoundaries.get(negated);
    if (boundary == null) {
      boundary =
          Nodes.alternate(
              Nodes.concat(word(true, false), word(false, !negated)),
              Nodes.concat(word(true, true), word(false, negated)));
      wordBoundaries.put(negated, boundary);
    }
    return boundary;
  }
}
