package io.registor.tools.differential;

import io.registor.tools.differential.LogFile.Column;
import io.registor.tools.differential.LogFile.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes random files in each format, spelling the same value in several ways. The first rows have
 * every field, so that no name is unknown and no row looks like a title.
 */
final class LogFiles {
  /** The ways of reading a file. */
  enum Format {
    CSV,
    TSV,
    DELIMITED,
    SPACE,
    CLF,
    JSONL,
    LOGFMT,
    FIELDS
  }

  private static final List<String> NAMES = List.of("id", "name", "size", "note", "stamp", "cost");
  private static final List<Kind> KINDS =
      List.of(Kind.NUMBER, Kind.TEXT, Kind.NUMBER, Kind.TEXT, Kind.TIME, Kind.NUMBER);
  private static final int FULL_ROWS = 3;
  private static final String LINES =
      " FROM (SELECT unnest(regexp_split_to_array(ltrim(content, chr(65279)), '\\r?\\n')) AS line"
          + " FROM read_text(FILE)) WHERE line <> ''";
  private static final String QUOTED = "((?:[^\"\\\\]|\\\\.)*)";

  private final Dice dice;
  private final int rows;
  private final String lineEnd;
  private final List<Column> columns = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();

  private LogFiles(Dice dice, int rows) {
    this.dice = dice;
    this.rows = rows;
    this.lineEnd = dice.oneIn(3) ? "\r\n" : "\n";
  }

  static LogFile random(Format format, int rows, Dice dice) {
    LogFiles files = new LogFiles(dice, rows);
    return switch (format) {
      case CSV -> files.delimited(",", "--input=csv", "--delimiter=,");
      case TSV -> files.delimited("\t", "--input=tsv");
      case DELIMITED -> {
        String delimiter = dice.pick(";", "|", "; ", "§");
        yield files.delimited(delimiter, "--delimiter=" + delimiter);
      }
      case SPACE -> files.spaced();
      case CLF -> files.accessLog();
      case JSONL -> files.jsonLines();
      case LOGFMT -> files.logfmt();
      case FIELDS -> files.freeText();
    };
  }

  private LogFile delimited(String delimiter, String... options) {
    boolean header = dice.oneIn(2);
    boolean rough = !dice.oneIn(4);
    addColumns(header, true);
    if (header) {
      lines.add(String.join(delimiter, NAMES));
    }
    for (int row = 0; row < rows; row++) {
      StringJoiner line = new StringJoiner(delimiter);
      int count = fieldCount(row);
      boolean full = count == NAMES.size();
      for (int column = 0; column < count; column++) {
        String value = columns.get(column).keep(value(row, column, rough));
        boolean quoted =
            value.matches("(?s).*[\"\r\n].*| .*")
                || value.contains(delimiter.substring(0, 1))
                || dice.oneIn(8);
        line.add(quoted ? '"' + value.replace("\"", "\"\"") + '"' : value);
      }
      lines.add(line + (row >= FULL_ROWS && full && dice.oneIn(10) ? delimiter + "more" : ""));
    }
    String source =
        "FROM read_csv(FILE, auto_detect=false, parallel=false, null_padding=true, nullstr='~',"
            + " quote='\"', escape='\"', new_line='%s', delim='%s', header=%s, columns={%s, more: 'VARCHAR'})"
                .formatted(
                    lineEnd.length() == 1 ? "\\n" : "\\r\\n",
                    delimiter,
                    header,
                    each(column -> "c" + column + ": 'VARCHAR'"));
    List<String> all = new ArrayList<>(List.of(options));
    all.add(header ? "--header" : "--no-header");
    boolean detectable = header && delimiter.matches("[,;|\t]") && rows >= 10;
    return file(detectable && dice.oneIn(2) ? List.of() : all, header, source);
  }

  private LogFile spaced() {
    addColumns(false, true);
    for (int row = 0; row < rows; row++) {
      StringBuilder line = new StringBuilder(dice.pick("", "", " "));
      for (int column = 0, count = fieldCount(row); column < count; column++) {
        line.append(column == 0 ? "" : dice.pick(" ", " ", "   ", " \t"));
        line.append(columns.get(column).keep(word(value(row, column, true))));
      }
      lines.add(line + dice.pick("", "", "  "));
    }
    return file(
        List.of("--input=space", "--no-header"),
        false,
        select(column -> "regexp_extract_all(line, '[^ \\t]+')[" + (column + 1) + "]"));
  }

