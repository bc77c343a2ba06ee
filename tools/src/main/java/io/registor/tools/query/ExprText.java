package io.registor.tools.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.protocol.rows.ByteList;
import io.registor.protocol.rows.Cast;
import io.registor.protocol.rows.ConstantSet;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Op;
import io.registor.protocol.rows.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Writes expressions as a query would. */
final class ExprText {
  private static final int MAX_LISTED_MEMBERS = 4;

  private final List<String> slots;

  /** Takes the text of each slot. */
  ExprText(List<String> slots) {
    this.slots = slots;
  }

  List<String> of(List<Expr> exprs) {
    List<String> texts = new ArrayList<>();
    for (Expr expr : exprs) {
      texts.add(of(expr));
    }
    return texts;
  }

  String of(Expr expr) {
    List<String> args = of(expr.args());
    return switch (expr.op()) {
      case FIELD -> slots.get((int) expr.number());
      case LINE -> "_line";
      case OFFSET -> "_offset";
      case CAST -> "CAST(" + args.getFirst() + " AS " + Cast.of(expr) + ")";
      case FILE -> "_file";
      case NULL -> "NULL";
      case TEXT -> quote(expr.bytes());
      case NUMBER -> new String(expr.bytes(), UTF_8);
      case TIME -> {
        ByteList time = new ByteList();
        Times.format(expr.number(), time);
        yield "TIMESTAMP " + quote(time.toArray());
      }
      case DATE_TRUNC ->
          "DATE_TRUNC('"
              + Times.Unit.of(expr).name().toLowerCase(Locale.ROOT)
              + "', "
              + args.getFirst()
              + ")";
      case LOWER, UPPER, LENGTH, SUBSTR -> expr.op() + "(" + String.join(", ", args) + ")";
      case AND, OR -> "(" + String.join(" " + expr.op() + " ", args) + ")";
      case NOT -> "NOT " + args.getFirst();
      case EQ -> String.join(" = ", args);
      case NE -> String.join(" <> ", args);
      case LT -> String.join(" < ", args);
      case LE -> String.join(" <= ", args);
      case GT -> String.join(" > ", args);
      case GE -> String.join(" >= ", args);
      case IS_NULL -> args.getFirst() + " IS NULL";
      case LIKE -> args.getFirst() + " LIKE " + quote(expr.bytes());
      case REGEXP -> args.getFirst() + " REGEXP (a program of " + expr.bytes().length + " bytes)";
      case IN_TEXTS, IN_NUMBERS -> args.getFirst() + " IN (" + members(expr) + ")";
      case COUNT_ROWS -> "COUNT(*)";
      case COUNT, SUM, AVG, MIN, MAX ->
          expr.op() + (expr.number() == 0 ? "(" : "(DISTINCT ") + args.getFirst() + ")";
    };
  }

  private static String members(Expr set) {
    int count = ConstantSet.keys(set).size();
    if (count > MAX_LISTED_MEMBERS || set.op() == Op.IN_NUMBERS) {
      return "a table of " + count + " constants";
    }
    List<String> members = new ArrayList<>();
    for (byte[] member : ConstantSet.members(set)) {
      members.add(quote(member));
    }
    return String.join(", ", members);
  }

  static String quote(byte[] text) {
    return "'" + TableAnswer.visible(new String(text, UTF_8)).replace("'", "''") + "'";
  }
}
