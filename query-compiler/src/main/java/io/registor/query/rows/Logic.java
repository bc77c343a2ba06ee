package io.registor.query.rows;

import static java.util.Objects.requireNonNull;

import io.registor.protocol.dict.Keys;
import io.registor.protocol.rows.ConstantSet;
import io.registor.protocol.rows.Decimal;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Op;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Builds conjunctions and disjunctions in their simplest form. */
public final class Logic {
  /** Fewer numbers are compared one by one, which is faster than a look-up. */
  private static final int MIN_NUMBER_SET = 9;

  private Logic() {}

  public static Expr and(List<Expr> parts) {
    return join(Op.AND, flatten(Op.AND, parts));
  }

  /** Equalities of one value with many constants become a set. */
  public static Expr or(List<Expr> parts) {
    List<Expr> others = new ArrayList<>();
    Map<Expr, List<Expr>> equalities = new LinkedHashMap<>();
    for (Expr part : flatten(Op.OR, parts)) {
      Op constant = part.op() == Op.EQ ? part.arg(1).op() : null;
      if (constant == Op.TEXT || constant == Op.NUMBER) {
        Expr set = Expr.of(constant == Op.TEXT ? Op.IN_TEXTS : Op.IN_NUMBERS, part.arg(0));
        equalities.putIfAbsent(set, new ArrayList<>());
        requireNonNull(equalities.get(set)).add(part);
      } else {
        others.add(part);
      }
    }
    List<Expr> all = new ArrayList<>();
    for (Map.Entry<Expr, List<Expr>> entry : equalities.entrySet()) {
      Op op = entry.getKey().op();
      if (entry.getValue().size() < (op == Op.IN_TEXTS ? 2 : MIN_NUMBER_SET)) {
        all.addAll(entry.getValue());
      } else {
        all.add(Expr.of(op, members(entry.getValue()), entry.getKey().arg(0)));
      }
    }
    all.addAll(others);
    return join(Op.OR, all);
  }

  private static byte[] members(List<Expr> equalities) {
    Keys members = new Keys();
    Decimal number = new Decimal();
    for (Expr equality : equalities) {
      byte[] member = equality.arg(1).bytes();
      if (equality.arg(1).op() == Op.NUMBER && number.parse(member, 0, member.length)) {
        member = number.key();
      }
      members.add(member, 0, member.length);
    }
    return ConstantSet.encode(members);
  }

  private static List<Expr> flatten(Op op, List<Expr> parts) {
    List<Expr> flat = new ArrayList<>();
    for (Expr part : parts) {
      flat.addAll(part.op() == op ? part.args() : List.of(part));
    }
    return flat;
  }

  private static Expr join(Op op, List<Expr> parts) {
    return parts.size() == 1 ? parts.getFirst() : Expr.of(op, parts);
  }
}
