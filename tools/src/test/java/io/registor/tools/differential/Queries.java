package io.registor.tools.differential;

import io.registor.tools.differential.LogFile.Column;
import io.registor.tools.differential.LogFile.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Random queries, each in our language and in DuckDB's. DuckDB sees only text, so its version
 * spells out what the manual says of numbers, times and order, with the macros of {@link Oracle}.
 */
final class Queries {
  /** The same thing in both languages. */
  record Sql(String ours, String duck) {
    static Sql same(String text) {
      return new Sql(text, text);
    }

    /** Fills in each template with the parts in its language. */
    static Sql of(String ours, String duck, Sql... parts) {
      return new Sql(
          ours.formatted(Stream.of(parts).map(Sql::ours).toArray()),
          duck.formatted(Stream.of(parts).map(Sql::duck).toArray()));
    }

    static Sql both(String template, Sql... parts) {
      return of(template, template, parts);
    }

    static Sql join(String separator, List<Sql> parts) {
      return parts.stream()
          .reduce((left, right) -> both("%s" + separator + "%s", left, right))
          .orElseThrow();
    }
  }

  /** A query, and how alike the cells of each column must be. */
  record Query(Sql sql, List<Likeness> columns) {}

  private record Output(Sql sql, Likeness likeness) {}

  private static final String[] OPERATORS = {"=", "!=", "<>", "<", "<=", ">", ">="};
  private static final Sql NOTHING = Sql.same("");

  private final LogFile file;
  private final Dice dice;

  /** Whether conditions keep to what HAWK has. */
  private final boolean simple;

  Queries(LogFile file, Dice dice, boolean simple) {
    this.file = file;
    this.dice = dice;
    this.simple = simple;
  }

  Query next() {
    Sql where =
        dice.oneIn(6)
            ? NOTHING
            : Sql.both(dice.anyCase(" WHERE") + " %s", condition(dice.below(4)));
    Sql limit = dice.oneIn(5) ? Sql.same(" LIMIT " + dice.below(6)) : NOTHING;
    return switch (dice.below(6)) {
      case 0 -> grouped(List.of(), where, limit);
      case 1, 2 -> grouped(some(2, this::key), where, limit);
      default -> dice.oneIn(6) ? distinct(where, limit) : projected(where, limit);
    };
  }

  private Query projected(Sql where, Sql limit) {
    List<Sql> values = some(3, this::key);
    if (dice.oneIn(4)) {
      Sql aliased = values.getFirst();
      Sql order = order(List.of(new Sql("shown", aliased.duck())), "n");
      return new Query(
          Sql.of(
              "SELECT %s AS shown%s%s%s", "SELECT %s FROM t%s%s%s", aliased, where, order, limit),
          List.of(Likeness.SPELLING));
    }
    Sql order = order(dice.oneIn(3) ? some(2, this::key) : List.of(), "n");
    return new Query(
        Sql.of(
            "SELECT %s%s%s%s",
            "SELECT %s FROM t%s%s%s", Sql.join(", ", values), where, order, limit),
        Collections.nCopies(values.size(), Likeness.SPELLING));
  }

  private Query distinct(Sql where, Sql limit) {
    List<Sql> values = some(2, this::key);
    Sql order = order(dice.oneIn(3) ? List.of(dice.pick(values)) : List.of(), "min(n)");
    return new Query(
        Sql.of(
            "SELECT DISTINCT %s%s%s%s",
            "SELECT %1$s FROM t%2$s GROUP BY %1$s%3$s%4$s",
            Sql.join(", ", values),
            where,
            order,
            limit),
        Collections.nCopies(values.size(), Likeness.SPELLING));
  }

