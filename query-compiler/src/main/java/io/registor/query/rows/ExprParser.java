package io.registor.query.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.protocol.dict.Keys;
import io.registor.protocol.rows.ByteList;
import io.registor.protocol.rows.ConstantSet;
import io.registor.protocol.rows.Decimal;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Op;
import io.registor.protocol.rows.RowLimits;
import io.registor.regex.PatternException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Parses predicates and values, from the cursor's place to where they end. Every method throws
 * {@link SyntaxException}. The grammar is in {@code docs/queries.md}.
 */
public final class ExprParser {
  private static final int MAX_NESTING = 200;

  private final Tokens in;
  private final SetFiles files;
  private final ValueParser values;
  private int nesting;
  private int nodes;
  private int regexes;

  public ExprParser(Tokens in, Columns columns, SetFiles files) {
    this.in = in;
    this.files = files;
    this.values = new ValueParser(in, columns, this);
  }

  /**
   * Says what later expressions may hold: aggregates, and names in lower case that stand for
   * values.
   */
  public void allow(boolean aggregates, Map<String, Expr> aliases) {
    values.allowsAggregates = aggregates;
    values.aliases = aliases;
  }

  public Expr predicate() {
    Token start = in.peek();
    return counted(truth(disjunction()), start);
  }

  public Expr value() {
    Token start = in.peek();
    return counted(operand(), start);
  }

  /** The number that some digits spell, or -1 if they are not up to 18 digits. */
  public static long wholeNumber(String digits) {
    for (int at = 0; at < digits.length(); at++) {
      if (digits.charAt(at) < '0' || digits.charAt(at) > '9') {
        return -1;
      }
    }
    return digits.isEmpty() || digits.length() > Decimal.SMALL_DIGITS ? -1 : Long.parseLong(digits);
  }

  private Expr counted(Expr expr, Token start) {
    if (++nodes > RowLimits.MAX_EXPRESSION_NODES) {
      throw in.error(
          "the expressions have over " + RowLimits.MAX_EXPRESSION_NODES + " parts", start);
    }
    for (Expr arg : expr.args()) {
      counted(arg, start);
    }
    return expr;
  }

  Expr operand() {
    Token start = in.peek();
    Expr value = primary();
    if (value.op().isTruth()) {
      throw in.error("expected a value, not a condition,", start);
    }
    return value;
  }

  private Expr truth(Expr expr) {
    if (!expr.op().isTruth()) {
      throw in.expected("a comparison");
    }
    return expr;
  }

  // A bracket may hold a value or a condition, so these give either, and their callers check.
  private Expr disjunction() {
    List<Expr> parts = new ArrayList<>(List.of(conjunction()));
    while (in.peek().is("OR")) {
      truth(parts.getLast());
      in.next();
      parts.add(truth(conjunction()));
    }
    return parts.size() == 1 ? parts.getFirst() : Logic.or(parts);
  }

  private Expr conjunction() {
    List<Expr> parts = new ArrayList<>(List.of(negation()));
    while (in.peek().is("AND")) {
      truth(parts.getLast());
      in.next();
      parts.add(truth(negation()));
    }
    return Logic.and(parts);
  }

  private Expr negation() {
    int count = 0;
    while (in.accept("NOT")) {
      count++;
    }
    return count == 0 ? test() : not(count % 2 == 1, truth(test()));
  }

  private static Expr not(boolean negated, Expr truth) {
    return negated ? Expr.of(Op.NOT, truth) : truth;
  }

  private Expr primary() {
    if (nesting++ > MAX_NESTING) {
      throw in.error("brackets and calls are nested over " + MAX_NESTING + " deep", in.peek());
    }
    Expr expr;
    if (in.accept("(")) {
      expr = disjunction();
      in.expect(")");
    } else {
      expr = values.parse();
    }
    nesting--;
    return expr;
  }

  private Expr test() {
    Token start = in.peek();
    Expr left = primary();
    Op op = comparator(in.peek());
    if (left.op().isTruth()) {
      return left;
    } else if (op != null) {
      in.next();
      boolean member = (op == Op.EQ || op == Op.NE) && in.peek().is("{");
      return member
          ? not(op == Op.NE, fileSet(subject(left, start)))
          : compare(left, op, operand(), start);
    } else if (in.accept("IS")) {
      boolean negated = in.accept("NOT");
      in.expect("NULL");
      return not(negated, Expr.of(Op.IS_NULL, subject(left, start)));
    }
    boolean negated = in.accept("NOT");
    Expr test = wordTest(left, start);
    if (test == null && negated) {
      throw in.expected("LIKE, ILIKE, IN, BETWEEN or REGEXP");
    }
    return test == null ? left : not(negated, test);
  }

  private @Nullable Expr wordTest(Expr left, Token start) {
    if (in.accept("BETWEEN")) {
      Expr low = compare(left, Op.GE, operand(), start);
      in.expect("AND");
      return Expr.of(Op.AND, low, compare(left, Op.LE, operand(), start));
    } else if (in.accept("IN")) {
      return in.peek().is("{") ? fileSet(subject(left, start)) : list(left, start);
    } else if (in.accept("LIKE")) {
      return Expr.of(Op.LIKE, likePattern(false), subject(left, start));
    } else if (in.accept("ILIKE")) {
      return Expr.of(Op.LIKE, likePattern(true), Expr.of(Op.LOWER, subject(left, start)));
    } else if (in.accept("REGEXP") || in.accept("RLIKE")) {
      return Expr.of(Op.REGEXP, regex(), subject(left, start));
    }
    return null;
  }

