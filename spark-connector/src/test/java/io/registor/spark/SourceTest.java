package io.registor.spark;

import static io.registor.spark.Sparks.SPARK;
import static io.registor.spark.Sparks.isPushed;
import static io.registor.spark.Sparks.partitionsWithRows;
import static io.registor.spark.Sparks.plan;
import static io.registor.spark.Sparks.registor;
import static io.registor.spark.Sparks.rows;
import static io.registor.spark.Sparks.splitsOf;
import static io.registor.spark.runner.SqlRunner.metric;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The inputs and options, on the embedded drive. */
class SourceTest {
  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private static String summary(Dataset<Row> table) {
    return table.schema().toDDL() + " " + rows(table);
  }

  static Stream<Arguments> inputs() {
    String table = "user STRING,n INT [[ann,1], [bob,2]]";
    return Stream.of(
        Arguments.of("csv", "\ufeffuser,n\r\nann,1\r\nbob,2", table),
        Arguments.of("csv", "user;n\rann;1\rbob;2\r", table),
        Arguments.of("csv", "Logins\n\nuser,n\nann,1\nbob,2\n", table),
        Arguments.of("csv", "user; n\nann; 1\nbob; 2\n", table),
        Arguments.of("csv", "1,a\n2,b\n", "_c0 INT,_c1 STRING [[1,a], [2,b]]"),
        Arguments.of("tsv", "user\tn\nann\t1\nbob\t2\n", table),
        Arguments.of("space", "user  n\nann 1\nbob   2\n", table),
        Arguments.of("logfmt", "user=ann n=1\nn=2 user=\"bob\"\n", table),
        Arguments.of(
            "jsonl",
            "{\"zip\":\"007\",\"a\":{\"b\":1.5}}\n{\"zip\":\"1\"}\n",
            "zip STRING,a STRING,`a.b` DOUBLE [[007,{\"b\":1.5},1.5], [1,null,null]]"));
  }

  @ParameterizedTest
  @MethodSource("inputs")
  void readsEachInput(String input, String text, String expected) throws IOException {
    assertThat(summary(registor("input", input).load(file("t", text)))).isEqualTo(expected);
  }

  @Test
  void readsAccessLogsAndPatternsInSplits() throws Exception {
    String log = Path.of("../examples/app.log").toAbsolutePath().toString();
    String access =
        file(
            "access",
            "1.2.3.4 - - [17/May/2015:10:05:03 +0000] \"GET /a HTTP/1.1\" 500 7 \"-\" \"curl\"\n"
                .repeat(1500));
    try (AutoCloseable _ = splitsOf(30_000)) {
      assertThat(
              rows(
                  registor()
                      .load(access)
                      .where("status = 500")
                      .selectExpr("sum(bytes)", "min(url)")))
          .containsExactly("[10500,/a]");
      assertThat(
              registor("fields", "(?<first>\\S+) (?<rest>.*)")
                  .load(log)
                  .where("rest LIKE '%ERROR%'")
                  .count())
          .isPositive()
          .isEqualTo(
              Files.readAllLines(Path.of(log)).stream()
                  .filter(line -> line.contains("ERROR"))
                  .count());
    }
  }

