package io.registor.host.internal.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.registor.protocol.rows.Format;
import io.registor.protocol.rows.RowOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An answer is the same wherever slices end. */
class BorderTest {
  private static final RowOptions BARE_CSV =
      RowOptions.detect().withDelimiter(",").withHeader(RowOptions.Header.ABSENT);
  private static final int ROUNDS = Integer.getInteger("registor.rounds", 30);
  private static final List<String> PIECES =
      List.of(
          "a",
          "b",
          "needle",
          "nee",
          "dle",
          ",",
          ";",
          "\"",
          "\n",
          "\r\n",
          " ",
          "é",
          "\\",
          "/",
          "=",
          "7",
          "😀",
          "x".repeat(70));

  @Test
  void aQuotedFieldMayEndWithALineEnd() throws Exception {
    String text = "1,\"a\n2,500\n\",200\n3,\"x,y\",500\n";
    for (RowOptions options : List.of(BARE_CSV, RowOptions.detect())) {
      atEveryBorder("SELECT $1 WHERE $3=500", options, text, "3");
      atEveryBorder("SELECT _line WHERE $3='500'", options, text, "4");
      atEveryBorder("SELECT COUNT(*)", options, text, "2");
    }
  }

  @Test
  void carriageReturnsAreNoPartOfTheLastField() throws Exception {
    atEveryBorder("SELECT $1 WHERE $2='ok'", RowOptions.detect(), "a,ok\r\nb,no\r\nc,ok", "a", "c");
  }

  @Test
  void numbersCompareByValueAndKeepTheirSpelling() throws Exception {
    String text = "1e3\n1000\n010\n08\n";
    atEveryBorder("SELECT $1 WHERE $1=1000", RowOptions.detect(), text, "1e3", "1000");
    atEveryBorder("SELECT $1 WHERE $1='1e3'", RowOptions.detect(), text, "1e3");
    atEveryBorder("SELECT $1 WHERE $1=10", RowOptions.detect(), text, "010");
    atEveryBorder("SELECT $1 WHERE $1=8", RowOptions.detect(), text, "08");
  }

  @Test
  void aQuoteWithinAFieldOpensNothing() throws Exception {
    atEveryBorder(
        "SELECT $2, $3",
        BARE_CSV,
        "1,5\" disk,a\n2,\"b\nc\",3\" nail\n3,\"d\" ,e\n",
        "5\" disk|a",
        "b\nc|3\" nail",
        "d|e");
  }

  @Test
  void aQuoteThatNeverClosesFailsWithItsLineWhateverIsAsked() throws Exception {
    String text = "1,a\n\"2\n\",\"open\n3,c\n";
    for (RowOptions.BadRows rule : RowOptions.BadRows.values()) {
      atEveryBorder(
          "SELECT $1 WHERE $2='absent'",
          BARE_CSV.withBadRows(rule),
          text,
          "failed: line 3: a quote never closes");
    }
    atEveryBorder(
        "SELECT $1 WHERE $2='absent'",
        BARE_CSV,
        "1,a\n2,\"open\n3,\"c\"\n",
        "failed: line 2: text follows a closing quote, or a quote never closes");
  }

  @Test
  void onlyRecordsWithTheLiteralAreParsedUnlessAllAreAskedFor() throws Exception {
    String text = "{\"k\":\"ERROR\"}\n{\"k\":oops}\n{\"k\":\"\\u0045RROR\"}\n";
    String sql = "SELECT _line WHERE k='ERROR'";
    String fault = "line 2: malformed JSON: expected a value at column 6";
    atEveryBorder(sql, RowOptions.detect(), text, "1", "3");
    atEveryBorder(
        sql,
        RowOptions.detect().withBadRows(RowOptions.BadRows.STRICT),
        text,
        "1",
        "failed: " + fault);
    atEveryBorder(
        sql,
        RowOptions.detect().withBadRows(RowOptions.BadRows.SKIP),
        text,
        "1",
        "3",
        "skipped 1 bad row, at " + fault);
  }