  private LogFile accessLog() {
    for (String name :
        "ip ident user time method url protocol status bytes referer agent".split(" ", -1)) {
      Kind kind =
          name.equals("time") ? Kind.TIME : name.matches("status|bytes") ? Kind.NUMBER : Kind.TEXT;
      columns.add(new Column(kind, name, "$" + (columns.size() + 1)));
    }
    for (int row = 0; row < rows; row++) {
      List<String> values =
          List.of(
              "10.0.0." + dice.below(12),
              "-",
              dice.pick("-", "user1", "user10"),
              dice.time(Dice.ACCESS_LOG_TIME),
              dice.pick("GET", "POST"),
              "/" + word(dice.text(true)),
              dice.pick("HTTP/1.0", "HTTP/1.1"),
              dice.pick("200", "404", "500"),
              dice.oneIn(5) ? "-" : Integer.toString(dice.below(600)),
              oneLine(dice.text(true)),
              oneLine(dice.text(true)));
      Object[] spelt =
          IntStream.range(0, values.size())
              .mapToObj(at -> escaped(columns.get(at).keep(values.get(at))))
              .toArray();
      boolean combined = row < FULL_ROWS || !dice.oneIn(6);
      lines.add(
          ("%s %s %s [%s] \"%s %s %s\" %s %s" + (combined ? " \"%s\" \"%s\"" : ""))
              .formatted(spelt));
    }
    String common = "^(\\S+) (\\S+) (\\S+) \\[(.*?)\\] \"(\\S+) (\\S+) (\\S+)\" (\\S+) (\\S+)";
    String tail = " \"" + QUOTED + "\" \"" + QUOTED + "\"$";
    return file(
        dice.oneIn(2) ? List.of() : List.of("--input=clf"),
        true,
        select(
            column -> unescaped(column < 9 ? group(common, column + 1) : group(tail, column - 8))));
  }

  /** The last three columns lie in an inner object, and a decoy holds the names of the others. */
  private LogFile jsonLines() {
    IntFunction<String> path = column -> (column < 3 ? "" : "req.") + NAMES.get(column);
    for (int column = 0; column < NAMES.size(); column++) {
      columns.add(new Column(KINDS.get(column), path.apply(column)));
    }
    for (int row = 0; row < rows; row++) {
      List<String> outer = new ArrayList<>();
      List<String> inner = new ArrayList<>();
      for (int column : presentColumns(row)) {
        String value = columns.get(column).keep(value(row, column, true));
        // DuckDB spells other numbers afresh.
        boolean bare = value.matches("0|-?[1-9][0-9]*|1\\.5|-2\\.25") && !dice.oneIn(4);
        String spelt = dice.oneIn(12) ? "null" : bare ? value : json(value);
        (column < 3 ? outer : inner)
            .add(json(NAMES.get(column)) + dice.pick(":", ":", " : ") + spelt);
      }
      outer.add(dice.below(outer.size() + 1), "\"req\":{" + String.join(",", inner) + "}");
      if (dice.oneIn(4)) {
        outer.add(
            dice.below(outer.size()),
            "\"decoy\":{\"name\":[{\"id\":1}," + json(dice.text(true)) + "],\"size\":true}");
      }
      lines.add("{" + String.join(dice.pick(",", ",", ", "), outer) + "}");
    }
    return file(
        dice.oneIn(2) ? List.of() : List.of("--input=jsonl"),
        true,
        select(column -> "json_extract_string(line, '$." + path.apply(column) + "')"));
  }

  private LogFile logfmt() {
    addColumns(true, false);
    for (int row = 0; row < rows; row++) {
      StringJoiner line = new StringJoiner(dice.pick(" ", " ", "  "));
      for (int column : presentColumns(row)) {
        String value = columns.get(column).keep(oneLine(value(row, column, true)));
        boolean quoted = value.matches(".*[ \t\"=\\\\].*") || dice.oneIn(8);
        line.add(NAMES.get(column) + "=" + (quoted ? '"' + escaped(value) + '"' : value));
      }
      lines.add(line.toString());
    }
    return file(
        List.of("--input=logfmt"),
        true,
        select(
            column -> {
              String key = "(?:^| )" + NAMES.get(column) + "=";
              return "coalesce(%s, %s)"
                  .formatted(
                      unescaped(group(key + '"' + QUOTED + '"', 1)), group(key + "(\\S*)", 1));
            }));
  }

