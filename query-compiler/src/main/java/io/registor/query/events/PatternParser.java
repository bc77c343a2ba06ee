package io.registor.query.events;

import io.registor.protocol.events.Wiring;
import io.registor.query.rows.Token;
import io.registor.query.rows.Tokens;
import java.util.ArrayList;
import java.util.List;

/** Reads a pattern. Repetition binds tightest and choice loosest, as in the paper's Table 1. */
final class PatternParser {
  static final int MAX_DEPTH = 100;

  private static final String QUANTIFIERS = "*+?{";

  private final Tokens tokens;
  private final List<Token> names = new ArrayList<>();

  PatternParser(Tokens tokens) {
    this.tokens = tokens;
  }

  /** The pattern in brackets that comes next. */
  Pattern parse() {
    Token open = tokens.peek();
    tokens.expect("(");
    Token start = tokens.peek();
    Pattern pattern = group(open, 1);
    if (pattern.isOptional()) {
      throw tokens.error("the pattern could match zero rows; a match needs at least one", start);
    }
    return pattern;
  }

  /** Every occurrence of a name, in order. */
  List<Token> names() {
    return names;
  }

  private Pattern group(Token open, int depth) {
    if (depth > MAX_DEPTH) {
      throw tokens.error("the pattern is nested more than " + MAX_DEPTH + " deep", open);
    }
    List<Pattern> branches = new ArrayList<>();
    long size = 0;
    boolean optional = false;
    do {
      Token start = tokens.peek();
      Pattern branch = sequence(depth);
      branches.add(branch);
      size = checked(size + branch.size(), start);
      optional |= branch.isOptional();
    } while (tokens.accept("|"));
    if (!tokens.accept(")")) {
      throw startsClause(tokens.peek())
          ? tokens.error("this ( is never closed", open)
          : tokens.error("expected a name, '.', '(', '|' or ')' in the pattern", tokens.peek());
    }
    return new Pattern.Choice(branches, size, optional);
  }

  private Pattern sequence(int depth) {
    List<Pattern> parts = new ArrayList<>();
    long size = 0;
    boolean optional = true;
    do {
      Token start = tokens.peek();
      Pattern part = repeated(atom(depth), depth);
      parts.add(part);
      size = checked(size + part.size(), start);
      optional &= part.isOptional();
    } while (startsAtom(tokens.peek()));
    return new Pattern.Sequence(parts, size, optional);
  }

  private Pattern atom(int depth) {
    Token token = tokens.peek();
    if (!startsAtom(token)) {
      throw tokens.error("expected a name, '.' or '(' in the pattern", token);
    }
    tokens.next();
    if (isName(token)) {
      names.add(token);
      return new Pattern.Event(token);
    }
    return token.text().equals(".") ? new Pattern.Event(null) : group(token, depth + 1);
  }

  private Pattern repeated(Pattern atom, int depth) {
    Pattern pattern = atom;
    for (int count = 0; isSymbol(tokens.peek(), QUANTIFIERS); count++) {
      Token quantifier = tokens.next();
      if (count > 0 && quantifier.text().equals("?")) {
        throw tokens.error(
            "there is no reluctant repetition, since every match is reported; for an optional one use brackets",
            quantifier);
      }
      if (depth + count > MAX_DEPTH) {
        throw tokens.error("the pattern is nested more than " + MAX_DEPTH + " deep", quantifier);
      }
      pattern =
          switch (quantifier.text()) {
            case "*" -> new Pattern.Repeat(pattern, 0, Pattern.Repeat.UNBOUNDED);
            case "+" -> new Pattern.Repeat(pattern, 1, Pattern.Repeat.UNBOUNDED);
            case "?" -> new Pattern.Repeat(pattern, 0, 1);
            default -> counted(pattern, quantifier);
          };
      checked(pattern.size(), quantifier);
    }
    return pattern;
  }

  private Pattern counted(Pattern body, Token open) {
    int min = isSymbol(tokens.peek(), ",") ? 0 : count();
    int max =
        !tokens.accept(",")
            ? min
            : isSymbol(tokens.peek(), "}") ? Pattern.Repeat.UNBOUNDED : count();
    tokens.expect("}");
    if (max != Pattern.Repeat.UNBOUNDED && max < min) {
      throw tokens.error("the least count, " + min + ", is above the greatest, " + max, open);
    }
    return new Pattern.Repeat(body, min, max);
  }

  private int count() {
    Token token = tokens.next();
    int count = token.kind() == Token.Kind.NUMBER ? 0 : -1;
    for (int at = 0; at < token.text().length() && count >= 0; at++) {
      int digit = Character.digit(token.text().charAt(at), 10);
      count = digit < 0 ? -1 : (int) checked(10L * count + digit, token);
    }
    if (count < 0) {
      throw tokens.error("expected a count, as in {3} or {2,5}", token);
    }
    return count;
  }

  private long checked(long size, Token place) {
    if (size > Wiring.MAX_POSITIONS) {
      throw tokens.error(
          "the pattern has more than "
              + Wiring.MAX_POSITIONS
              + " positions, with its counts written out",
          place);
    }
    return size;
  }

  static boolean isName(Token token) {
    return token.kind() == Token.Kind.QUOTED_NAME
        || (token.kind() == Token.Kind.WORD && !startsClause(token));
  }

  private static boolean startsAtom(Token token) {
    return isName(token) || isSymbol(token, ".(");
  }

  private static boolean startsClause(Token token) {
    return token.kind() == Token.Kind.END
        || (token.kind() == Token.Kind.WORD
            && (token.text().equalsIgnoreCase("DEFINE")
                || token.text().equalsIgnoreCase("WITHIN")));
  }

  private static boolean isSymbol(Token token, String symbols) {
    return token.kind() == Token.Kind.SYMBOL
        && token.text().length() == 1
        && symbols.contains(token.text());
  }
}
