package io.registor.engine.rows;

import java.io.IOException;

/** A test of a row, in SQL's three truth values. One thread uses it. */
public abstract class Condition {
  // In this order AND is the least of its parts, and OR the greatest.
  static final int FALSE = 0;
  static final int UNKNOWN = 1;
  static final int TRUE = 2;

  Condition() {}

  /**
   * Whether the test is true, and neither false nor unknown.
   *
   * @throws IOException if a regex exhausts its budget
   */
  public final boolean holds(Row row) throws IOException {
    return test(row) == TRUE;
  }

  abstract int test(Row row) throws IOException;

  static int truth(boolean holds) {
    return holds ? TRUE : FALSE;
  }
}
