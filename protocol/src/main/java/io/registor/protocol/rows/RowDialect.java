package io.registor.protocol.rows;

/** The finer rules by which records are read. The order is part of the wire format. */
public enum RowDialect {
  /** Those of {@code registor query}. */
  USUAL,
  /**
   * Those of Spark's readers: an empty delimited field is NULL, a row of delimiters alone is a row,
   * and a carriage return ends a record that has no quote.
   */
  SPARK,
  /** The same, and within quotes a backslash escapes a quote or a backslash. */
  SPARK_BACKSLASH
}
