package io.registor.plugin;

import static java.util.Objects.requireNonNull;

/** One value of each result: a column in CSV, and a key in JSON. Immutable. */
public final class Column {
  /** What a column holds. Later versions may add types. */
  public enum Type {
    /** A {@link Long}, {@link Integer}, {@link Short} or {@link Byte}. */
    INTEGER,
    /**
     * A {@link Double}, a {@link Float}, or what {@link #INTEGER} takes, as the nearest double.
     * JSON has null for one that is not finite.
     */
    REAL,
    /**
     * A {@link CharSequence}, or a {@code byte[]} as the file spells it. JSON has U+FFFD for bytes
     * that are not UTF-8.
     */
    TEXT
  }

  private final String name;
  private final Type type;

  private Column(String name, Type type) {
    this.name = name;
    this.type = type;
  }

  /**
   * Describes a column.
   *
   * @param name formed as {@link Plugin#name} is; not {@code file}, which names a result's input
   * @param type what it holds
   * @return the column
   * @throws IllegalArgumentException if the name is not allowed
   */
  public static Column of(String name, Type type) {
    if (name.equals("file")) {
      throw new IllegalArgumentException("the column 'file' is kept for the name of the input");
    }
    return new Column(Names.checked(name), requireNonNull(type));
  }

  /** {@return its heading} */
  public String name() {
    return name;
  }

  /** {@return what it holds} */
  public Type type() {
    return type;
  }
}