  @Test
  void onlyALastRowOfTotalsIsPointedOut() throws Exception {
    atEveryBorder(
        "SELECT SUM(n)",
        RowOptions.detect(),
        "k,n\na,1\nTotal,1\n,\n",
        "2",
        "line 3: the last row looks like a row of totals, and counts as data");
    atEveryBorder("SELECT SUM(n)", RowOptions.detect(), "k,n\ntotal,1\na,1\n", "2");
  }

  @Test
  void theFirstRowsInOrderSurviveTheDrivesRanking() throws Exception {
    String text = "5,a\n,b\n9,c\n1\n9.0,a\n10,e\n2,f\n9,b\n3,h\n";
    atEveryBorder("SELECT $2 ORDER BY $1 DESC, $2 LIMIT 3 OFFSET 1", BARE_CSV, text, "e", "a", "b");
    atEveryBorder("SELECT $1 ORDER BY $2 LIMIT 3", BARE_CSV, text, "5", "9.0", "");
  }

  @Test
  void aLimitStopsBeforeALaterFault() throws Exception {
    atEveryBorder("SELECT $1 LIMIT 2", BARE_CSV, "1,a\n2,b\n3,\"c\"d\n", "1", "2");
    atEveryBorder("SELECT DISTINCT $1 LIMIT 2", BARE_CSV, "1,a\n1,a\n2,b\n3,\"c\"d\n", "1", "2");
  }

  @Test
  void aKeyMayFirstComeLateAndInARowThatIsNotSelected() throws Exception {
    atEveryBorder(
        "SELECT late WHERE k='needle'",
        RowOptions.detect(),
        "{\"k\":\"needle\"}\n{\"k\":1}\n{\"late\":2}\n",
        "NULL");
  }

  @Test
  void aBatchThatFillsUpIsContinued() throws Exception {
    String field = "y".repeat(300_000);
    String text =
        IntStream.range(0, 12)
            .mapToObj(row -> row + "," + field + row + "\n")
            .collect(Collectors.joining());
    List<String> expected =
        IntStream.range(0, 12).mapToObj(row -> field + row + "|" + (row + 1)).toList();
    for (String sql : List.of("SELECT $2, _line", "SELECT $2, MIN(_line) GROUP BY $2")) {
      assertThat(
              SteppedQuery.run(sql, BARE_CSV, text, () -> 1_700_000, new Random(1))
                  .equals(expected))
          .as(sql)
          .isTrue();
    }
  }

