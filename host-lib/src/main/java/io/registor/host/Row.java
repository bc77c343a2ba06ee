package io.registor.host;

import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One row of a query's answer. Values are text as the file spells it, and null for NULL. */
public final class Row {
  private final List<String> columns;
  private final List<@Nullable String> values;

  Row(List<String> columns, List<@Nullable String> values) {
    this.columns = columns;
    this.values = values;
  }

  /**
   * The heading of each value: its alias, its name as the file has it, or its expression's text.
   */
  public List<String> columns() {
    return columns;
  }

  /** The values, in the order in which they were selected. */
  public List<@Nullable String> values() {
    return values;
  }

  /** The value at this index, from 0. */
  public @Nullable String get(int index) {
    return values.get(index);
  }

  /**
   * The first value with this heading, in this letter case or else in any.
   *
   * @throws IllegalArgumentException if there is no such heading
   */
  public @Nullable String get(String column) {
    int index = columns.indexOf(column);
    for (int other = 0; index < 0 && other < columns.size(); other++) {
      index = columns.get(other).equalsIgnoreCase(column) ? other : -1;
    }
    if (index < 0) {
      throw new IllegalArgumentException("no column '" + column + "' among " + columns);
    }
    return values.get(index);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Row row && columns.equals(row.columns) && values.equals(row.values);
  }

  @Override
  public int hashCode() {
    return 31 * columns.hashCode() + values.hashCode();
  }

  /** As {@code {status=500, COUNT(*)=3}}. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (int index = 0; index < values.size(); index++) {
      text.add(columns.get(index) + "=" + values.get(index));
    }
    return text.toString();
  }
}
