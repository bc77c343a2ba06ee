package io.registor.regex.syntax;

import io.registor.regex.tree.Node;
import org.jspecify.annotations.Nullable;

/** Group names, and the many ways in which Perl syntax spells a backreference. */
final class PerlReferences {
  private static final int MAX_NAME_LENGTH = 128;

  private final Cursor in;
  private final Groups groups;
  private final boolean utf8;

  PerlReferences(Cursor in, Groups groups, boolean utf8) {
    this.in = in;
    this.groups = groups;
    this.utf8 = utf8;
  }

  /** Just past the backslash at {@code start}: reads a backreference, if this is one. */
  @Nullable Node escape(boolean ignoreCase, int start) {
    if (in.take('g')) {
      return afterG(ignoreCase, start);
    } else if (in.take('k')) {
      int kind = "<{'".indexOf(in.next());
      if (kind < 0) {
        throw in.error("\\k needs a name in braces, angle brackets or quotes", start);
      }
      return groups.reference(name(">}'".charAt(kind)), ignoreCase, start);
    }
    int firstDigit = in.peek();
    if (firstDigit < '1' || firstDigit > '9') {
      return null;
    }
    int number = in.number();
    if (number < 10 || firstDigit >= '8' || number <= groups.current()) {
      return groups.reference(number, ignoreCase, start);
    }
    in.moveTo(start + 1);
    return null;
  }

  private Node afterG(boolean ignoreCase, int start) {
    if (in.peek() == '<' || in.peek() == '\'') {
      throw in.unsupported("a subroutine call", start);
    }
    boolean braced = in.take('{');
    if (braced) {
      in.skipBlanks();
      if (in.peek() != '-' && in.peek() != '+' && !Cursor.isDigit(in.peek())) {
        return groups.reference(name('}'), ignoreCase, start);
      }
    }
    boolean backward = in.take('-');
    boolean forward = !backward && in.take('+');
    int number = in.number();
    if (braced) {
      in.skipBlanks();
    }
    if (number <= 0 || (braced && !in.take('}'))) {
      throw in.error("\\g needs a group's number or name", start);
    } else if (backward || forward) {
      number = groups.current() + (forward ? number : 1 - number);
    }
    return groups.reference(number, ignoreCase, start);
  }

  /** Reads a name and the character that closes it. */
  String name(char closer) {
    if (closer == '}') {
      in.skipBlanks();
    }
    int from = in.position();
    boolean startsWithDigit = Character.isDigit(in.peek());
    while (in.peek() == '_'
        || ((utf8 || in.peek() < 0x80) && Character.isLetterOrDigit(in.peek()))) {
      in.next();
    }
    int to = in.position();
    if (closer == '}') {
      in.skipBlanks();
    }
    if (to - from > MAX_NAME_LENGTH) {
      throw in.error("a group name is longer than " + MAX_NAME_LENGTH + " bytes", from);
    } else if (to == from || startsWithDigit || !in.take(closer)) {
      throw in.error("invalid group name", from);
    }
    return in.text(from, to);
  }
}
