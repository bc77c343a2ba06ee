package io.registor.query.sql;

import io.registor.protocol.query.QueryProgram;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Op;
import io.registor.query.rows.Columns;
import io.registor.query.rows.ExprParser;
import io.registor.query.rows.SetFiles;
import io.registor.query.rows.Token;
import io.registor.query.rows.Tokens;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parses the clauses of a query. */
final class SelectParser {
  private static final List<String> CLAUSES =
      List.of("FROM", "WHERE", "GROUP", "HAVING", "ORDER", "LIMIT");

  private final Tokens in;
  private final Columns columns;
  private final ExprParser parser;
  private final List<Select.Item> items = new ArrayList<>();
  private final Map<String, Expr> aliases = new HashMap<>();

  /** The aliases that hide no field, and so hold within other expressions too. */
  private final Map<String, Expr> innerAliases = new HashMap<>();

  SelectParser(Tokens in, Columns columns, SetFiles files) {
    this.in = in;
    this.columns = columns;
    this.parser = new ExprParser(in, columns, files);
  }

  Select parse() {
    in.expect("SELECT");
    boolean distinct = in.accept("DISTINCT");
    parser.allow(true, Map.of());
    do {
      items.add(item());
    } while (in.accept(",") && !endsItems());
    nameAliases();
    if (in.accept("FROM")) {
      skipLabel();
    }
    parser.allow(false, Map.of());
    Expr where = in.accept("WHERE") ? parser.predicate() : null;
    List<Expr> groupBy = groupBy();
    Select.Item having = having();
    List<Select.Item> orderBy = orderBy();
    long limit = in.accept("LIMIT") ? count() : QueryProgram.UNLIMITED;
    long offset = in.accept("OFFSET") ? count() : 0;
    in.accept(";");
    if (!in.atEnd()) {
      throw in.expected("the next clause or the end");
    }
    return new Select(distinct, items, where, groupBy, having, orderBy, offset, limit);
  }

  private boolean endsItems() {
    Token token = in.peek();
    boolean needsBy = token.is("GROUP") || token.is("ORDER");
    boolean clause =
        token.kind() == Token.Kind.WORD && CLAUSES.contains(token.text().toUpperCase(Locale.ROOT));
    return in.atEnd()
        || token.is(";")
        || (needsBy ? in.peek(1).is("BY") : clause && !in.peek(1).is(",") && !in.peek(1).is("."));
  }

  private Select.Item item() {
    Token start = in.peek();
    if (items.size() == QueryProgram.MAX_OUTPUTS) {
      throw in.error("over " + QueryProgram.MAX_OUTPUTS + " values are selected", start);
    } else if (in.accept("*")) {
      return new Select.Item(null, start, "*", false, false);
    }
    Expr expr = parser.value();
    String text = in.textFrom(start);
    // Two names in a row are more likely one name with a space than a name and its alias.
    boolean named = in.peek().kind() == Token.Kind.WORD && expr.op() != Op.FIELD && !endsItems();
    if (!in.accept("AS") && !named) {
      return new Select.Item(expr, start, text, false, false);
    }
    Token.Kind kind = in.peek().kind();
    if (kind != Token.Kind.WORD && kind != Token.Kind.QUOTED_NAME && kind != Token.Kind.STRING) {
      throw in.expected("a name");
    }
    return new Select.Item(expr, start, in.next().text(), true, false);
  }

  private void nameAliases() {
    for (Select.Item item : items) {
      Expr expr = item.expr();
      if (expr != null && item.aliased()) {
        String name = item.text().toLowerCase(Locale.ROOT);
        aliases.putIfAbsent(name, expr);
        if (!columns.has(name) || QueryCompiler.hasAggregate(expr)) {
          innerAliases.putIfAbsent(name, expr);
        }
      }
    }
  }

  /** A label is any text without a blank, such as a file's name. */
  private void skipLabel() {
    if (endsItems() || in.peek().is("(")) {
      throw in.expected("a label");
    }
    do {
      in.next();
    } while (in.isAdjacent());
  }

  private List<Expr> groupBy() {
    List<Expr> keys = new ArrayList<>();
    if (in.accept("GROUP")) {
      in.expect("BY");
      parser.allow(false, innerAliases);
      do {
        Token start = in.peek();
        keys.add(key());
        if (QueryCompiler.hasAggregate(keys.getLast())) {
          throw in.error("an aggregate cannot be grouped by", start);
        }
      } while (in.accept(","));
    }
    return keys;
  }

  private Select.@Nullable Item having() {
    if (!in.accept("HAVING")) {
      return null;
    }
    parser.allow(true, innerAliases);
    Token start = in.peek();
    return new Select.Item(parser.predicate(), start, in.textFrom(start), false, false);
  }

  private List<Select.Item> orderBy() {
    List<Select.Item> keys = new ArrayList<>();
    if (in.accept("ORDER")) {
      in.expect("BY");
      parser.allow(true, innerAliases);
      do {
        Token start = in.peek();
        Expr key = key();
        String text = in.textFrom(start);
        keys.add(new Select.Item(key, start, text, false, !in.accept("ASC") && in.accept("DESC")));
        if (in.accept("NULLS")) {
          in.expect("LAST");
        }
      } while (in.accept(","));
    }
    return keys;
  }

  /** What to group or order by: an alias, the number of a selected value, or any value. */
  private Expr key() {
    Token start = in.peek();
    boolean name = start.kind() == Token.Kind.WORD || start.kind() == Token.Kind.QUOTED_NAME;
    Expr alias = aliases.get(start.text().toLowerCase(Locale.ROOT));
    if (name
        && alias != null
        && !in.peek(1).is("(")
        && !in.peek(1).is(".")
        && !in.peek(1).is("[")) {
      in.next();
      return alias;
    } else if (start.kind() == Token.Kind.NUMBER) {
      return numbered(in.next());
    }
    Expr key = parser.value();
    if (!ExprParser.dependsOnRow(key)) {
      throw in.error(
          "this is a constant, not a field (quotes make a string; a name takes backticks or nothing)",
          start);
    }
    return key;
  }

  private Expr numbered(Token token) {
    long number = ExprParser.wholeNumber(token.text());
    for (int index = 0; index < items.size(); index++) {
      Expr expr = items.get(index).expr();
      if (expr == null) {
        throw in.error(
            "a value after * has no number; write $" + token.text() + " for a field", token);
      } else if (index + 1 == number) {
        return expr;
      }
    }
    throw in.error(
        "expected the number of a selected value, from 1 to " + items.size() + ",", token);
  }

  private long count() {
    long count =
        in.peek().kind() == Token.Kind.NUMBER ? ExprParser.wholeNumber(in.peek().text()) : -1;
    if (count < 0) {
      throw in.expected("a number of rows");
    }
    in.next();
    return count;
  }
}