  private Query grouped(List<Sql> keys, Sql where, Sql limit) {
    List<Output> outputs = new ArrayList<>();
    keys.forEach(key -> outputs.add(new Output(key, Likeness.SPELLING)));
    outputs.addAll(some(3, this::aggregate));
    Sql groups = NOTHING;
    if (!keys.isEmpty()) {
      Sql counted =
          dice.oneIn(2)
              ? Sql.same("COUNT(*)")
              : Sql.of("SUM(%s)", "sum(num(%s))", field(Kind.NUMBER));
      Sql having =
          dice.oneIn(3)
              ? Sql.both(" HAVING %s " + dice.pick(OPERATORS) + " " + dice.below(3), counted)
              : NOTHING;
      Output sorted = dice.pick(outputs);
      boolean ordered = dice.oneIn(2) && sorted.likeness() != Likeness.FIFTEEN_DIGITS;
      groups =
          Sql.both(
              " GROUP BY %s%s%s",
              Sql.join(", ", keys),
              having,
              order(ordered ? List.of(sorted.sql()) : List.of(), "min(n)"));
    }
    Sql selected = Sql.join(", ", outputs.stream().map(Output::sql).toList());
    return new Query(
        Sql.of(
            "SELECT %s FROM logs%s%s%s", "SELECT %s FROM t%s%s%s", selected, where, groups, limit),
        outputs.stream().map(Output::likeness).toList());
  }

  private Output aggregate() {
    Sql any = field(null);
    Sql number = field(Kind.NUMBER);
    return switch (dice.below(8)) {
      case 5 -> new Output(Sql.both("COUNT(DISTINCT %s)", any), Likeness.SPELLING);
      case 0 -> new Output(Sql.both("COUNT(%s)", any), Likeness.SPELLING);
      case 1 -> new Output(Sql.of("SUM(%s)", "sum(num(%s))", number), Likeness.VALUE);
      case 2 -> new Output(Sql.of("AVG(%s)", "avg(num(%s))", number), Likeness.FIFTEEN_DIGITS);
      case 3 -> new Output(Sql.of("MIN(%s)", "arg_min(%1$s, place(%1$s))", any), Likeness.VALUE);
      case 4 -> new Output(Sql.of("MAX(%s)", "arg_max(%1$s, place(%1$s))", any), Likeness.VALUE);
      default -> new Output(Sql.same(dice.anyCase("COUNT(*)")), Likeness.SPELLING);
    };
  }

  /** Our ties keep the order of the file, which DuckDB must be told. */
  private Sql order(List<Sql> keys, String fileOrder) {
    if (keys.isEmpty()) {
      return new Sql("", " ORDER BY " + fileOrder);
    }
    List<Sql> terms = new ArrayList<>();
    for (Sql key : keys) {
      String direction = dice.pick("", " ASC", " DESC");
      terms.add(Sql.of("%s" + direction, "place((%s)::VARCHAR)" + direction + " NULLS LAST", key));
    }
    return Sql.of(" ORDER BY %s", " ORDER BY %s, " + fileOrder, Sql.join(", ", terms));
  }

  private Sql key() {
    String unit = dice.pick("minute", "hour", "day");
    return switch (dice.below(10)) {
      case 0 -> Sql.both("LENGTH(%s)", field(null));
      case 1 ->
          Sql.of(
              "DATE_TRUNC('" + unit + "', %s)",
              "strftime(date_trunc('" + unit + "', moment(%s)), '%%Y-%%m-%%d %%H:%%M:%%S')",
              field(Kind.TIME));
      case 2, 3 -> changed(field(null));
      default -> field(null);
    };
  }

  private Sql changed(Sql field) {
    String length = dice.oneIn(3) ? "" : ", " + dice.below(5);
    return Sql.both(
        dice.oneIn(2) ? "LOWER(%s)" : "SUBSTR(%s, " + (1 + dice.below(3)) + length + ")", field);
  }

  private Sql condition(int depth) {
    if (depth == 0 || dice.oneIn(4)) {
      return dice.oneIn(2) ? textTest() : otherTest();
    }
    return dice.oneIn(5)
        ? Sql.both("NOT (%s)", condition(depth - 1))
        : Sql.both(
            dice.pick("(%s AND %s)", "(%s OR %s)", "%s and %s", "%s or %s"),
            condition(depth - 1),
            condition(depth - 1));
  }

