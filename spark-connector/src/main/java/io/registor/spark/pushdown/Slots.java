package io.registor.spark.pushdown;

import io.registor.protocol.rows.Expr;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Gives a slot of the program to each field of a table that a scan uses. */
public final class Slots {
  private final StructType schema;
  private final boolean keepsBytes;
  private final Map<String, Integer> indexes = new HashMap<>();
  private final Map<Integer, Integer> slots = new LinkedHashMap<>();

  /** See {@link Operand#of} for {@code keepsBytes}. */
  public Slots(StructType schema, boolean keepsBytes) {
    this.schema = schema;
    this.keepsBytes = keepsBytes;
    for (String name : schema.fieldNames()) {
      indexes.put(name, indexes.size());
    }
  }

  /** Null if the table has no such field. */
  public @Nullable Operand operand(String name) {
    Integer index = indexes.get(name);
    if (index == null) {
      return null;
    }
    int slot = slots.computeIfAbsent(index, _ -> slots.size());
    return Operand.of(Expr.field(slot), schema.apply((int) index).dataType(), keepsBytes);
  }

  /** Null unless the expression is a field. */
  @Nullable Operand operand(Expression expression) {
    String name = name(expression);
    return name == null ? null : operand(name);
  }

  static @Nullable String name(Expression expression) {
    return expression instanceof NamedReference reference && reference.fieldNames().length == 1
        ? reference.fieldNames()[0]
        : null;
  }

  /** For each slot, its field's index in the schema. */
  public List<Integer> fields() {
    return List.copyOf(slots.keySet());
  }
}
