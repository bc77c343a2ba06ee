package io.registor.tools.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Rows of numbers and text. A cell without a value is null. */
public final class Table {
  private static final int CSV_DIGITS = 7;
  private static final int PAGE_DIGITS = 3;

  private final List<String> columns;
  private final List<List<@Nullable Object>> rows = new ArrayList<>();

  public Table(String... columns) {
    this.columns = List.of(columns);
  }

  public void add(@Nullable Object... cells) {
    if (cells.length != columns.size()) {
      throw new IllegalArgumentException("a row has " + cells.length + " cells for " + columns);
    }
    rows.add(Arrays.asList(cells));
  }

  /** RFC 4180, with plain newlines. */
  String csv() {
    StringBuilder csv = new StringBuilder(csvLine(columns));
    rows.forEach(row -> csv.append(csvLine(row)));
    return csv.toString();
  }

  String html() {
    StringBuilder html = new StringBuilder("<table>\n<tr>");
    for (int column = 0; column < columns.size(); column++) {
      html.append(cell("th", column, heading(columns.get(column))));
    }
    for (List<@Nullable Object> row : rows) {
      html.append("</tr>\n<tr>");
      for (int column = 0; column < columns.size(); column++) {
        html.append(cell("td", column, text(row.get(column), PAGE_DIGITS)));
      }
    }
    return html.append("</tr>\n</table>\n").toString();
  }

  /** A column's name with its units as people write them. A profile's key stays as it is. */
  private static String heading(String column) {
    return column.contains(".")
        ? column
        : column
            .replace("gb_per_s", "GB/s")
            .replace("mb_per_s", "MB/s")
            .replace("j_per_gb", "J/GB")
            .replace("per_gb", "per GB")
            .replace("mhz", "MHz")
            .replace("percent", "%")
            .replace('_', ' ');
  }

  private String cell(String tag, int column, String text) {
    boolean numeric = rows.stream().anyMatch(row -> row.get(column) instanceof Number);
    return "<%s%s>%s</%s>"
        .formatted(tag, numeric ? " class=\"number\"" : "", Markup.escape(text), tag);
  }

  private static String csvLine(List<? extends @Nullable Object> cells) {
    StringJoiner line = new StringJoiner(",", "", "\n");
    for (Object cell : cells) {
      line.add(cell instanceof String text ? csvText(text) : text(cell, CSV_DIGITS));
    }
    return line.toString();
  }

  /**
   * A spreadsheet would run text that starts as a formula does, unless an apostrophe comes first.
   * Some split at semicolons, so those are quoted too.
   */
  private static String csvText(String cell) {
    String text = Markup.visible(cell);
    String inert = text.matches("(?s)\\s*[-+=@].*") ? "'" + text : text;
    return inert.matches("(?s).*[,;\"].*") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }

  private static String text(@Nullable Object cell, int digits) {
    return cell == null
        ? ""
        : cell instanceof Double number ? Numbers.rounded(number, digits) : cell.toString();
  }
}
