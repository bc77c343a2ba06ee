package io.registor.regex.syntax;

import io.registor.protocol.regex.CharSet;
import io.registor.regex.chars.Graphemes;
import io.registor.regex.chars.NamedSet;
import io.registor.regex.tree.Node;
import io.registor.regex.tree.Nodes;
import org.jspecify.annotations.Nullable;

/** The atoms and anchors of Perl syntax that hold no pattern within them. */
final class PerlAtoms {
  private final Cursor in;
  private final Alphabet alphabet;
  private final Limits limits;
  private final PerlCharacters characters;
  private final PerlReferences references;
  private @Nullable Node grapheme;

  PerlAtoms(Cursor in, Alphabet alphabet, Limits limits, PerlReferences references) {
    this.in = in;
    this.alphabet = alphabet;
    this.limits = limits;
    this.characters = new PerlCharacters(in, alphabet);
    this.references = references;
  }

  /** Reads something that cannot be repeated, if this is such a thing. */
  @Nullable Node anchor(int flags, boolean inLookaround) {
    int start = in.position();
    int character = in.next();
    Node anchor = null;
    if (character == '^' || character == '$') {
      boolean caret = character == '^';
      anchor = (flags & PerlFlags.MULTILINE) != 0 ? lineEdge(caret) : alphabet.textEdge(caret);
      anchor = caret ? alphabet.caret(anchor) : anchor;
    } else if (character == '\\') {
      anchor =
          switch (in.next()) {
            case 'A' -> alphabet.textEdge(true);
            case 'G' -> searchStart(start);
            case 'z' -> alphabet.textEdge(false);
            case 'Z' -> endOrFinalNewline();
            case 'b' -> alphabet.wordBoundary(false);
            case 'B' -> alphabet.wordBoundary(true);
            case 'K' -> {
              if (inLookaround) {
                throw in.unsupported("\\K in a lookaround", start);
              }
              yield new Node.Keep();
            }
            default -> null;
          };
    }
    if (anchor == null) {
      in.moveTo(start);
    }
    return anchor;
  }

  Node atom(int flags) {
    int start = in.position();
    boolean ignoreCase = (flags & PerlFlags.IGNORE_CASE) != 0;
    int character = in.next();
    return switch (character) {
      case '.' -> (flags & PerlFlags.DOT_ALL) != 0 ? anyCharacter() : notNewline();
      case '[' -> bracket(flags, start);
      case '\\' -> escape(ignoreCase, start);
      default -> alphabet.literal(character, ignoreCase);
    };
  }

  private Node bracket(int flags, int start) {
    if (in.take("[:<:]]")) {
      return alphabet.wordEdge(true);
    } else if (in.take("[:>:]]")) {
      return alphabet.wordEdge(false);
    }
    return alphabet.chars(new PerlClass(in, alphabet, flags, start).parse());
  }

  private Node escape(boolean ignoreCase, int start) {
    if (!in.sees("N{U+") && in.take('N')) {
      int after = in.position();
      if (in.peek() == '{' && PerlParser.bounds(in) == null) {
        throw in.unsupported("a character's name in \\N{...}", start);
      }
      in.moveTo(after);
      return notNewline();
    } else if (in.take('R')) {
      return lineBreak();
    } else if (in.take('X')) {
      grapheme = grapheme == null ? Graphemes.cluster(alphabet.options.utf8()) : grapheme;
      return limits.writeOut(grapheme, in, start);
    } else if (in.take('C')) {
      if (alphabet.options.utf8()) {
        throw in.unsupported("\\C in UTF-8", start);
      }
      return anyCharacter();
    }
    Node reference = references.escape(ignoreCase, start);
    if (reference != null) {
      return limits.writeOut(reference, in, start);
    }
    CharSet set = characters.set(ignoreCase, start);
    return set != null
        ? alphabet.chars(set)
        : alphabet.literal(characters.character(start), ignoreCase);
  }

  private Node anyCharacter() {
    return alphabet.chars(alphabet.complement(CharSet.EMPTY));
  }

  private Node notNewline() {
    return alphabet.dot(CharSet.of('\n'));
  }

  private Node lineBreak() {
    Node carriageReturn = alphabet.literal('\r', false);
    CharSet others = alphabet.named(NamedSet.VERTICAL_SPACE, false).minus(CharSet.of('\r'));
    return Nodes.alternate(
        Nodes.concat(carriageReturn, alphabet.literal('\n', false)),
        Nodes.concat(carriageReturn, alphabet.peek(CharSet.of('\n'), false, true)),
        alphabet.chars(others));
  }

  /** Slices are searched in parallel, so only a line can know where its previous match ended. */
  private Node searchStart(int start) {
    if (alphabet.options.multiline()) {
      throw in.unsupported("\\G in a search that spans lines", start);
    }
    return new Node.Resumed();
  }

  private Node lineEdge(boolean start) {
    if (alphabet.options.multiline() || !alphabet.options.nulTerminated()) {
      return alphabet.lineEdge(start);
    } else if (!start) {
      return alphabet.edgeOr('\n', false);
    }
    // In Perl no line starts after the text's final newline.
    Node afterNewline = alphabet.peek(CharSet.of('\n'), true, false);
    return Nodes.alternate(
        alphabet.textEdge(true), Nodes.concat(afterNewline, alphabet.notAtEnd()));
  }

  private Node endOrFinalNewline() {
    Node end = alphabet.textEdge(false);
    if (!alphabet.options.multiline() && !alphabet.options.nulTerminated()) {
      return end;
    }
    return Nodes.alternate(
        end, new Node.Look(Nodes.concat(alphabet.literal('\n', false), end), false, false));
  }
}
