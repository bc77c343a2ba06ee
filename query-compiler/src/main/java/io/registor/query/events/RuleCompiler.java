package io.registor.query.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.protocol.events.EventProgram;
import io.registor.protocol.events.TupleLayout;
import io.registor.protocol.events.Window;
import io.registor.protocol.rows.Decimal;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Op;
import io.registor.protocol.rows.RowOptions;
import io.registor.query.rows.Columns;
import io.registor.query.rows.ExprParser;
import io.registor.query.rows.SetFiles;
import io.registor.query.rows.Token;
import io.registor.query.rows.Tokens;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Compiles an event rule. The grammar is in {@code docs/events.md}. */
public final class RuleCompiler {
  private final Tokens in;
  private final Columns columns = new Columns();
  private final ExprParser exprs;
  private final @Nullable TupleLayout tuples;
  private final Map<String, Expr> definitions = new LinkedHashMap<>();

  private RuleCompiler(String rule, @Nullable TupleLayout tuples, SetFiles files) {
    this.in = new Tokens(withoutLineNumbers(rule));
    this.exprs = new ExprParser(in, columns, files);
    this.tuples = tuples;
  }

  /**
   * Compiles a rule for text rows or, if there is a layout, for binary tuples.
   *
   * @throws SyntaxException if the rule is refused
   */
  public static EventProgram compile(
      String rule,
      RowOptions options,
      @Nullable TupleLayout tuples,
      EventProgram.Mode mode,
      SetFiles files) {
    return new RuleCompiler(rule, tuples, files).rule(options, mode);
  }

  private EventProgram rule(RowOptions options, EventProgram.Mode mode) {
    List<Expr> key = in.accept("PARTITION") ? key() : List.of();
    in.expect("PATTERN");
    PatternParser parser = new PatternParser(in);
    Pattern pattern = parser.parse();
    Window window = in.accept("WITHIN") ? window() : null;
    if (in.accept("DEFINE")) {
      do {
        define();
        in.accept(",");
      } while (PatternParser.isName(in.peek()));
    }
    in.accept(";");
    if (!in.atEnd()) {
      throw in.expected(definitions.isEmpty() ? "DEFINE" : "a name or the end");
    }
    // Equal predicates share a bit, and one that the pattern does not use gets none.
    Map<Expr, Integer> predicates = new LinkedHashMap<>();
    Map<String, Integer> bits = new HashMap<>();
    for (Token name : parser.names()) {
      Expr predicate = definition(name);
      predicates.putIfAbsent(predicate, predicates.size());
      bits.put(name.text(), predicates.get(predicate));
    }
    return new EventProgram(
        columns.input(options),
        tuples,
        List.copyOf(predicates.keySet()),
        key,
        window,
        Wirer.wire(pattern, bits),
        mode);
  }

  private List<Expr> key() {
    if (!in.peek(1).is("PATTERN") && !in.peek(1).is(",")) {
      in.accept("BY");
    }
    List<Expr> key = new ArrayList<>();
    do {
      Token start = in.peek();
      if (start.is("PATTERN") && in.peek(1).is("(")) {
        throw in.expected("a field");
      }
      Expr value = field();
      if (tuples != null && (value.op() != Op.FIELD || key.contains(value))) {
        throw in.error("tuples are partitioned by plain fields, each named once,", start);
      }
      if (key.size() == EventProgram.MAX_KEY_FIELDS) {
        throw in.error("a key has more than " + EventProgram.MAX_KEY_FIELDS + " fields", start);
      }
      key.add(value);
    } while (in.accept(","));
    return List.copyOf(key);
  }

  private Window window() {
    Token token = in.next();
    byte[] text = token.text().getBytes(UTF_8);
    Decimal number = new Decimal();
    BigDecimal length =
        token.kind() == Token.Kind.NUMBER && number.parse(text, 0, text.length)
            ? number.toBigDecimal()
            : null;
    long[] parts = length == null || length.signum() < 0 ? null : Window.split(length);
    if (parts == null) {
      throw in.error(
          "WITHIN takes a number from 0 to 2^63, without a unit; timestamps count in seconds,",
          token);
    }
    in.expect("ON");
    return new Window(field(), parts[0], parts[1]);
  }

  /** A constant here is most likely a field's name in the wrong quotes. */
  private Expr field() {
    Token start = in.peek();
    Expr value = checked(exprs.value(), start);
    if (value.op().isConstant()) {
      throw in.error(
          "expected a field, not a constant; a name with spaces takes backticks,", start);
    }
    return value;
  }

  private void define() {
    Token name = in.peek();
    if (!PatternParser.isName(name)) {
      throw in.expected("a name");
    }
    if (definitions.containsKey(name.text())) {
      throw in.error(name.text() + " is defined twice", name);
    }
    if (definitions.size() == EventProgram.MAX_PREDICATES) {
      throw in.error("more than " + EventProgram.MAX_PREDICATES + " names are defined", name);
    }
    in.next();
    in.expect("AS");
    Token start = in.peek();
    definitions.put(name.text(), checked(exprs.predicate(), start));
  }

  /** By its spelling or, if that leaves no doubt, in another letter case. */
  private Expr definition(Token name) {
    Expr exact = definitions.get(name.text());
    if (exact != null) {
      return exact;
    }
    List<Expr> alike = new ArrayList<>();
    boolean joined = false;
    for (Map.Entry<String, Expr> entry : definitions.entrySet()) {
      if (entry.getKey().equalsIgnoreCase(name.text())) {
        alike.add(entry.getValue());
      }
      joined |=
          name.text().startsWith(entry.getKey())
              && definitions.containsKey(name.text().substring(entry.getKey().length()));
    }
    if (alike.size() != 1) {
      throw in.error(
          name.text() + " is not defined" + (joined ? " (names are separated by spaces)" : ""),
          name);
    }
    return alike.getFirst();
  }

  private Expr checked(Expr expr, Token start) {
    if (expr.op() == Op.FILE || (tuples != null && expr.op() == Op.LINE)) {
      throw in.error(
          expr.op() == Op.FILE ? "a rule cannot use _file" : "tuples have no _line", start);
    }
    if (tuples != null
        && expr.op() == Op.FIELD
        && tuples.find(columns.get((int) expr.number())) == null) {
      StringJoiner names = new StringJoiner(", ");
      for (TupleLayout.Field field : tuples.fields()) {
        names.add(field.name());
      }
      throw in.error(
          "the tuples have no field "
              + columns.get((int) expr.number())
              + " (there are "
              + names
              + ")",
          start);
    }
    for (Expr arg : expr.args()) {
      checked(arg, start);
    }
    return expr;
  }

  /** The paper's listings number their lines. Blanks take the numbers' place, so columns hold. */
  private static String withoutLineNumbers(String rule) {
    char[] text = rule.toCharArray();
    int at = rule.startsWith("\ufeff") ? 1 : 0;
    for (int line = 1; ; line++) {
      while (at < text.length && Character.isWhitespace(text[at])) {
        at++;
      }
      if (at == text.length) {
        return new String(text);
      }
      if (!rule.startsWith(line + " ", at) && !rule.startsWith(line + "\t", at)) {
        return rule;
      }
      Arrays.fill(text, at, at + Integer.toString(line).length(), ' ');
      at = rule.indexOf('\n', at) < 0 ? text.length : rule.indexOf('\n', at);
    }
  }
}
