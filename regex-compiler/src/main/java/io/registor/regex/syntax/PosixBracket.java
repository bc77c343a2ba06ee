package io.registor.regex.syntax;

import io.registor.protocol.regex.CharSet;
import io.registor.regex.chars.NamedSet;

/** One POSIX bracket expression. Ranges go by byte or code point. */
final class PosixBracket {
  /** What {@link #element} returns for a class, which cannot be the end of a range. */
  private static final int CLASS = -1;

  private final Cursor in;
  private final Alphabet alphabet;
  private final boolean ignoreCase;
  private final int start;
  private final CharSet.Builder characters = new CharSet.Builder();
  private CharSet classes = CharSet.EMPTY;
  private boolean onlyCharacters = true;

  /** The cursor is just past the bracket at {@code start}. */
  PosixBracket(Cursor in, Alphabet alphabet, int start) {
    this.in = in;
    this.alphabet = alphabet;
    this.ignoreCase = alphabet.options.ignoreCase();
    this.start = start;
  }

  CharSet parse() {
    boolean negated = in.take('^');
    int first = in.position();
    do {
      item();
    } while (!in.take(']'));
    if (onlyCharacters && looksLikeClassName(in.text(first, in.position() - 1))) {
      throw in.error("character class syntax is [[:space:]], not [:space:]", start);
    }
    CharSet listed = characters.build();
    CharSet set = classes.union(ignoreCase ? alphabet.folding.close(listed) : listed);
    return negated ? alphabet.complement(set) : set;
  }

  private static boolean looksLikeClassName(String items) {
    return items.startsWith(":") && items.endsWith(":") && !items.replace(":", "").isEmpty();
  }

  private void item() {
    int at = in.position();
    int low = element();
    if (!seesRangeDash()) {
      if (low != CLASS) {
        characters.add(low);
      }
      return;
    }
    in.next();
    onlyCharacters = false;
    int high = element();
    if (low == CLASS || high == CLASS || seesRangeDash() || rank(low) > rank(high)) {
      throw in.error("invalid range end", at);
    } else if (low != high && Math.max(low, high) >= CharSet.STRAY_BYTE) {
      throw in.error("a range ends in a byte that is not UTF-8", at);
    } else if (low <= high) {
      characters.add(low, high);
    }
  }

  /** GNU grep judges a range of ASCII by its ends in capitals when it ignores case. */
  private int rank(int character) {
    return ignoreCase && character < 0x80 ? Character.toUpperCase(character) : character;
  }

  private boolean seesRangeDash() {
    return in.peek() == '-' && in.peek(1) != ']' && in.peek(1) != Cursor.END;
  }

  private int element() {
    int at = in.position();
    if (in.take("[:")) {
      int end = skipName(":]");
      addClass(in.text(at + 2, end), at);
      return CLASS;
    } else if (in.take("[=")) {
      characters.add(collatingElement("=]", at));
      return CLASS;
    } else if (in.take("[.")) {
      return collatingElement(".]", at);
    } else if (alphabet.options.multiline() && in.take("\\n")) {
      return '\n';
    } else if (in.atEnd()) {
      throw in.error("unmatched [", start);
    }
    return in.next();
  }

  private void addClass(String name, int at) {
    NamedSet set = NamedSet.ofBracketName(name, false);
    if (set == null) {
      throw in.error("invalid character class name", at);
    }
    boolean eitherCase = ignoreCase && (set == NamedSet.UPPER || set == NamedSet.LOWER);
    classes = classes.union(alphabet.named(eitherCase ? NamedSet.ALPHA : set, false));
  }

  private int collatingElement(String closer, int at) {
    int character = in.peek();
    if (skipName(closer) != at + 3) {
      throw in.error("invalid collation character", at);
    }
    return character;
  }

  /** Moves past the closer, and returns where the name ends. */
  private int skipName(String closer) {
    onlyCharacters = false;
    if (!in.skipPast(closer)) {
      throw in.error("unmatched [", start);
    }
    return in.position() - closer.length();
  }
}