  /** The rows are made first and then written down, so what they hold is known without a parser. */
  @ParameterizedTest
  @EnumSource(names = {"CSV", "TSV", "CLF", "JSONL", "LOGFMT"})
  void randomRowsComeBackAsTheyWereWritten(Format format) throws Exception {
    for (int seed = 0; seed < ROUNDS; seed++) {
      Random random = new Random(seed);
      String delimiter =
          format == Format.TSV ? "\t" : List.of(",", ";", "; ", "::").get(random.nextInt(4));
      StringBuilder text =
          new StringBuilder(format.isDelimited() ? "bytes" + delimiter + "agent\n" : "");
      List<String> all = new ArrayList<>();
      List<String> selected = new ArrayList<>();
      Map<String, Long> sums = new LinkedHashMap<>();
      for (int row = 1 + random.nextInt(40); row > 0; row--) {
        String agent = value(random, format != Format.CLF);
        int bytes = random.nextInt(1000);
        all.add(bytes + "|" + agent);
        if (agent.contains("needle")) {
          selected.add(
              text.chars().filter(character -> character == '\n').count() + 1 + "|" + bytes);
        }
        sums.merge(agent, (long) bytes, Long::sum);
        text.append(record(format, delimiter, bytes, agent, random))
            .append(List.of("\n", "\r\n", "\n\n").get(random.nextInt(3)));
      }
      RowOptions options =
          RowOptions.detect()
              .withFormat(format)
              .withDelimiter(format.isDelimited() ? delimiter : "");
      int longest = 1 << random.nextInt(10);
      Map<String, List<String>> answers =
          Map.of(
              "SELECT bytes, agent", all,
              "SELECT _line, bytes WHERE agent LIKE '%needle%'", selected,
              "SELECT agent, SUM(bytes) GROUP BY agent",
                  sums.entrySet().stream()
                      .map(sum -> sum.getKey() + "|" + sum.getValue())
                      .toList());
      for (String sql : new TreeSet<>(answers.keySet())) {
        assertThat(
                SteppedQuery.run(
                    sql, options, text.toString(), () -> 1 + random.nextInt(longest), random))
            .as("seed %d: %s", seed, sql)
            .isEqualTo(answers.get(sql));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CSV", "SPACE", "CLF", "JSONL", "LOGFMT"})
  void damagedTextGivesOneAnswerWhereverItIsCut(Format format) throws Exception {
    for (int seed = 0; seed < ROUNDS; seed++) {
      Random random = new Random(seed);
      StringBuilder text = new StringBuilder();
      for (int row = 0; row < 6; row++) {
        text.append(record(format, ",", row, value(random, false), random)).append('\n');
      }
      int intact = text.indexOf("\n") + 1;
      for (int change = 0; change < 4; change++) {
        int at = random.nextInt(intact, text.length());
        text.replace(
            at, at + random.nextInt(9), "" + "\"\"\\,:{}[] =\n\r-u".charAt(random.nextInt(15)));
      }
      RowOptions options =
          (format == Format.CSV
                  ? BARE_CSV
                  : RowOptions.detect().withHeader(RowOptions.Header.ABSENT))
              .withFormat(format)
              .withBadRows(List.of(RowOptions.BadRows.values()).get(seed % 3));
      String field = format.isKeyed() || format == Format.CLF ? "agent" : "$2";
      String sql =
          "SELECT _line, " + field + (seed % 2 == 0 ? "" : " WHERE " + field + " LIKE '%nee%'");
      assertThat(
              SteppedQuery.run(sql, options, text.toString(), () -> 1 + random.nextInt(40), random))
          .as("seed %d: %s", seed, text)
          .isEqualTo(SteppedQuery.run(sql, options, text.toString(), () -> 1 << 20, random));
      // Detection may choose anything here, but must not crash.
      SteppedQuery.run(
          "SELECT *",
          RowOptions.detect(),
          text.substring(intact),
          () -> 1 << random.nextInt(10),
          random);
    }
  }

  private static String value(Random random, boolean lineEnds) {
    StringBuilder value = new StringBuilder();
    for (int count = random.nextInt(4); count > 0; count--) {
      String piece = PIECES.get(random.nextInt(PIECES.size()));
      value.append(lineEnds || !piece.contains("\n") ? piece : "");
    }
    return value.toString();
  }

  private static String record(
      Format format, String delimiter, int bytes, String agent, Random random) {
    String escaped = agent.replace("\\", "\\\\").replace("\"", "\\\"");
    String json = escaped.replace("\n", "\\n").replace("\r", "\\r");
    json =
        random.nextBoolean()
            ? json
            : json.replace("d", "\\u0064").replace("/", "\\/").replace("😀", "\\ud83d\\uDE00");
    boolean plain =
        random.nextBoolean()
            && !agent.startsWith("\"")
            && !agent.contains("\n")
            && !agent.contains(delimiter);
    return switch (format) {
      case CLF ->
          "::1 - - [17/May/2015:10:05:03 +0000] \"GET / HTTP/1.1\" 200 "
              + bytes
              + " \"-\" \""
              + escaped
              + "\"";
      case JSONL ->
          "{\"in\": {\"agent\": [1, {}]}, \"agent\":\"" + json + "\",\"bytes\":" + bytes + "}";
      case LOGFMT -> "bytes=" + bytes + " flag agent=\"" + json + "\"";
      default -> bytes + delimiter + (plain ? agent : '"' + agent.replace("\"", "\"\"") + '"');
    };
  }

  private static void atEveryBorder(String sql, RowOptions options, String text, String... expected)
      throws Exception {
    for (int size = 1; size <= text.length(); size++) {
      int sliceBytes = size;
      assertThat(SteppedQuery.run(sql, options, text, () -> sliceBytes, new Random(size)))
          .as("%s in slices of %d", sql, size)
          .containsExactly(expected);
    }
  }
}
