package io.registor.engine.rows;

import org.jspecify.annotations.Nullable;

/** Takes all the fields of a record, in order. */
public interface FieldVisitor {
  /** The key is null unless the format is keyed. Both are valid only during the call. */
  void field(@Nullable Value key, Value value);
}
