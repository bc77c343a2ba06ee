package io.registor.host.internal.query;

import io.registor.engine.rows.Value;

/** Takes a query's rows. */
public interface Answer {
  /**
   * Takes the first {@code count} values, which are valid during the call. With {@code *}, rows may
   * differ in length, and later ones may have further headings.
   */
  void row(Headings headings, Value[] values, int count);
}
