package io.registor.tools.query;

import io.registor.tools.options.Manual;
import io.registor.tools.options.Manual.Group;
import io.registor.tools.options.Manual.Operand;
import io.registor.tools.options.Option;
import io.registor.tools.rows.RowOption;
import io.registor.tools.search.SearchManual;
import java.util.List;

/** The options that only {@code query} has. */
public enum QueryOption implements Option {
  OUTPUT("--output=csv|table|json", "a table on a terminal, and otherwise CSV, by default"),
  EXPLAIN("--explain", "show the plan and each file's layout, and run nothing");

  private final String synopsis;
  private final String help;

  QueryOption(String synopsis, String help) {
    this.synopsis = synopsis;
    this.help = help;
  }

  @Override
  public String synopsis() {
    return synopsis;
  }

  @Override
  public String help() {
    return help;
  }

  public static Manual manual() {
    return SearchManual.of(
        "query",
        "Run SQL over CSV, JSON Lines, access logs and other raw logs.",
        List.of("[OPTION]... SQL [FILE]..."),
        """
      SELECT [DISTINCT] VALUE [AS NAME], ... [WHERE CONDITION]
      [GROUP BY VALUE, ...] [HAVING CONDITION]
      [ORDER BY VALUE [DESC], ...] [LIMIT N]

    The exit status is 0 if the answer has a row, 1 if it has none, and 2 after an error.
    """,
        List.of(
            new Operand(
                "SQL", "the query, in which a field is $1, a name, `a name` or a.json.path")),
        List.of(Group.of("Rows", RowOption.values()), Group.of("The answer", values())),
        """
    # The pages that fail, from a web server's log
    registor query 'SELECT url, COUNT(*) WHERE status = 500 GROUP BY url' \\
        access.log
    # The slowest requests, from JSON Lines
    registor query 'SELECT time, request.ms ORDER BY request.ms DESC LIMIT 3' \\
        service.jsonl
    # Fields that a pattern cuts out of each line
    registor query --fields 'Z (?<level>[A-Z]+)' 'SELECT DISTINCT level' app.log
    """);
  }
}
