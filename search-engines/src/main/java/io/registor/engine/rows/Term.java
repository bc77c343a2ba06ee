package io.registor.engine.rows;

/** A value worked out from a row. One thread uses it. */
public abstract class Term {
  Term() {}

  /** The value, which holds until the next call or the next row. */
  public abstract Value of(Row row);
}
