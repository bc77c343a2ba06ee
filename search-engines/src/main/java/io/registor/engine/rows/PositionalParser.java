package io.registor.engine.rows;

import io.registor.protocol.rows.Layout;
import org.jspecify.annotations.Nullable;

/** A parser of fields that are known by their place. */
abstract class PositionalParser extends RecordParser {
  /** The value of each column up to the last that has a slot. Slots of one column share it. */
  final @Nullable Value[] columns;

  PositionalParser(Layout layout) {
    super(layout);
    int count = 0;
    for (Layout.Binding binding : layout.bindings()) {
      count = Math.max(count, binding.column() + 1);
    }
    columns = new @Nullable Value[count];
    for (int slot = 0; slot < row.fields.length; slot++) {
      int column = layout.column(slot);
      if (column >= 0) {
        Value shared = columns[column];
        row.fields[slot] = shared == null ? row.fields[slot] : shared;
        columns[column] = row.fields[slot];
      }
    }
  }

  /** Where a column's value goes, or null if it is not wanted. */
  final @Nullable Value target(int column, @Nullable FieldVisitor visitor) {
    return visitor != null ? spare : column < columns.length ? columns[column] : null;
  }

  /** Gives a column its bytes, or NULL if {@code from} is negative. */
  final void put(int column, byte[] bytes, int from, int to, @Nullable FieldVisitor visitor) {
    Value value = target(column, visitor);
    if (value != null) {
      value.set(bytes, from, to);
      if (visitor != null) {
        visitor.field(null, value);
      }
    }
  }

  /** Makes NULL the columns that a short row lacks. */
  final void endAt(int count, @Nullable FieldVisitor visitor) {
    for (int column = count; visitor == null && column < columns.length; column++) {
      Value value = columns[column];
      if (value != null) {
        value.setNull();
      }
    }
  }
}
