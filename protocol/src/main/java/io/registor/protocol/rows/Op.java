package io.registor.protocol.rows;

/** What an {@link Expr} computes. The order is part of the wire format. */
public enum Op {
  /** The field in the slot {@code number}. */
  FIELD(Kind.VALUE, 0),
  /** The line on which the record starts. */
  LINE(Kind.VALUE, 0),
  /** The file's name, which only the host knows. */
  FILE(Kind.VALUE, 0),
  NULL(Kind.VALUE, 0),
  /** The constant {@code bytes}. */
  TEXT(Kind.VALUE, 0),
  /** The number that {@code bytes} spell. */
  NUMBER(Kind.VALUE, 0),
  /** The time {@code number}, in microseconds from 1970. */
  TIME(Kind.VALUE, 0),
  LOWER(Kind.VALUE, 1),
  UPPER(Kind.VALUE, 1),
  /** In characters. */
  LENGTH(Kind.VALUE, 1),
  /** A text, its first character from 1, and a length. */
  SUBSTR(Kind.VALUE, 3),
  /** Rounds a time down to the {@link Times.Unit} whose ordinal is {@code number}. */
  DATE_TRUNC(Kind.VALUE, 1),
  AND(Kind.LOGIC, Op.MANY),
  OR(Kind.LOGIC, Op.MANY),
  NOT(Kind.LOGIC, 1),
  /** The comparisons. A constant stands on the right, and its type decides how they compare. */
  EQ(Kind.TEST, 2),
  NE(Kind.TEST, 2),
  LT(Kind.TEST, 2),
  LE(Kind.TEST, 2),
  GT(Kind.TEST, 2),
  GE(Kind.TEST, 2),
  IS_NULL(Kind.TEST, 1),
  /** {@code bytes} is a pattern with {@code %} and {@code _}, in which a backslash escapes. */
  LIKE(Kind.TEST, 1),
  /** {@code bytes} is the image of a regex program, whose lines end with NUL. */
  REGEXP(Kind.TEST, 1),
  /** {@code bytes} is a {@link ConstantSet}. */
  IN_TEXTS(Kind.TEST, 1),
  /** The same, of the {@link Decimal#key}s of numbers. */
  IN_NUMBERS(Kind.TEST, 1),
  COUNT_ROWS(Kind.AGGREGATE, 0),
  /** The aggregates of a value. With {@code number} 1 they take each different value once. */
  COUNT(Kind.AGGREGATE, 1),
  SUM(Kind.AGGREGATE, 1),
  AVG(Kind.AGGREGATE, 1),
  MIN(Kind.AGGREGATE, 1),
  MAX(Kind.AGGREGATE, 1),

  /** The offset in the stream at which the record starts. */
  OFFSET(Kind.VALUE, 0),
  /** Reads a text as the {@link Cast} whose ordinal is {@code number}. */
  CAST(Kind.VALUE, 1);

  /** The arity of an operator that takes one argument or more. */
  public static final int MANY = -1;

  /** What an operator takes and gives. */
  public enum Kind {
    /** A value, of values. */
    VALUE,
    /** A truth, of values. */
    TEST,
    /** A truth, of truths. */
    LOGIC,
    /** A value, of the values of many rows. */
    AGGREGATE
  }

  private final Kind kind;
  private final int arity;

  Op(Kind kind, int arity) {
    this.kind = kind;
    this.arity = arity;
  }

  public Kind kind() {
    return kind;
  }

  public int arity() {
    return arity;
  }

  public boolean isTruth() {
    return kind == Kind.TEST || kind == Kind.LOGIC;
  }

  public boolean isConstant() {
    return this == NULL || this == TEXT || this == NUMBER || this == TIME;
  }
}
