package io.registor.tools.differential;

import java.util.ArrayList;
import java.util.List;

/**
 * A random file, and how each side reads it.
 *
 * @param options that name its format to the command
 * @param columns DuckDB calls them c0, c1 and so on
 * @param duckSource a query that gives those as text in file order, with FILE for the file's path
 */
record LogFile(
    String text, List<String> options, boolean named, List<Column> columns, String duckSource) {
  /** What a column mostly holds. */
  enum Kind {
    TEXT,
    NUMBER,
    TIME
  }

  /** A field, as our queries may name it, and the values that were written there. */
  record Column(List<String> references, Kind kind, List<String> values) {
    Column(Kind kind, String... references) {
      this(List.of(references), kind, new ArrayList<>());
    }

    String keep(String value) {
      values.add(value);
      return value;
    }
  }
}