  private Sql textTest() {
    int column = column(dice.oneIn(4) ? null : Kind.TEXT);
    Sql subject = !simple && dice.oneIn(6) ? changed(field(column)) : field(column);
    String not = dice.oneIn(4) ? "NOT " : "";
    return switch (dice.below(simple ? 7 : 8)) {
      case 0, 1 -> Sql.both("%s = %s", subject, string(constant(column)));
      case 2 ->
          Sql.both(
              "%s " + dice.pick(OPERATORS) + " %s", subject, string(shortened(constant(column))));
      case 3 ->
          Sql.both(
              "%s " + not + "IN (%s)",
              subject,
              Sql.join(", ", some(dice.oneIn(8) ? 200 : 4, () -> string(constant(column)))));
      case 4, 5, 6 ->
          Sql.both(
              "%s " + not + dice.pick("LIKE", "LIKE", "ILIKE") + " %s",
              subject,
              string(likePattern(constant(column))));
      default ->
          Sql.of(
              "%s REGEXP %s",
              "regexp_matches(%s, %s)",
              subject,
              string(
                  dice.pick(
                      "^a",
                      "user1\\d",
                      "[A-Z]{2}|é",
                      "(?i)error",
                      "^[^a]*\\z",
                      "/x(/y)?",
                      "^.\\z",
                      "E.R")));
    };
  }

  private Sql otherTest() {
    String operator = " " + dice.pick(OPERATORS) + " ";
    String not = dice.oneIn(4) ? "NOT " : "";
    Sql number = field(dice.oneIn(8) ? null : Kind.NUMBER);
    return switch (dice.below(simple ? 6 : 9)) {
      case 0, 1 -> Sql.of("%s" + operator + "%s", "num(%s)" + operator + "%s", number, number());
      case 2 ->
          Sql.of("%2$s" + operator + "%1$s", "%2$s" + operator + "num(%1$s)", number, number());
      case 3 ->
          Sql.of(
              "%s " + not + "BETWEEN %s AND %s",
              "num(%s) " + not + "BETWEEN %s AND %s",
              number,
              number(),
              number());
      case 4 ->
          Sql.of(
              "%s " + not + "IN (%s)",
              "num(%s) " + not + "IN (%s)",
              number,
              Sql.join(", ", some(3, this::number)));
      case 5 -> Sql.both("%s IS " + not + "NULL", field(null));
      case 6 ->
          Sql.of(
              "%s" + operator + "%s",
              "(CASE WHEN %1$s IS NOT NULL AND %2$s IS NOT NULL THEN place(%1$s)"
                  + operator
                  + "place(%2$s) END)",
              number,
              field(null));
      case 7 -> Sql.both("LENGTH(%s)" + operator + dice.below(6), field(null));
      default ->
          Sql.of(
              "%s" + operator + "%s",
              "moment(%s)" + operator + "%s",
              field(Kind.TIME),
              Sql.same("TIMESTAMP '" + dice.time("uuuu-MM-dd HH:mm:ss") + "'"));
    };
  }

  private String constant(int column) {
    List<String> values = file.columns().get(column).values();
    return values.isEmpty() || dice.oneIn(5) ? dice.text(true) : dice.pick(values);
  }

  private String shortened(String text) {
    return text.codePoints()
        .limit(dice.oneIn(2) ? 2 : 7)
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  private String likePattern(String text) {
    StringBuilder pattern = new StringBuilder(dice.pick("", "%"));
    for (int point : text.codePoints().toArray()) {
      String kept = Character.toString(point);
      pattern.append(
          dice.oneIn(5) ? dice.pick("_", "%", "%", kept.toUpperCase(Locale.ROOT)) : kept);
    }
    return pattern + dice.pick("", "%");
  }

  private Sql string(String text) {
    String quoted = "'" + text.replace("'", "''") + "'";
    return new Sql(dice.oneIn(4) && !text.contains("\"") ? '"' + text + '"' : quoted, quoted);
  }

  private Sql number() {
    String number = dice.number();
    return new Sql(number, "num('" + number + "')");
  }

  private Sql field(Kind kind) {
    return field(column(kind));
  }

  private Sql field(int column) {
    return new Sql(dice.pick(file.columns().get(column).references()), "c" + column);
  }

  /** Any, if {@code kind} is null. */
  private int column(Kind kind) {
    List<Column> columns = file.columns();
    return dice.pick(
        IntStream.range(0, columns.size())
            .filter(at -> kind == null || columns.get(at).kind() == kind)
            .boxed()
            .toList());
  }

  private <T> List<T> some(int most, Supplier<T> one) {
    return Stream.generate(one).limit(1 + dice.below(most)).toList();
  }
}
