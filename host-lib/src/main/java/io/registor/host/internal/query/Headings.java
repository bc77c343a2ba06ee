package io.registor.host.internal.query;

import io.registor.protocol.rows.Layout;
import io.registor.protocol.rows.RowLimits;
import io.registor.query.sql.QueryPlan;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The columns of an answer. {@code *} stands for the first input's fields, and the fields that turn
 * up later, matched by name, come after all other columns.
 */
public final class Headings {
  private final List<QueryPlan.Output> outputs;
  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> starColumns = new HashMap<>();
  private final int[] outputColumns;
  private final BitSet spelt = new BitSet();
  private boolean laidOut;
  private boolean named;
  private int padded;

  Headings(List<QueryPlan.Output> outputs) {
    this.outputs = outputs;
    this.outputColumns = new int[outputs.size()];
  }

  /** All so far. The list only grows. */
  public List<String> names() {
    return names;
  }

  /** Whether the input's fields have names, so that CSV has a header row. */
  public boolean isNamed() {
    return named;
  }

  /** How many columns every row has. Only fields beyond a header make a row longer. */
  public int width() {
    return padded;
  }

  int columnOf(int output) {
    return outputColumns[output];
  }

  /**
   * Takes an input's layout, and gives the column of each of its fields if {@code *} wants them.
   */
  int[] learn(Layout layout) {
    named |= !layout.names().isEmpty() || layout.format().isKeyed();
    int[] fieldColumns = {};
    for (int output = 0; output < outputs.size() && !layout.isEmpty(); output++) {
      QueryPlan.Output item = outputs.get(output);
      if (item.expr() == null) {
        fieldColumns = star(layout);
      } else if (!laidOut) {
        add(output);
      }
      if (item.slot() >= 0 && !spelt.get(output)) {
        names.set(outputColumns[output], layout.bindings().get(item.slot()).name());
        spelt.set(output, layout.column(item.slot()) >= 0);
      }
    }
    laidOut |= !layout.isEmpty();
    return fieldColumns;
  }

  /** Settles the headings if no input has had a row. */
  void settle(boolean usesNames) {
    for (int output = 0; output < outputs.size() && !laidOut; output++) {
      if (outputs.get(output).expr() != null) {
        add(output);
      }
    }
    named |= !laidOut && usesNames;
    laidOut = true;
  }

  private void add(int output) {
    outputColumns[output] = names.size();
    names.add(outputs.get(output).text());
    padded = names.size();
  }

  private int[] star(Layout layout) {
    int[] columns =
        new int
            [Math.min(
                layout.width(),
                layout.format().isKeyed() ? layout.names().size() : RowLimits.MAX_FIELDS)];
    Map<String, Integer> repeats = new HashMap<>();
    for (int field = 0; field < columns.length; field++) {
      if (field >= layout.names().size()) {
        columns[field] = unnamed(field);
      } else if (layout.format().isKeyed()) {
        columns[field] = keyed(layout.names().get(field));
      } else {
        String name = layout.names().get(field);
        String folded = name.toLowerCase(Locale.ROOT);
        repeats.put(folded, repeats.getOrDefault(folded, -1) + 1);
        columns[field] = column(repeats.get(folded) + ":" + folded, name);
        padded = Math.max(padded, columns[field] + 1);
      }
    }
    return columns;
  }

  /** The column of a field that has no name, from 0. */
  int unnamed(int field) {
    return column("$" + field, "$" + (field + 1));
  }

  /**
   * The column of a key. Unlike a header's names, keys that differ in letter case are different.
   */
  int keyed(String key) {
    int column = column("0:" + key, key);
    padded = Math.max(padded, column + 1);
    return column;
  }

  private int column(String identity, String name) {
    Integer known = starColumns.putIfAbsent(identity, names.size());
    if (known == null) {
      names.add(name);
    }
    return known == null ? names.size() - 1 : known;
  }
}
