package io.registor.regex.syntax;

import io.registor.protocol.regex.CharSet;
import io.registor.regex.chars.NamedSet;

/** One bracketed class of Perl syntax. */
final class PerlClass {
  /** What {@link #element} returns for a set, which cannot be the end of a range. */
  private static final int SET = -1;

  private final Cursor in;
  private final Alphabet alphabet;
  private final PerlCharacters escapes;
  private final boolean ignoreCase;
  private final boolean ignoreBlanks;
  private final int start;
  private final CharSet.Builder characters = new CharSet.Builder();

  /** Unlike the characters, these are not folded. */
  private CharSet sets = CharSet.EMPTY;

  private boolean quoting;

  /** The cursor is just past the bracket at {@code start}. */
  PerlClass(Cursor in, Alphabet alphabet, int flags, int start) {
    this.in = in;
    this.alphabet = alphabet;
    this.escapes = new PerlCharacters(in, alphabet);
    this.ignoreCase = (flags & PerlFlags.IGNORE_CASE) != 0;
    this.ignoreBlanks = (flags & PerlFlags.EXTENDED_CLASSES) != 0;
    this.start = start;
  }

  CharSet parse() {
    if (posixNameLength() >= 0) {
      throw in.error("character class syntax is [[:space:]], not [:space:]", start);
    }
    boolean negated = take('^');
    do {
      item();
    } while (!take(']'));
    CharSet listed = characters.build();
    CharSet set = sets.union(ignoreCase ? alphabet.folding.close(listed) : listed);
    return negated ? alphabet.complement(set) : set;
  }

  private void item() {
    skipIgnored();
    int at = in.position();
    int low = element();
    if (low != SET) {
      characters.add(low);
    }
    if (!take('-')) {
      return;
    } else if (sees(']')) {
      characters.add('-');
    } else {
      int high = element();
      if (low == SET) {
        throw in.error("a range starts with a class", at);
      } else if (high < low) {
        throw in.error("invalid range end", at);
      } else if (low != high && high >= CharSet.STRAY_BYTE) {
        throw in.error("a range ends in a byte that is not UTF-8", at);
      }
      characters.add(low, high);
    }
  }

  private int element() {
    int at = in.position();
    int character = in.next();
    if (character == Cursor.END) {
      throw in.error("unmatched [", start);
    } else if (quoting) {
      return character;
    } else if (character == '[' && posixNameLength() >= 0) {
      sets = sets.union(posixClass(at));
      return SET;
    } else if (character != '\\') {
      return character;
    } else if (in.take('b')) {
      return '\b';
    } else if (in.peek() == 'g' || in.peek() == 'k') {
      return in.next();
    }
    CharSet set = escapes.set(ignoreCase, at);
    if (set == null) {
      return escapes.character(at);
    }
    sets = sets.union(set);
    return SET;
  }

  /** Just past a bracket: the length of the name in {@code [:name:]} and its like, or -1. */
  private int posixNameLength() {
    int mark = in.peek();
    if (mark != ':' && mark != '.' && mark != '=') {
      return -1;
    }
    for (int ahead = 1; in.peek(ahead + 1) != Cursor.END; ahead++) {
      int character = in.peek(ahead);
      int following = in.peek(ahead + 1);
      if (character == '\\' && (following == ']' || following == '\\')) {
        ahead++;
      } else if (character == ']' || (character == '[' && following == mark)) {
        return -1;
      } else if (character == mark && following == ']') {
        return ahead - 1;
      }
    }
    return -1;
  }

  private CharSet posixClass(int at) {
    int end = in.position() + 1 + posixNameLength();
    if (!in.take(':')) {
      throw in.unsupported("a collating element in Perl syntax", at);
    }
    boolean negated = in.take('^');
    NamedSet set = NamedSet.ofBracketName(in.text(in.position(), end), true);
    if (set == null) {
      throw in.error("invalid character class name", at);
    }
    in.moveTo(end + 2);
    boolean eitherCase =
        ignoreCase
            && !alphabet.options.utf8()
            && (set == NamedSet.PERL_UPPER || set == NamedSet.PERL_LOWER);
    return alphabet.named(eitherCase ? NamedSet.PERL_ALPHA : set, negated);
  }

  private boolean sees(char operator) {
    skipIgnored();
    return !quoting && in.peek() == operator;
  }

  private boolean take(char operator) {
    return sees(operator) && in.take(operator);
  }

  private void skipIgnored() {
    for (int before = -1; before != in.position(); ) {
      before = in.position();
      if (in.take("\\E")) {
        quoting = false;
      } else if (!quoting && in.take("\\Q")) {
        quoting = true;
      } else if (!quoting && ignoreBlanks) {
        in.skipBlanks();
      }
    }
  }
}
