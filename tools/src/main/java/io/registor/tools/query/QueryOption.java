package io.registor.tools.query;

import io.registor.tools.inputs.InputOption;
import io.registor.tools.options.Option;
import io.registor.tools.options.OptionHelp;
import io.registor.tools.process.Output;
import io.registor.tools.rows.RowOption;
import io.registor.tools.search.SearchOption;
import java.util.List;

/** The options that only {@code query} has. */
enum QueryOption implements Option {
  OUTPUT("--output=csv|table|json", "a table on a terminal, and otherwise CSV, by default"),
  EXPLAIN("--explain", "show the plan and each file's layout, and run nothing"),
  HELP("--help", "show this help");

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

  static void printHelp(Output out) {
    out.line("Usage: registor query [OPTION]... SQL [FILE]...");
    out.line("Run a query on each FILE inside the drive. Without a FILE, read standard input.");
    out.line("");
    out.line("  SELECT [DISTINCT] VALUE [AS NAME], ... [WHERE CONDITION] [GROUP BY VALUE, ...]");
    out.line("  [HAVING CONDITION] [ORDER BY VALUE [DESC], ...] [LIMIT N]");
    out.line("");
    out.line("A field is $1, a name, `a name` or a.json.path. For example:");
    out.line("  registor query 'SELECT url, COUNT(*) WHERE status = 500 GROUP BY url' access.log");
    OptionHelp.print(out, "Rows:", List.of(RowOption.values()));
    OptionHelp.print(out, "The answer:", List.of(values()));
    OptionHelp.print(out, "Files:", List.of(InputOption.values()));
    OptionHelp.print(out, "The drive:", List.of(SearchOption.values()));
    out.line("");
    out.line(
        "The exit status is 0 if the answer has a row, 1 if it has none, and 2 after an error.");
  }
}