  private @Nullable Op comparator(Token token) {
    return switch (token.kind() == Token.Kind.SYMBOL ? token.text() : "") {
      case "=", "==" -> Op.EQ;
      case "!=", "<>" -> Op.NE;
      case "<" -> Op.LT;
      case "<=" -> Op.LE;
      case ">" -> Op.GT;
      case ">=" -> Op.GE;
      case "=<", "=>" -> throw in.expected("<= or >=");
      default -> null;
    };
  }

  private Expr compare(Expr left, Op op, Expr right, Token start) {
    if (dependsOnRow(left)) {
      return Expr.of(op, left, right);
    }
    Op mirrored =
        switch (op) {
          case LT -> Op.GT;
          case LE -> Op.GE;
          case GT -> Op.LT;
          case GE -> Op.LE;
          default -> op;
        };
    return Expr.of(mirrored, subject(right, start), left);
  }

  private Expr subject(Expr value, Token start) {
    if (!dependsOnRow(value)) {
      throw in.error(
          "this comparison has no field (quotes make a string; a name takes backticks or nothing)",
          start);
    }
    return value;
  }

  /** Whether a value is not the same for all rows. */
  public static boolean dependsOnRow(Expr value) {
    for (Expr arg : value.args()) {
      if (dependsOnRow(arg)) {
        return true;
      }
    }
    return value.op().kind() == Op.Kind.AGGREGATE
        || (value.args().isEmpty() && !value.op().isConstant());
  }

  private Expr list(Expr left, Token start) {
    in.expect("(");
    List<Expr> equalities = new ArrayList<>();
    do {
      equalities.add(compare(left, Op.EQ, operand(), start));
    } while (in.accept(","));
    in.expect(")");
    return Logic.or(equalities);
  }

  private Expr fileSet(Expr value) {
    in.expect("{");
    Token name = string("a file's name in quotes");
    in.expect("}");
    try {
      return Expr.of(Op.IN_TEXTS, ConstantSet.encode(lines(files.read(name.text()))), value);
    } catch (IOException e) {
      throw in.error(e.getMessage() + ", named", name);
    }
  }

  /** The lines that are not empty, whatever their ends and whichever mark their encoding has. */
  private static Keys lines(byte[] file) {
    int mark = file.length < 2 ? 0 : (file[0] & 0xff) << 8 | (file[1] & 0xff);
    byte[] text =
        mark == 0xfffe || mark == 0xfeff
            ? new String(file, StandardCharsets.UTF_16).getBytes(UTF_8)
            : file;
    int start = mark == 0xefbb && text.length > 2 && text[2] == (byte) 0xbf ? 3 : 0;
    Keys lines = new Keys();
    for (int at = start; at <= text.length; at++) {
      if (at == text.length || text[at] == '\n' || text[at] == '\r') {
        if (at > start) {
          lines.add(text, start, at);
        }
        start = at + 1;
      }
    }
    return lines;
  }

  private byte[] likePattern(boolean lower) {
    Token token = string("a pattern in quotes");
    int escape = -1;
    if (in.accept("ESCAPE")) {
      Token character = string("a character in quotes");
      if (character.text().codePointCount(0, character.text().length()) != 1) {
        throw in.error("ESCAPE takes one character", character);
      }
      escape = character.text().codePointAt(0);
    }
    String text = token.text();
    if (text.getBytes(UTF_8).length > RowLimits.MAX_LIKE_BYTES) {
      throw in.error("a LIKE pattern is longer than " + RowLimits.MAX_LIKE_BYTES + " bytes", token);
    }
    ByteList pattern = new ByteList();
    boolean escaped = false;
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      int character = text.codePointAt(at);
      if (character == escape && !escaped) {
        escaped = true;
        continue;
      } else if (character == '\\' || (escaped && (character == '%' || character == '_'))) {
        pattern.add('\\');
      }
      pattern.addCharacter(lower ? Character.toLowerCase(character) : character);
      escaped = false;
    }
    if (escaped) {
      throw in.error("the pattern ends with its escape character", token);
    }
    return pattern.toArray();
  }

  private byte[] regex() {
    Token token = string("a regex in quotes");
    if (++regexes > RowLimits.MAX_REGEXES) {
      throw in.error("there are over " + RowLimits.MAX_REGEXES + " regexes", token);
    }
    try {
      return FieldPatterns.image(token.text());
    } catch (PatternException e) {
      int start = Math.min(token.start() + e.column(), token.end() - 1);
      throw in.error(e.reason(), new Token(token.kind(), token.text(), start, token.end()));
    }
  }

  private Token string(String wanted) {
    if (in.peek().kind() != Token.Kind.STRING) {
      throw in.expected(wanted);
    }
    return in.next();
  }
}