  private LogFile freeText() {
    addColumns(true, true);
    for (int row = 0; row < rows; row++) {
      Object[] values = new Object[NAMES.size()];
      for (int column = 0; column < values.length; column++) {
        values[column] = columns.get(column).keep(oneLine(value(row, column, true)));
      }
      lines.add("<%s> %s (%s) %s @%s #%s".formatted(values));
    }
    String pattern =
        "^<(?P<id>\\d+)> (?P<name>[^(]*) \\((?P<size>[^)]*)\\) (?P<note>.*) @(?P<stamp>.*) #(?P<cost>.*)$";
    return file(List.of("--fields=" + pattern), true, select(column -> group(pattern, column + 1)));
  }

  private void addColumns(boolean byName, boolean byPlace) {
    for (int column = 0; column < NAMES.size(); column++) {
      String name = NAMES.get(column);
      List<String> references = new ArrayList<>();
      references.addAll(
          byName ? List.of(name, name.toUpperCase(Locale.ROOT), "`" + name + "`") : List.of());
      references.addAll(byPlace ? List.of("$" + (column + 1)) : List.of());
      columns.add(new Column(references, KINDS.get(column), new ArrayList<>()));
    }
  }

  private int fieldCount(int row) {
    return row < FULL_ROWS || !dice.oneIn(6) ? NAMES.size() : 1 + dice.below(NAMES.size());
  }

  private List<Integer> presentColumns(int row) {
    List<Integer> present = new ArrayList<>();
    boolean shuffled = dice.oneIn(4);
    for (int column = 0; column < NAMES.size(); column++) {
      if (row < FULL_ROWS || column == 0 || !dice.oneIn(8)) {
        present.add(shuffled ? dice.below(present.size() + 1) : present.size(), column);
      }
    }
    return present;
  }

  private String value(int row, int column, boolean rough) {
    return switch (KINDS.get(column)) {
      case TEXT -> dice.text(rough);
      case NUMBER -> column == 0 ? Integer.toString(row + 1) : dice.mostlyNumber();
      case TIME -> dice.time();
    };
  }

  private String json(String value) {
    StringBuilder json = new StringBuilder("\"");
    boolean hidden = dice.oneIn(8);
    for (int point : value.codePoints().toArray()) {
      if (point < ' ' && !hidden) {
        json.append(point == '\n' ? "\\n" : point == '\r' ? "\\r" : "\\t");
      } else if (point < ' ' || (hidden && dice.oneIn(2))) {
        for (char unit : Character.toChars(point)) {
          json.append(dice.pick("\\u%04x", "\\u%04X").formatted((int) unit));
        }
      } else {
        json.append(point == '"' || point == '\\' || (point == '/' && dice.oneIn(2)) ? "\\" : "")
            .appendCodePoint(point);
      }
    }
    return json.append('"').toString();
  }

  private LogFile file(List<String> options, boolean named, String source) {
    StringBuilder text = new StringBuilder(dice.oneIn(8) ? "\uFEFF" : "");
    for (int index = 0; index < lines.size(); index++) {
      text.append(index == 0 ? "" : lineEnd.repeat(dice.oneIn(12) ? 2 : 1))
          .append(lines.get(index));
    }
    return new LogFile(text + (dice.oneIn(4) ? "" : lineEnd), options, named, columns, source);
  }

  private String select(IntFunction<String> expression) {
    return "SELECT " + each(column -> expression.apply(column) + " AS c" + column) + LINES;
  }

  private String each(IntFunction<String> ofColumn) {
    return IntStream.range(0, columns.size()).mapToObj(ofColumn).collect(Collectors.joining(", "));
  }

  private static String group(String pattern, int number) {
    return "CASE WHEN regexp_matches(line, '%1$s') THEN regexp_extract(line, '%1$s', %2$d) END"
        .formatted(pattern, number);
  }

  private static String escaped(String value) {
    return value.replace("\\", "\\\\").replace("\"", "\\\"");
  }

  private static String unescaped(String expression) {
    return "regexp_replace(" + expression + ", '\\\\(.)', '\\1', 'g')";
  }

  private static String oneLine(String value) {
    return value.replaceAll("[\r\n]", "");
  }

  private static String word(String value) {
    return value.isEmpty() ? "-" : value.replaceAll("\\s", "_");
  }
}
