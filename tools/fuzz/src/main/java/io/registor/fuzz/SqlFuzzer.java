package io.registor.fuzz;

import io.registor.host.Program;
import io.registor.protocol.rows.Format;
import io.registor.query.rows.SyntaxException;
import io.registor.query.sql.QueryCompiler;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A query, and the rows that it runs over. */
public final class SqlFuzzer {
  static final List<String> QUERIES =
      List.of(
          "SELECT * FROM log WHERE status >= 200 AND NOT (url = '/x' OR user IS NULL) LIMIT 5;",
          "SELECT user, COUNT(*) AS n, SUM(status), AVG(status), MIN(time), MAX(DISTINCT url)"
              + " GROUP BY 1 HAVING n > 0 ORDER BY n DESC, user ASC LIMIT 3 OFFSET 1",
          "SELECT DISTINCT LOWER(user), UPPER(url), LENGTH(`url`), SUBSTR(url, -2, 1), _line, _file",
          "SELECT DATE_TRUNC('week', time), COUNT(DISTINCT user) WHERE time BETWEEN"
              + " TIMESTAMP '2026-03-14 09:00' AND TIMESTAMP '2027/01/01' GROUP BY 1",
          "SELECT url.p[1].q WHERE url LIKE '/_!%%' ESCAPE '!' OR user NOT ILIKE \"%A%\""
              + " OR url REGEXP '^/(a|b)+' -- remark",
          "SELECT $1, $4, WHERE $2 = {'names'} AND $3 IN (500, 2.0e2, 'x', TRUE, NULL) AND $1 <> $3",
          "SELECT $2, $3 WHERE $2 = 'ada' AND $3 < 404 ORDER BY $3 LIMIT 1");

  private SqlFuzzer() {}

  @SuppressWarnings("EnumOrdinal") // The lowest option is the format.
  public static void fuzzerInitialize(String[] arguments) throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (String query : QUERIES) {
      for (String sample : Rows.SAMPLES) {
        seeds.add(Parts.join(0, query, sample));
      }
      seeds.add(
          Parts.join(
              Format.PATTERN.ordinal(),
              query,
              Rows.SAMPLES.getLast(),
              "(?<time>\\S+) (?<user>\\w+) +(?<status>\\d+)(?<url> .*)?"));
    }
    Corpus.of(arguments).seed(seeds);
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    Rows rows = new Rows(input);
    String sql = rows.parts.text(0);
    try {
      rows.runInEngine(QueryCompiler.compile(sql, rows.options(), rows).program().toImage());
    } catch (SyntaxException e) {
      Oracle.requireDeliberate(e);
      return;
    }
    if (rows.suitsLibrary()) {
      rows.runInLibrary(Program.query(sql, rows.libraryFormat()));
    }
  }
}
