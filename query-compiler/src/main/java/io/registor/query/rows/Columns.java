package io.registor.query.rows;

import static java.util.Objects.requireNonNull;

import io.registor.protocol.rows.Column;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Op;
import io.registor.protocol.rows.RowInput;
import io.registor.protocol.rows.RowOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Gives a slot to each field that a program names. */
public final class Columns {
  private final List<Column> columns = new ArrayList<>();
  private final Map<String, Integer> slots = new HashMap<>();
  private final Map<String, Integer> firstSlots = new HashMap<>();

  /** The field's slot, which is new if no field was spelt so before. */
  public int slot(Column column) {
    Integer known = slots.putIfAbsent(key(column), columns.size());
    if (known != null) {
      return known;
    }
    firstSlots.putIfAbsent(key(column).toLowerCase(Locale.ROOT), columns.size());
    columns.add(column);
    return columns.size() - 1;
  }

  public Column get(int slot) {
    return columns.get(slot);
  }

  /** Whether a field has this name, in any letter case. */
  public boolean has(String name) {
    return firstSlots.containsKey(key(new Column(name, 0)).toLowerCase(Locale.ROOT));
  }

  /** The expression with one slot for all spellings of a name. */
  public Expr ignoringCase(Expr expr) {
    if (expr.op() == Op.FIELD) {
      return Expr.field(
          requireNonNull(firstSlots.get(key(get((int) expr.number())).toLowerCase(Locale.ROOT))));
    }
    List<Expr> args = new ArrayList<>();
    for (Expr arg : expr.args()) {
      args.add(ignoringCase(arg));
    }
    return expr.withArgs(args);
  }

  public RowInput input(RowOptions options) {
    return new RowInput(options, List.copyOf(columns));
  }

  private static String key(Column column) {
    return column.position() + column.name();
  }
}
