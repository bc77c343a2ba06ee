package io.registor.spark;

import static io.registor.spark.Sparks.isPushed;
import static io.registor.spark.Sparks.partitionsWithRows;
import static io.registor.spark.Sparks.plan;
import static io.registor.spark.Sparks.read;
import static io.registor.spark.Sparks.registor;
import static io.registor.spark.Sparks.rows;
import static io.registor.spark.Sparks.splitsOf;
import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the connector to Spark's own readers. For a soak, set {@code -Dspark.predicates=2000}. */
class DifferentialTest {
  private static final int PREDICATES = Integer.getInteger("spark.predicates", 60);
  private static final long SEED = Long.getLong("spark.seed", 1);

  @TempDir Path folder;
  private final RandomTable random = new RandomTable(SEED);

  private record Pair(Dataset<Row> ours, Dataset<Row> theirs) {
    void agreeOn(UnaryOperator<Dataset<Row>> query) {
      assertThat(rows(query.apply(ours)))
          .as(plan(query.apply(ours)))
          .isNotEmpty()
          .isEqualTo(rows(query.apply(theirs)));
    }
  }

  private Pair csv(boolean multiLine, String escape) throws IOException {
    String file =
        Files.write(folder.resolve("t.csv"), random.csv(1500, multiLine, escape + '"')).toString();
    return new Pair(
        registor("input", "csv", "header", "true").schema(RandomTable.SCHEMA).load(file),
        read("csv", "header", "true", "escape", escape, "multiLine", "" + multiLine)
            .schema(RandomTable.SCHEMA)
            .load(file));
  }

  /** Spark works out all predicates in one pass, and the connector runs each as a filter. */
  private void compare(Pair pair, String key, List<String> predicates) {
    int pushed = 0;
    int selective = 0;
    for (List<String> some : predicates.stream().gather(Gatherers.windowFixed(50)).toList()) {
      List<Row> truths =
          pair.theirs
              .selectExpr(Stream.concat(Stream.of(key), some.stream()).toArray(String[]::new))
              .collectAsList();
      for (int index = 0; index < some.size(); index++) {
        int column = index + 1;
        List<String> expected =
            truths.stream()
                .filter(row -> Boolean.TRUE.equals(row.get(column)))
                .map(row -> "[" + row.get(0) + "]")
                .sorted()
                .toList();
        Dataset<Row> query = pair.ours.where(some.get(index)).select(key);
        assertThat(rows(query)).as("seed %d: %s", SEED, some.get(index)).isEqualTo(expected);
        pushed += isPushed(query) ? 1 : 0;
        selective += expected.isEmpty() || expected.size() == truths.size() ? 0 : 1;
      }
    }
    assertThat(pushed).as("wholly pushed").isGreaterThan(predicates.size() / 2);
    assertThat(selective).as("neither all rows nor none").isGreaterThan(predicates.size() / 2);
  }

  private List<String> predicates(int count, Supplier<String> test) {
    return Stream.generate(() -> random.predicate(2, test)).limit(count).toList();
  }

  @Test
  void randomPredicatesOverCsv() throws IOException {
    Pair pair = csv(true, "\"");
    compare(pair, "id", predicates(PREDICATES, random::anyTest));
  }

  @Test
  void randomPredicatesOverLines() throws Exception {
    String file = Files.write(folder.resolve("t.txt"), random.lines(1500)).toString();
    Pair pair = new Pair(registor("input", "text").load(file), read("text").load(file));
    compare(pair, "value", predicates(PREDICATES / 2, () -> random.textTest("value")));
    try (AutoCloseable _ = splitsOf(500)) {
      pair.agreeOn(lines -> lines.selectExpr("hex(value)"));
    }
  }

  @Test
  void knownTraps() throws IOException {
    compare(
        csv(true, "\""),
        "id",
        List.of(
            "s RLIKE 'a.b'",
            "s RLIKE 'b$'",
            "s RLIKE '^\\\\w$'",
            "s LIKE '_'",
            "s LIKE 'a_b'",
            "s LIKE 'a%b'",
            "NOT (s RLIKE 'a' OR n > 5)",
            "lower(s) LIKE '%i%'",
            "lower(s) = 'i'",
            "lower(s) = 'k'",
            "d > 5",
            "d = -0.0D",
            "d < 0D",
            "n = 1000 OR n = 5",
            "n NOT IN (5, NULL)",
            "NOT (s <=> 'a')",
            "s > '\uffff'",
            "s < t",
            "s = ''",
            "s COLLATE utf8_lcase = 'AB'",
            "s = 'a\ufffdb'",
            "at = TIMESTAMP '2020-03-01 12:00:00'",
            "at > TIMESTAMP '2020-03-01 12:00:00'",
            "day < DATE '2020-03-01'"));
  }

  @ParameterizedTest
  @CsvSource({"true,\"", "false,\"", "false,\\"})
  void everyValueInEverySplit(boolean multiLine, String escape) throws Exception {
    Pair pair = csv(multiLine, escape);
    try (AutoCloseable _ = splitsOf(7001)) {
      assertThat(partitionsWithRows(pair.ours)).isGreaterThan(10);
      pair.agreeOn(table -> table);
    }
  }

  @Test
  void aggregates() throws Exception {
    Pair pair = csv(false, "\"");
    List<UnaryOperator<Dataset<Row>>> queries =
        List.of(
            table ->
                table
                    .groupBy("s")
                    .agg(
                        expr("count(*)"),
                        expr("count(d)"),
                        expr("sum(n)"),
                        expr("avg(h)"),
                        expr("min(t)"),
                        expr("max(t)")),
            table ->
                table
                    .where("s RLIKE 'a'")
                    .groupBy("d", "y")
                    .agg(expr("min(b)"), expr("max(n)"), expr("try_sum(h)")),
            table ->
                table
                    .where("d <> 0D")
                    .groupBy("n", "day")
                    .agg(expr("min(d)"), expr("max(d)"), expr("max(y)")),
            table -> table.where("b > 0").selectExpr("try_sum(b)", "count(*)"),
            table -> table.where("n = 77").selectExpr("count(*)", "sum(n)", "min(s)"),
            table -> table.groupBy("f").count());
    try (AutoCloseable _ = splitsOf(40_000)) {
      for (UnaryOperator<Dataset<Row>> query : queries) {
        assertThat(plan(query.apply(pair.ours))).contains("PushedAggregates");
        pair.agreeOn(query);
      }
      pair.agreeOn(table -> table.where("b > 500").selectExpr("avg(b)", "count(DISTINCT s)"));
      assertThat(plan(pair.ours.selectExpr("avg(b)"))).doesNotContain("PushedAggregates");
      assertThat(plan(pair.ours.selectExpr("sum(d)"))).doesNotContain("PushedAggregates");
    }
  }

  @Test
  void typesAreInferredFromEveryRow() throws IOException {
    StringBuilder csv = new StringBuilder("a,b,c,d,e,f,g,,A\n");
    csv.repeat("1,1,1,,2020-01-01,2020-01-01T10:00:00,true,x,2020-01-01\n", 3000);
    csv.append("3000000000,1.5,x,7,2020-01-01 10:00:00,2020-02-29T10:00:00,false,y,2020-13-01\n");
    String file = Files.writeString(folder.resolve("t.csv"), csv).toString();
    Pair pair =
        new Pair(
            registor("header", "true").load(file),
            read("csv", "header", "true", "inferSchema", "true").load(file));
    assertThat(pair.ours.schema().toDDL())
        .isEqualTo(pair.theirs.schema().toDDL())
        .contains("b DOUBLE");
    pair.agreeOn(table -> table);
  }
}
