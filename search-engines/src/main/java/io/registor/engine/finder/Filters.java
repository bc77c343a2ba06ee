package io.registor.engine.finder;

import io.registor.engine.kernel.Filter;
import org.jspecify.annotations.Nullable;

/** The usual filter of some needles, and perhaps a dearer one that passes less. */
record Filters(Filter usual, @Nullable FinerFilter finer) {
  Filters(Filter only) {
    this(only, null);
  }
}
