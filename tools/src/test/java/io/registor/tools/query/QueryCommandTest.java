package io.registor.tools.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.registor.tools.Run;
import io.registor.tools.serve.FolderDaemon;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QueryCommandTest {
  private static final String FIGURE_1 =
      """
      hadop.apache.org; 06:32:09; opera; linux; 131.24.0.7; 279
      mahout.apache.org; 06:32:15; safari; osx; 187.98.32.1; 1729
      hadop.apache.org; 06:32:23; firefox; osx; 243.56.171.53; 583
      chukwa.apache.org; 06:32:25; ie; windows; 54.12.87.10; 9854
      """;
  private static final String TABLE =
      """
      Name,n,Time,free text
      al,10,2015-05-17T10:05:03Z,"a, b"
      Bo,9,2015-05-17 12:59:00+02:00,50%
      al,-0.50,17/May/2015:11:00:00 +0000,
      İé,x,never,=1+1
      cy
      """;

  @TempDir Path folder;

  @Test
  void thePapersQueriesRunAsPrinted() throws IOException {
    String planted = FIGURE_1 + "/foo.html; 06:32:26; user2; osx; 100.202.44.1; 200\n";
    write("problemurls.txt", "\ufeff/foo.html\r\n\r\nchukwa.apache.org");
    String first = "SELECT $3,$5 WHERE $6=200 AND\n($5=\"132.99.20.201\" OR $5=\"100.202.44.1\")";
    assertThat(query(FIGURE_1, first)).isEqualTo(new Run(1, "", ""));
    assertThat(answer(planted, first)).isEqualTo("user2,100.202.44.1\n");
    assertThat(answer(planted, "SELECT $1,$2,$3 WHERE $3='user1'\nOR $3='user2' OR $3='user3'"))
        .isEqualTo("/foo.html,06:32:26,user2\n");
    assertThat(
            answer(
                planted, "SELECT $1,$4, WHERE $1='/foo.html'\nOR $1='/bar.html'", "--delimiter=; "))
        .isEqualTo("/foo.html,osx\n");
    assertThat(answer(planted, "SELECT $1,$4 WHERE $1={\"problemurls.txt\"}"))
        .isEqualTo("chukwa.apache.org,windows\n/foo.html,osx\n");
    assertThat(
            answer(
                FIGURE_1,
                "SELECT COUNT(*) FROM dataset WHERE (($6 > 279) AND ($4 LIKE 'os%' OR $4 LIKE 'l_nux'))"))
        .isEqualTo("2\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      quoteCharacter = '~',
      textBlock =
          """
      select NAME where N >= 9 -> Name/al/Bo
      SELECT name WHERE NOT n > 9 -> Name/Bo/al
      SELECT name WHERE n > '9' -> Name/İé
      SELECT name WHERE 9.5 < n OR n IS NULL -> Name/al/cy
      SELECT name WHERE n NOT BETWEEN -.5 AND 9e0 -> Name/al
      SELECT name WHERE n IN (1,2,3,4,5,6,7,8,9.0,-5e-1) -> Name/Bo/al
      SELECT name WHERE name NOT IN ('al', 'cy') -> Name/Bo/İé
      SELECT COUNT(*) WHERE name NOT IN ('al', NULL) -> COUNT(*)/0
      SELECT name WHERE name ILIKE 'IÉ' OR name ILIKE '%O' -> Name/Bo/İé
      SELECT name WHERE `free text` LIKE '%!%' ESCAPE '!' -> Name/Bo
      SELECT name WHERE `free text` = '' -> Name/al
      SELECT name WHERE `free text` REGEXP '^(\\d+%|)$' -> Name/Bo/al
      SELECT name WHERE n < name -> Name/al/Bo/al/İé
      SELECT n WHERE time >= TIMESTAMP '2015-05-17 10:59' -> n/9/-0.50
      SELECT LOWER(name), LENGTH(name) l, SUBSTR(name, -1) AS `a,b` WHERE _line = 5 -> LOWER(name),l,"a,b"/ié,2,é
      SELECT DATE_TRUNC('hour', time) AS h, COUNT(*) GROUP BY h -> h,COUNT(*)/2015-05-17 10:00:00,2/2015-05-17 11:00:00,1/,2
      SELECT COUNT(n), SUM(n), AVG(n), MIN(n), MAX(n) AS top -> COUNT(n),SUM(n),AVG(n),MIN(n),top/4,18.50,6.16666666666667,-0.50,x
      SELECT COUNT(DISTINCT name) c, COUNT(*) d, MIN(_line) e, MAX(_file) f -> c,d,e,f/4,5,2,in
      SELECT name, SUM(n) AS n GROUP BY NAME HAVING n > 9 AND SUM(n) < 10 -> Name,n/al,9.50
      SELECT name GROUP BY 1 ORDER BY COUNT(*) DESC, name LIMIT 2 -> Name/al/Bo
      SELECT n, name ORDER BY n -> n,Name/-0.50,al/9,Bo/10,al/x,İé/,cy
      SELECT name ORDER BY n DESC LIMIT 3 OFFSET 2 -> Name/Bo/al/cy
      SELECT DISTINCT name FROM /var/log/a.csv LIMIT 3; -> Name/al/Bo/İé
      SELECT *, _line WHERE name = 'cy' -> Name,n,Time,free text,_line/cy,,,,6
      SELECT $4, $9 LIMIT 1 -> free text,$9/"a, b",
      """)
  void theLanguage(String sql, String lines) throws IOException {
    assertThat(answer(TABLE, sql)).isEqualTo(lines.replace('/', '\n') + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      quoteCharacter = '~',
      textBlock =
          """
      SELECT name WHERE "n"=500 -> this comparison has no field (quotes make a string; a name takes backticks or nothing) at column 19
      SELECT name WHERE n = -> expected a field or a value but found the end at column 22
      SELECT name WHERE n -> expected a comparison but found the end at column 20
      SELECT name WHERE n = 'a -> a quote never closes at column 23
      SELECT name WHERE n REGEXP 'a(' -> at column 30
      SELECT name WHERE COUNT(*) > 1 -> COUNT cannot stand here, since it needs many rows, at column 19
      SELECT name, COUNT(*) -> name must be in GROUP BY or within an aggregate at column 8
      SELECT $0 -> fields count from $1 to $65536 at column 8
      SELECT free text -> expected the next clause or the end but found 'text' at column 13
      SELECT n WHERE n = {'absent'} -> absent: No such file or directory, named at column 21
      SELECT nmae -> in: unknown field 'nmae'; the fields are Name, n, Time, free text
      """)
  void aMistakeGetsOneLineWithItsPlace(String sql, String message) throws IOException {
    Run run = query(TABLE, sql);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).hasLineCount(1).endsWith(message + "\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "user,ms\nal,1\nbo,2\n",
        "\ufeffuser,ms\r\nal,1\r\nbo,2",
        "user,ms\ral,1\rbo,2\r",
        "user;ms\n\nal;1\n  \nbo;2\n;\n;\n",
        "\"user\"\t\"ms\"\n\"al\"\t\"1\"\n\"bo\"\t\"2\"\n",
        "user, ms\nal, 1\n\"bo\", \"2\"\n",
        "user |ms |\nal|1|\nbo|2|\n",
        "Slow requests, by user\n\nuser,ms,x\nal,1,a\nbo,2,b\n",
        "Report,,\n,,\nuser,ms,x\nal,1,a\nbo,2,b\n",
        "Slow requests, March\nuser,ms\nal,1\nbo,2\n",
        "Slow requests, March\n\"user\",\"ms\"\n\"al\",\"1\"\n\"bo\",\"2\"\n",
        "sep=;\nuser;ms\nal;1\nbo;2\n",
        "Slow requests\nuser,ms\nal,1,long\nbo,2\n",
        "user   ms\n  al    1\n  bo    2\n",
        "{\"user\":\"al\",\"ms\":1}\r\n\r\n{\"ms\":\"2\",\"user\":\"bo\"}",
        "user=al ms=1\nuser=\"bo\" ms=2 slow\n"
      })
  void filesAsPeopleSaveThemGiveOneAnswer(String text) throws IOException {
    assertThat(answer(text, "SELECT user, MS")).isEqualTo("user,ms\nal,1\nbo,2\n");
    assertThat(answer(text, "SELECT COUNT(*)")).isEqualTo("COUNT(*)\n2\n");
  }

  @Test
  void aRowOfWordsIsAHeaderOnlyOnSomeEvidence() throws IOException {
    assertThat(answer("a,ok\nb,no\nc,ok\n", "SELECT COUNT(*)")).isEqualTo("3\n");
    assertThat(answer("name,city\nal,Oslo\n", "SELECT COUNT(*)")).isEqualTo("COUNT(*)\n1\n");
    assertThat(answer("name,city\nal,Oslo\n", "SELECT COUNT(*)", "--no-header")).isEqualTo("2\n");
    assertThat(answer("first,last\nAl,Bo\nCy,Do\n", "SELECT COUNT(*)")).isEqualTo("COUNT(*)\n2\n");
    assertFails(
        query("Jun 14 bad user al\nJun 15 bad user bo\n", "SELECT user"),
        "no header was found, so the fields are $1 to $5");
    assertThat(answer("Our stock\n\nfruit,hue\npear,green\n", "SELECT COUNT(*)"))
        .isEqualTo("COUNT(*)\n1\n");
    assertThat(answer("# our stock\n\nfig,red\npear,green\n", "SELECT $1 WHERE $2 = 'red'"))
        .isEqualTo("fig\n");
    assertThat(answer("a, b\t1\nc, D\t2\ne, F, g\t3\nh, I\t4\n", "SELECT SUM($2)"))
        .isEqualTo("10\n");
    assertThat(answer("1,2\n3,4\n", "SELECT *", "--header")).isEqualTo("1,2\n3,4\n");
    assertThat(answer("x\n1,2,3\n4,5\n6,7,8\n", "SELECT *")).isEqualTo("x\n1,2,3\n4,5\n6,7,8\n");
    assertThat(answer("name\nAl Bo\nCy Do\n", "SELECT name")).isEqualTo("name\nAl Bo\nCy Do\n");
  }

  @Test
  void jsonHasPathsAndKeepsItsTypes() throws IOException {
    String text =
        "{\"a\":{\"B\":[1,{\"c\":true}],\"x.y\":\"\\/\"},\"n\":null}\n{\"a.B\":\"7\",\"late\":1.0}\n";
    assertThat(answer(text, "SELECT a.b, a.B[1].c, a.x.y, n", "--json"))
        .isEqualTo(
            "{\"a.B\":[1,{\"c\":true}],\"a.B.1.c\":true,\"a.x.y\":\"/\",\"n\":null}\n{\"a.B\":\"7\",\"a.B.1.c\":null,\"a.x.y\":null,\"n\":null}\n");
    assertThat(answer("{\"a\":1}\n".repeat(100) + "{\"b\":2}\n", "SELECT DISTINCT *"))
        .isEqualTo("a,b\n1,\n,2\n");
    assertThat(answer("{}\n".repeat(30_000) + "{\"b\":2}\n", "SELECT *, b WHERE b > 1"))
        .isEqualTo("b,b\n2,2\n");
    assertThat(query(text, "SELECT a.z").err())
        .contains("unknown field 'a.z'; the fields are a, n, a.B, late");
  }

  @Test
  void accessLogsHaveNamedFields() throws IOException {
    String text =
        """
        ::1 - al [17/May/2015:10:05:03 +0000] "GET /a b HTTP/1.1" 200 5
        host:80 1.2.3.4 - - [17/May/2015:10:05:04 +0000] "-" 408 - "-" "say \\"hi\\"" 0.3
        """;
    assertThat(answer(text, "SELECT *"))
        .isEqualTo(
            """
        ip,ident,user,time,method,url,protocol,status,bytes,referer,agent
        ::1,-,al,17/May/2015:10:05:03 +0000,GET,/a b,HTTP/1.1,200,5,,
        1.2.3.4,-,-,17/May/2015:10:05:04 +0000,-,,,408,-,-,"say ""hi\""",0.3
        """);
    assertThat(query(text + "oops\n", "SELECT COUNT(*)"))
        .satisfies(run -> assertFails(run, "in: line 3: not a line of an access log"));
  }

  @Test
  void filesAreMatchedByName() throws IOException {
    write("a", "x,y\n1,2\n");
    write("b", "Y;z;X\n3;4;5\n");
    assertThat(Run.in(folder, "query", "SELECT *", "a", "b").out())
        .isEqualTo("x,y,z\n1,2,\n5,3,4\n");
    assertThat(Run.in(folder, "query", "SELECT _file, z", "a", "b").out())
        .isEqualTo("_file,z\na,\nb,4\n");
    assertThat(
            Run.in(folder, "query", "SELECT SUM(y) s WHERE _file = 'b' OR x > 1", "a", "b", "b")
                .out())
        .isEqualTo("s\n6\n");
    assertFails(Run.in(folder, "query", "SELECT w", "a", "b"), "unknown field 'w'");
  }

  @Test
  void anUnreadableFileLeavesTheOthersTheirAnswer() throws IOException {
    write("a", "x,y\n1,2\n");
    write("bad", "x,y\n1,2\n3,\"4\n");
    String absent = "registor query: absent: No such file or directory\n";
    assertThat(Run.in(folder, "query", "SELECT SUM(y) s", "a", "absent", "a"))
        .isEqualTo(new Run(2, "s\n4\n", absent));
    assertThat(Run.in(folder, "query", "SELECT y ORDER BY x", "absent", "a"))
        .isEqualTo(new Run(2, "y\n2\n", absent));
    assertFails(Run.in(folder, "query", "SELECT COUNT(*)", "absent"), "absent: No such file");
    assertFails(Run.in(folder, "query", "SELECT SUM(z)", "a", "absent"), "absent: No such file");
    assertFails(
        Run.in(folder, "query", "SELECT SUM(y)", "bad", "a"), "line 3: a quote never closes");
  }

  @Test
  void anArchiveCutWithinQuotesCountsUpToTheDamage() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(packed, true)) {
      gzip.write("n,text\n1,a\n2,\"b\nc\"\n4,\"d\n".getBytes(StandardCharsets.UTF_8));
      gzip.flush();
      Files.write(folder.resolve("cut"), packed.toByteArray());
    }
    write("whole", "n\n10\n");
    Run run = Run.in(folder, "query", "SELECT SUM(n) s", "cut", "whole");
    assertThat(run.out()).isEqualTo("s\n13\n");
    assertThat(run.err()).hasLineCount(1).contains("cut: unexpected end of gzip data");
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void quotesCanBeTakenAsText() throws IOException {
    String text = "n\ttext\n" + "1\ta\n".repeat(100) + "2\t\"hi\" she said\n3\t\"open\n4\t\"\"\n";
    assertFails(
        query(text, "SELECT COUNT(*)"),
        "line 102: text follows a closing quote, or a quote never closes; --no-quotes");
    for (String fidelity : List.of("--fidelity=fast", "--fidelity=cycle")) {
      assertThat(
              answer(
                  text, "SELECT n, LENGTH(text) l WHERE text LIKE '\"%'", "--no-quotes", fidelity))
          .isEqualTo("n,l\n2,13\n3,5\n4,2\n");
      assertThat(answer("n,a,b\n1,\"x,y\"\n", "SELECT n WHERE b = 'y\"'", "--no-quotes", fidelity))
          .isEqualTo("n\n1\n");
    }
    assertFails(
        query(text, "SELECT n", "--no-quotes", "--input=clf"), "quotes cannot be turned off");
  }

  @Test
  void explainSaysWhenHawkCannotRunTheQuery() throws IOException {
    assertThat(answer(TABLE, "SELECT n WHERE name REGEXP 'a'", "--explain", "--fidelity=cycle"))
        .contains("The host does the drive's part: HAWK");
    assertThat(answer(TABLE, "SELECT n WHERE name = 'a'", "--explain", "--fidelity=cycle"))
        .doesNotContain("The host does");
  }

  @Test
  void sumsAreExactAtAnySize() throws IOException {
    assertThat(
            answer(
                "999999999999999999\n".repeat(20) + "0.000000000000000001\n1e30\n",
                "SELECT SUM($1)"))
        .isEqualTo("1000000000019999999999999999980.000000000000000001\n");
    assertFails(
        query("1\n1e99999\n", "SELECT SUM($1)"),
        "line 2: a number to be added has digits over 1000 places");
  }

  @Test
  void anEmptyAnswerIsStatusOneButAnEmptyCountIsAResult() throws IOException {
    assertThat(query(TABLE, "SELECT name WHERE n = 0")).isEqualTo(new Run(1, "Name\n", ""));
    assertThat(query("", "SELECT COUNT(*), SUM($1)")).isEqualTo(new Run(0, "0,\n", ""));
    assertThat(query("a,b\n", "SELECT COUNT(a)")).isEqualTo(new Run(0, "COUNT(a)\n0\n", ""));
  }

  @Test
  void numbersAndTimesSpeltOtherwiseAreNotLostSilently() throws IOException {
    assertThat(
            query("a;b\n1,5;01/02/2024\n2;2024-02-01\n", "SELECT SUM(a), MIN(DATE_TRUNC('day', b))")
                .err())
        .contains("line 2: '1,5' is not a number", "line 2: '01/02/2024' is not a time");
  }

  @Test
  void aRowOfUnitsIsPointedOut() throws IOException {
    assertThat(query("user,weight\n,kg\nal,1\nbo,2\n", "SELECT COUNT(*)").err())
        .contains("line 2: the row below the header looks like a row of units");
    assertThat(query("user,weight\ncy,n/a\nal,1\nbo,2\n", "SELECT COUNT(*)").err()).isEmpty();
  }

  @Test
  void skippedRowsAreCountedEvenIfALimitEndsTheSearch() throws IOException {
    assertThat(query("a=1\noops\na=2\na=3\n", "SELECT a LIMIT 2", "--skip-bad-rows"))
        .isEqualTo(
            new Run(
                0,
                "a\n1\n2\n",
                "registor query: in: skipped 1 bad row, at line 2: malformed logfmt: expected key=value\n"));
  }

  @Test
  void outputKeepsTextAsText() throws IOException {
    String text = "=a,b\n=1+1,-5\n@x,\"\u001b[0m\n漢\"\n";
    assertThat(answer(text, "SELECT *", "--header", "--safe-csv"))
        .isEqualTo("'=a,b\n'=1+1,-5\n'@x,\"\u001b[0m\n漢\"\n");
    assertThat(answer(text, "SELECT b, _line", "--header", "--output=table"))
        .isEqualTo(
            "b            _line\n-----------  -----\n-5               2\n\\x1b[0m\\n漢      3\n");
  }

  @Test
  void limitsAreRefusedByName() throws IOException {
    assertFails(
        query("1,2\n3," + "x".repeat(17 << 20), "SELECT COUNT(*)"),
        "line 2: a record is longer than 16 MiB");
    assertFails(
        query("{\"a\":" + "[".repeat(100_000) + "\n", "SELECT COUNT(*)"),
        "line 1: JSON is nested over 512 deep");
    assertFails(query(",x".repeat(70_000), "SELECT *"), "over 65536 fields");
    assertFails(query(TABLE, "SELECT n WHERE " + "(".repeat(100_000)), "nested over 200 deep");
    Files.writeString(folder.resolve("wide"), TABLE, StandardCharsets.UTF_16LE);
    assertFails(Run.in(folder, "query", "SELECT *", "wide"), "wide: the text is UTF-16");
    assertFails(query(TABLE, "SELECT COUNT(*)", "--follow"), "cannot be used with aggregates");
    assertFails(query("[\n{\"a\":1}\n]\n", "SELECT a"), "one JSON array");
  }

  @Test
  void explainNamesThePlanAndTheLayout() throws IOException {
    assertThat(
            answer(
                FIGURE_1,
                "SELECT $1, COUNT(*) WHERE $3 = 'opera' GROUP BY $1 ORDER BY 2 DESC",
                "--explain"))
        .isEqualTo(
            """
        In the drive:
          split      only the records that hold 'opera', or an escape that could hide it
          filter     $3 = 'opera'
          group by   $1
          aggregate  COUNT(*)
        On the host:
          merge      the partial groups, by $1
          order by   2 DESC
          print      $1, COUNT(*)
        Input in:
          format     csv
          delimiter  ';' and a space
          header     none
          fields     $1 to $6
        """);
  }

  @Test
  void onlyTheCountCrossesTheLinkEmbeddedOrFromADaemon() throws Exception {
    Files.createDirectory(folder.resolve("files"));
    write("files/big", "id,text\n" + ("1,\"" + "x".repeat(90) + "\ny\"\n").repeat(200_000));
    assertCountIsCheap(Run.in(folder, "query", "--stats=json", "SELECT COUNT(*)", "files/big"));
    try (FolderDaemon daemon = new FolderDaemon(folder.resolve("files"))) {
      assertCountIsCheap(
          Run.in(
              folder, "query", "--drive", daemon.url(), "--stats=json", "SELECT COUNT(*)", "big"));
    }
  }

  private static void assertCountIsCheap(Run run) {
    assertThat(run.out()).isEqualTo("COUNT(*)\n200000\n");
    assertThat(run.err()).contains("\"ran_on\":\"drive\"");
    assertThat(
            Double.parseDouble(run.err().replaceAll("(?s).*\"transfer_ratio\":([^,]+),.*", "$1")))
        .isLessThan(0.001);
  }

  private static void assertFails(Run run, String message) {
    assertThat(run.err()).hasLineCount(1).contains(message);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
  }

  private String answer(String text, String sql, String... options) throws IOException {
    Run run = query(text, sql, options);
    assertThat(run.status()).as(run.err()).isZero();
    return run.out();
  }

  private Run query(String text, String sql, String... options) throws IOException {
    write("in", text);
    List<String> arguments = new ArrayList<>(List.of("query", sql, "in"));
    arguments.addAll(List.of(options));
    return Run.of(folder, Run.UTF8, "", arguments);
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sep=,\n",
        "Sales report\n\n",
        "Sales report,,\nSecond quarter,,\n,,\n",
        "Report\nExported,2026-01-02\n\n"
      })
  void aTitleAboveATableWithoutAHeaderIsPassedOver(String title) {
    assertThat(Run.piping(title + "1,ann,5\n2,bo,20\n3,cy,7\n4,di,8\n", "query", "SELECT $2").out())
        .isEqualTo("ann\nbo\ncy\ndi\n");
  }
}