  @Test
  void detectedHeadersAreMatchedByNameAndOffsetsAreTheFiles() throws Exception {
    file("a.csv", "id,user\n0,ann\n");
    file("_SUCCESS", "not data");
    StringBuilder text = new StringBuilder("User,ID\n");
    List<String> expected = new ArrayList<>(List.of("[0,ann,8]"));
    for (int id = 1; id < 60_000; id++) {
      expected.add("[" + id + ",bob," + text.length() + "]");
      text.append("bob,").append(id).append('\n');
    }
    file("b.csv", text.toString());
    try (AutoCloseable _ = splitsOf(400_000)) {
      Dataset<Row> table = registor().load(folder.toString());
      assertThat(partitionsWithRows(table)).isEqualTo(3);
      assertThat(rows(table.select("id", "user", "_offset")))
          .isEqualTo(expected.stream().sorted().toList());
    }
    file("c.csv", "7,eve\n8,eve\n");
    assertThatThrownBy(() -> registor().load(folder.toString()).collectAsList())
        .hasMessageContaining("c.csv: unknown field 'id'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"id,user\n1,a\n2,b\n3,c\n", "id,user\n1,a\n", "Logins\n\nof May\nid,user\n1,a\n"})
  void aCountFailsIfAHeaderIsOnAnotherLine(String other) throws IOException {
    file("a.csv", "Logins\n\nid,user\n1,ann\n2,bob\n");
    file("b.csv", other);
    Dataset<Row> table = registor().schema("id INT, user STRING").load(folder.toString());
    assertThatThrownBy(table::count).hasMessageContaining("b.csv: ").hasMessageContaining("header");
  }

  @Test
  void aHeaderBeyondTheFirstPartIsNoRow() throws Exception {
    String file = file("t.csv", "\n".repeat(300) + "a,b\n1,x\n");
    try (AutoCloseable _ = splitsOf(200)) {
      assertThatThrownBy(() -> registor("header", "true").load(file).count())
          .hasMessageContaining("set multiLine");
    }
  }

  @Test
  void aColumnThatOneFileLacksIsNull() throws IOException {
    file("a.csv", "id,user\n1,ann\n");
    file("b.csv", "id,host\n2,x\n");
    assertThat(rows(registor().load(folder.toString()).select("user")))
        .containsExactly("[ann]", "[null]");
  }

  @Test
  void aSingleColumnIsNotCutAtADelimiterInItsValues() throws IOException {
    String file = file("t.csv", "a\nx y\n\nz;w\n\"\"\n");
    assertThat(rows(registor("input", "csv", "header", "true").load(file)))
        .containsExactly("[null]", "[x y]", "[z;w]");
  }

  @Test
  void jsonStringsAfterTheSampleStayStrings() throws IOException {
    String file =
        file(
            "t",
            "{\"a\":1,\"zip\":null,\"n\":1}\n".repeat(1500)
                + "{\"a\":\"007\",\"zip\":\"01\",\"n\":2}\n");
    assertThat(summary(registor().load(file).where("n = 2")))
        .isEqualTo("a STRING,zip STRING,n INT [[007,01,2]]");
  }

  @Test
  void anAccessLogsDashIsNoBytes() throws IOException {
    String request = "1.2.3.4 - - [17/May/2015:10:05:03 +0000] \"GET /a HTTP/1.1\" ";
    String file = file("access", request + "304 -\n" + request + "200 7\n");
    assertThat(rows(registor().load(file).select("status", "bytes")))
        .containsExactly("[200,7]", "[304,null]");
  }

  @Test
  void aPackedFileIsReadOnceWhateverItsName() throws Exception {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("log.1")))) {
      out.write(
          IntStream.range(0, 5000)
              .mapToObj(n -> n + "\n")
              .collect(Collectors.joining())
              .getBytes(UTF_8));
    }
    byte[] text =
        IntStream.range(0, 100_000)
            .mapToObj(n -> n * n + "\n")
            .collect(Collectors.joining())
            .getBytes(UTF_8);
    Files.write(folder.resolve("log.2"), Zstd.compress(text));
    try (AutoCloseable _ = splitsOf(9000)) {
      assertThat(registor("input", "text").load(folder + "/log.*").count()).isEqualTo(105_000);
    }
  }

  @Test
  void aBorderThatIsGuessedWronglyFailsTheJob() throws Exception {
    String file = file("t.csv", "id,text\n1,\"" + "2,x\n".repeat(900_000) + "\"\n");
    try (AutoCloseable _ = splitsOf(2 << 20)) {
      assertThatThrownBy(
              () -> registor("header", "true", "input", "csv").schema("id INT").load(file).count())
          .hasMessageContaining("set multiLine to true");
      assertThat(
              registor("header", "true", "input", "csv", "multiLine", "true")
                  .schema("id INT")
                  .load(file)
                  .count())
          .isOne();
    }
  }

  @Test
  void aLimitStopsTheDriveAndColumnsArePruned() throws IOException {
    Dataset<Row> table =
        registor("header", "false", "delimiter", "|", "inferSchema", "false")
            .load(file("t", "a|bbbbbbbb\n".repeat(100_000)));
    Dataset<Row> query = table.where("_c1 LIKE 'b_b%'").select("_c0").limit(3);
    assertThat(rows(query)).containsExactly("[a]", "[a]", "[a]");
    assertThat(plan(query)).contains("PushedLimit: 3").containsPattern("\\[_c0#\\d+] RegistorScan");
    assertThat(metric(query, "bytesMoved")).isBetween(1L, 10_000L);
    assertThat(plan(table.where("_c0 = 'a' AND _c1 RLIKE '\\\\bb'").limit(3)))
        .contains("Filter ", "_c0 = 'a']")
        .doesNotContain("PushedLimit");
  }

  @Test
  void nothingCountsAsZero() throws IOException {
    assertThat(registor().schema("a INT").load(folder.toString()).count()).isZero();
    assertThat(registor().schema("a INT").load(file("empty", "")).count()).isZero();
  }

  @Test
  void sqlCanUseIt() throws IOException {
    file("a.csv", "user,n\nann,1\nbob,2\n");
    SPARK.sql(
        "CREATE OR REPLACE TEMPORARY VIEW logins USING registor OPTIONS (path '"
            + folder
            + "/*.csv')");
    SPARK.sql(
        "CREATE TABLE kept USING registor OPTIONS (path '" + folder + "/*.csv', input 'csv')");
    for (String table : List.of("logins", "kept")) {
      Dataset<Row> query = SPARK.sql("SELECT n FROM " + table + " WHERE user RLIKE '^b'");
      assertThat(rows(query)).containsExactly("[2]");
      assertThat(isPushed(query)).isTrue();
    }
    assertThat(rows(SPARK.sql("SELECT _file, count(*) FROM kept GROUP BY _file")))
        .containsExactly("[" + folder + "/a.csv,2]");
  }

  @Test
  void dictionaryHitsAreRows() throws Exception {
    String words = file("words", "he\nshe\n");
    String text = file("t", "usHers\n".repeat(1000));
    try (AutoCloseable _ = splitsOf(1000)) {
      Dataset<Row> hits = registor("dictionary", words, "ignoreCase", "true").load(text);
      assertThat(partitionsWithRows(hits)).isEqualTo(7);
      assertThat(rows(hits))
          .isEqualTo(
              IntStream.range(0, 1000)
                  .boxed()
                  .flatMap(
                      line ->
                          Stream.of(
                              "[%d,%d,%s,she]".formatted(7 * line + 1, 7 * line + 4, words),
                              "[%d,%d,%s,he]".formatted(7 * line + 2, 7 * line + 4, words)))
                  .sorted()
                  .toList());
      assertThat(
              registor("dictionary", words, "tokens", "true")
                  .load(file("u", "she\nushers he"))
                  .count())
          .isEqualTo(2);
    }
  }

  @Test
  void eventMatchesAreRows() throws Exception {
    String log = file("t.csv", "user,ok\nann,0\nbob,0\nann,0\nann,1\nbob,1\n");
    try (AutoCloseable _ = splitsOf(10)) {
      Dataset<Row> matches =
          registor("events", "PARTITION user PATTERN (F F S) DEFINE F AS (ok = 0) S AS (ok = 1)")
              .load(log);
      assertThat(rows(matches.select("key", "first_row", "last_row", "_file")))
          .containsExactly("[ann,1,4," + log + "]");
    }
  }

  @Test
  void faultsNameTheirCause() throws IOException {
    String file = file("t.csv", "a,b\n1,2\n\"x\"y,3\n");
    assertThatThrownBy(() -> registor().load(folder + "/*.log"))
        .hasMessageContaining("*.log: No such file");
    assertThatThrownBy(() -> registor("input", "xml").load(file))
        .hasMessageStartingWith("unknown input 'xml'");
    assertThatThrownBy(() -> registor("drives", "rack1").load(file))
        .hasMessageContaining("'rack1' is not of the form");
    assertThatThrownBy(() -> registor("nullValue", "NA").load(file))
        .hasMessageEndingWith("the option nullValue");
    assertThatThrownBy(() -> registor("events", "PATTERN (").load(file))
        .hasMessageStartingWith("events: ");
    assertThatThrownBy(() -> registor().schema("a ARRAY<INT>").load(file))
        .hasMessageContaining("array<int>");
    assertThatThrownBy(() -> registor("input", "csv").load(file).count())
        .hasMessageContaining("t.csv: line 3: text follows a closing quote");
    Dataset<Row> skipping = registor("input", "csv", "skipBadRows", "true").load(file);
    assertThat(rows(skipping)).containsExactly("[1,2]");
    assertThat(metric(skipping, "skippedRows")).isOne();
  }
}
