package io.registor.tools.limits;

import static io.registor.tools.limits.Trial.expecting;
import static io.registor.tools.limits.Trial.join;
import static io.registor.tools.limits.Trial.on;

import io.registor.tools.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;

/** Queries and event rules. */
final class RowTrials {
  private static final String ONE_ROW = "PATTERN (A) DEFINE A AS ($1 IS NOT NULL)";

  static final List<Trial> ALL =
      List.of(
          new Trial(
              "a record",
              "longer than 16 MiB",
              (n, folder) -> query(folder, "x".repeat(n) + "\n", "SELECT LENGTH($1)", n)),
          new Trial(
              "N in `$N`",
              "to $%d",
              (n, folder) -> query(folder, ",".repeat(n - 1) + "x\n", "SELECT $" + n, "x")),
          new Trial(
              "fields of `*`",
              "over %d fields",
              (n, folder) -> query(folder, ones(n) + "\n", "SELECT *", ones(n))),
          new Trial(
              "nesting of JSON",
              "over %d deep",
              (n, folder) ->
                  expecting(
                      "b\n1\n",
                      on(
                          "{\"a\":".repeat(n - 1) + "{}" + "}".repeat(n - 2) + ",\"b\":1}\n",
                          folder,
                          "query",
                          "SELECT b",
                          "input"))),
          new Trial(
              "fields named",
              "over %d fields",
              (n, folder) ->
                  query(
                      folder,
                      ones(n) + "\n",
                      "SELECT $1 WHERE " + join(n, " AND ", i -> "$" + (i + 1) + " = 1"),
                      1)),
          new Trial(
              "values selected",
              "over %d values",
              (n, folder) -> query(folder, "1\n", "SELECT " + join(n, ",", _ -> "$1"), ones(n))),
          new Trial(
              "named groups of `--fields`",
              "over %d named groups",
              (n, folder) ->
                  expecting(
                      "f7\nx\n",
                      on(
                          "x".repeat(n) + "\n",
                          folder,
                          "query",
                          "--fields=" + join(n, "", i -> "(?<f" + i + ">x)"),
                          "SELECT f7",
                          "input"))),
          new Trial(
              "a field's name",
              "longer than %d bytes",
              (n, folder) -> {
                String name = "n".repeat(n);
                String table = name + "\n1\n";
                return expecting(
                    table, on(table, folder, "query", "--header", "SELECT " + name, "input"));
              }),
          new Trial(
              "a delimiter",
              "at most %d bytes",
              (n, folder) ->
                  expecting(
                      "2\n",
                      on(
                          "1" + ":".repeat(n) + "2\n",
                          folder,
                          "query",
                          "--delimiter=" + ":".repeat(n),
                          "SELECT $2",
                          "input"))),
          filter(
              "a `LIKE` pattern",
              "longer than %d bytes",
              n -> "$1 LIKE '" + "%".repeat(n - 1) + "1'"),
          filter(
              "nesting of brackets and calls",
              "over %d deep",
              n -> "LOWER(".repeat(n) + "$1" + ")".repeat(n) + " = '1'"),
          filter("parts of expressions", "over %d parts", RowTrials::parts),
          filter(
              "regexes in a query",
              "over %d regexes",
              n -> join(n, " AND ", i -> "$1 REGEXP '1|x" + i + "'")),
          sum("digits before the point, in a sum", "7"::repeat),
          sum("digits after the point, in a sum", n -> "0." + "7".repeat(n)),
          rule(
              "positions",
              "more than %d",
              n -> "PATTERN (B{0," + (n - 1) + "} A) DEFINE A AS ($1 = 1) B AS ($1 = 2)"),
          rule(
              "names defined",
              "more than %d names",
              n ->
                  "PATTERN ("
                      + join(n, " | ", i -> "N" + i)
                      + ") DEFINE "
                      + join(n, " ", i -> "N" + i + " AS ($1 = " + i + ")")),
          rule(
              "nesting of a rule's pattern",
              "more than %d deep",
              n -> "PATTERN " + "(".repeat(n) + "A" + ")".repeat(n) + " DEFINE A AS ($1 = 1)"),
          rule("a rule's file", "at most 16 MiB", n -> ONE_ROW + " ".repeat(n - ONE_ROW.length())),
          new Trial(
              "fields of a key",
              "more than %d fields",
              (n, folder) ->
                  events(
                      folder,
                      ones(n) + "\n",
                      "PARTITION " + join(n, ", ", i -> "$" + (i + 1)) + " " + ONE_ROW,
                      ones(n).replace(',', '|'),
                      "--no-header")),
          new Trial(
              "a key",
              "longer than %d bytes",
              (n, folder) -> {
                String key = "k".repeat(n);
                return events(folder, key + "\n", "PARTITION $1 " + ONE_ROW, key, "--no-header");
              }),
          tuple("fields of a tuple", "at most %d fields", n -> join(n, ",", i -> "f" + i + ":u8")),
          tuple("a tuple", "%d bytes", n -> "f0:u8,rest:char" + (n - 1)));

  private RowTrials() {}

  private static String ones(int count) {
    return join(count, ",", _ -> "1");
  }

  /** With the selected field, a true condition has so many parts. */
  private static String parts(int count) {
    int comparisons = (count - 2) / 3 - 1;
    int rest = count - 2 - 3 * comparisons;
    return "$1 = 1 AND ".repeat(comparisons)
        + "LOWER(".repeat(rest - 3)
        + "$1"
        + ")".repeat(rest - 3)
        + " = '1'";
  }

  private static Run query(Path folder, String table, String sql, Object row) throws IOException {
    return expecting(
        row + "\n", on(table, folder, "query", "--input=csv", "--no-header", sql, "input"));
  }

  private static Trial filter(String what, String refusal, IntFunction<String> condition) {
    return new Trial(
        what,
        refusal,
        (n, folder) -> query(folder, "1\n2\n", "SELECT $1 WHERE " + condition.apply(n), 1));
  }

  private static Trial sum(String what, IntFunction<String> number) {
    return new Trial(
        what,
        "over %d places",
        (n, folder) -> query(folder, number.apply(n) + "\n", "SELECT SUM($1)", number.apply(n)));
  }

  private static Run events(Path folder, String rows, String rule, String key, String option)
      throws IOException {
    Files.writeString(folder.resolve("rule"), rule);
    return expecting(
        "key,first_row,last_row\n" + key + ",1,1\n",
        on(rows, folder, "events", option, "rule", "input"));
  }

  private static Trial rule(String what, String refusal, IntFunction<String> rule) {
    return new Trial(
        what, refusal, (n, folder) -> events(folder, "1\n", rule.apply(n), "", "--no-header"));
  }

  private static Trial tuple(String what, String refusal, IntFunction<String> layout) {
    return new Trial(
        what,
        refusal,
        (n, folder) ->
            events(
                folder,
                "A".repeat(n),
                "PATTERN (A) DEFINE A AS (f0 = 65)",
                "",
                "--tuple=" + layout.apply(n)));
  }
}
