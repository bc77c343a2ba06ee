package io.registor.tools.bench;

/** The questions that are put to a {@link RequestLog}, in SQL and in awk. */
enum BenchQuery {
  EQUALS(
      true,
      "url, status",
      "WHERE ip = '" + RequestLog.RARE_ADDRESS + "'",
      "<ip> == \"" + RequestLog.RARE_ADDRESS + "\" { print <url> \",\" (<status>) }"),
  LIKE(
      true,
      "COUNT(*)",
      "WHERE agent LIKE '%" + RequestLog.CRAWLER + "%'",
      "index(<agent>, \"" + RequestLog.CRAWLER + "\") { n++ } END { print n + 0 }"),
  RANGES(
      false,
      "COUNT(*), SUM(bytes)",
      "WHERE status BETWEEN 400 AND 599 AND bytes > 1000",
      "<status> >= 400 && <status> <= 599 && <bytes> > 1000 { n++; sum += <bytes> } END { printf \"%d,%.0f\\n\", n, sum }"),
  GROUPS(
      false,
      "url, COUNT(*), SUM(bytes)",
      "GROUP BY url",
      "{ n[<url>]++; sum[<url>] += <bytes> } END { for (u in n) printf \"%s,%d,%.0f\\n\", u, n[u], sum[u] }");

  /** Whether it is a selective test of a string. */
  final boolean selective;

  final String awkTemplate;
  private final String outputs;
  private final String clauses;

  BenchQuery(boolean selective, String outputs, String clauses, String awkTemplate) {
    this.selective = selective;
    this.outputs = outputs;
    this.clauses = clauses;
    this.awkTemplate = awkTemplate;
  }

  String sql(String table) {
    return "SELECT " + outputs + " FROM " + table + " " + clauses;
  }
}
