package io.registor.protocol.rows;

/** The limits on rows and expressions. The manual states each. */
public final class RowLimits {
  public static final int MAX_RECORD_BYTES = 16 << 20;

  /** The highest {@code $N}, and the most fields that {@code *} gives. */
  public static final int MAX_FIELDS = 1 << 16;

  /** How many different fields one program may name. */
  public static final int MAX_COLUMNS = 4096;

  public static final int MAX_NAME_BYTES = 1024;
  public static final int MAX_DELIMITER_BYTES = 16;
  public static final int MAX_JSON_DEPTH = 512;
  public static final int MAX_EXPRESSION_DEPTH = 1024;
  public static final int MAX_EXPRESSION_NODES = 100_000;
  public static final int MAX_REGEXES = 256;
  public static final int MAX_LIKE_BYTES = 4096;

  /** A sum takes numbers whose digits lie at most this far from the point. */
  public static final int MAX_SUM_DIGITS = 1000;

  private RowLimits() {}
}
