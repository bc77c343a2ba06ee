package io.registor.query.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.protocol.rows.Column;
import io.registor.protocol.rows.Decimal;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Op;
import io.registor.protocol.rows.RowLimits;
import io.registor.protocol.rows.Times;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Parses constants, fields and calls of functions. */
final class ValueParser {
  private static final Set<String> RESERVED =
      Set.of("SELECT", "FROM", "WHERE", "HAVING", "LIMIT", "AND", "OR", "NOT", "AS");
  private static final String FUNCTIONS =
      "LOWER, UPPER, LENGTH, SUBSTR, DATE_TRUNC, COUNT, SUM, AVG, MIN and MAX";

  private final Tokens in;
  private final Columns columns;
  private final ExprParser parser;
  boolean allowsAggregates;
  Map<String, Expr> aliases = Map.of();

  ValueParser(Tokens in, Columns columns, ExprParser parser) {
    this.in = in;
    this.columns = columns;
    this.parser = parser;
  }

  Expr parse() {
    Token token = in.peek();
    if (token.is("+") && in.peek(1).kind() == Token.Kind.NUMBER) {
      in.next();
      return number(in.next());
    }
    return switch (token.kind()) {
      case STRING -> Expr.of(Op.TEXT, in.next().text().getBytes(UTF_8));
      case NUMBER -> number(in.next());
      case POSITION -> position(in.next());
      case QUOTED_NAME -> name();
      case WORD -> word();
      case SYMBOL, END -> throw in.expected("a field or a value");
    };
  }

  private Expr number(Token token) {
    byte[] text = token.text().getBytes(UTF_8);
    if (!new Decimal().parse(text, 0, text.length)) {
      throw in.error(
          "'" + token.text() + "' is no number; text takes quotes, and such a name backticks,",
          token);
    }
    return Expr.of(Op.NUMBER, text);
  }

  private Expr position(Token token) {
    long position = ExprParser.wholeNumber(token.text());
    if (position < 1 || position > RowLimits.MAX_FIELDS) {
      throw in.error("fields count from $1 to $" + RowLimits.MAX_FIELDS, token);
    }
    return field(new Column("", (int) position), token);
  }

  private Expr word() {
    Token token = in.peek();
    String word = token.text().toUpperCase(Locale.ROOT);
    boolean inPath = in.peek(1).is(".") && in.peek(1).start() == token.end();
    if (!inPath
        && (RESERVED.contains(word)
            || ((word.equals("GROUP") || word.equals("ORDER")) && in.peek(1).is("BY")))) {
      throw in.expected("a field or a value (a field of that name takes backticks)");
    } else if (in.peek(1).is("(")) {
      return call(word);
    } else if ((word.equals("TIMESTAMP") || word.equals("DATE"))
        && in.peek(1).kind() == Token.Kind.STRING) {
      in.next();
      return time(in.next());
    }
    Expr special =
        inPath
            ? null
            : switch (word) {
              case "NULL" -> Expr.of(Op.NULL);
              case "TRUE", "FALSE" ->
                  Expr.of(Op.TEXT, word.toLowerCase(Locale.ROOT).getBytes(UTF_8));
              case "_LINE" -> Expr.of(Op.LINE);
              case "_FILE" -> Expr.of(Op.FILE);
              default -> null;
            };
    if (special == null) {
      return name();
    }
    in.next();
    return special;
  }

  private Expr time(Token token) {
    byte[] text = token.text().strip().getBytes(UTF_8);
    // With this year, a time that has none is no time.
    long micros = new Times(-1).parse(text, 0, text.length);
    if (micros == Times.NONE) {
      throw in.error("expected a time such as '2015-05-17 10:05:00'", token);
    }
    return Expr.of(Op.TIME, micros);
  }

  /** A name or a path, in which {@code [0]} is the same as {@code .0}. */
  private Expr name() {
    Token first = in.next();
    StringBuilder path = new StringBuilder(first.text());
    while (in.isAdjacent() && (in.peek().is(".") || in.peek().is("["))) {
      boolean indexed = in.next().is("[");
      Token.Kind kind = in.peek().kind();
      if (indexed
          ? ExprParser.wholeNumber(in.peek().text()) < 0
          : kind != Token.Kind.WORD && kind != Token.Kind.QUOTED_NAME) {
        throw in.expected(indexed ? "an index" : "a key");
      }
      path.append('.').append(in.next().text());
      if (indexed) {
        in.expect("]");
      }
    }
    String name = path.toString();
    if (name.getBytes(UTF_8).length > RowLimits.MAX_NAME_BYTES) {
      throw in.error("a name is longer than " + RowLimits.MAX_NAME_BYTES + " bytes", first);
    }
    Expr alias = aliases.get(name.toLowerCase(Locale.ROOT));
    return alias != null ? alias : field(new Column(name, 0), first);
  }

  private Expr field(Column column, Token token) {
    int slot = columns.slot(column);
    if (slot == RowLimits.MAX_COLUMNS) {
      throw in.error("over " + RowLimits.MAX_COLUMNS + " fields are named", token);
    }
    return Expr.field(slot);
  }

  private Expr call(String function) {
    Token name = in.next();
    in.next();
    Expr call =
        switch (function) {
          case "LOWER", "UPPER", "LENGTH" -> Expr.of(Op.valueOf(function), parser.operand());
          case "SUBSTR", "SUBSTRING" -> substring();
          case "DATE_TRUNC" -> truncation();
          case "COUNT", "SUM", "AVG", "MIN", "MAX" -> aggregate(Op.valueOf(function), name);
          default ->
              throw in.error(
                  "unknown function " + name.text() + "; the functions are " + FUNCTIONS + ",",
                  name);
        };
    in.expect(")");
    return call;
  }

  private Expr substring() {
    Expr text = parser.operand();
    in.expect(",");
    Expr start = integer();
    Expr rest = Expr.of(Op.NUMBER, Integer.toString(Integer.MAX_VALUE).getBytes(UTF_8));
    return Expr.of(Op.SUBSTR, text, start, in.accept(",") ? integer() : rest);
  }

  private Expr integer() {
    Token token = in.peek();
    Expr value = parser.operand();
    String digits = token.text().startsWith("-") ? token.text().substring(1) : token.text();
    if (value.op().isConstant()
        && token.kind() != Token.Kind.SYMBOL
        && value.op() != Op.NULL
        && ExprParser.wholeNumber(digits) < 0) {
      throw in.error("expected a whole number", token);
    }
    return value;
  }

  @SuppressWarnings("EnumOrdinal") // The ordinal is the wire value.
  private Expr truncation() {
    for (Times.Unit unit : Times.Unit.values()) {
      if (in.peek().text().equalsIgnoreCase(unit.name())) {
        in.next();
        in.expect(",");
        return Expr.of(Op.DATE_TRUNC, unit.ordinal(), parser.operand());
      }
    }
    throw in.expected("'second', 'minute', 'hour', 'day', 'week', 'month' or 'year'");
  }

  private Expr aggregate(Op op, Token name) {
    if (!allowsAggregates) {
      throw in.error(op + " cannot stand here, since it needs many rows,", name);
    } else if (op == Op.COUNT && in.accept("*")) {
      return Expr.of(Op.COUNT_ROWS);
    }
    boolean distinct = !in.peek(1).is(")") && in.accept("DISTINCT");
    Map<String, Expr> outer = aliases;
    aliases = Map.of();
    allowsAggregates = false;
    Expr argument = parser.operand();
    aliases = outer;
    allowsAggregates = true;
    return Expr.of(op, distinct ? 1 : 0, argument);
  }
}
