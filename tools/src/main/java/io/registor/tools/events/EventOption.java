package io.registor.tools.events;

import io.registor.tools.inputs.InputOption;
import io.registor.tools.options.Option;
import io.registor.tools.options.OptionHelp;
import io.registor.tools.process.Output;
import io.registor.tools.rows.RowOption;
import io.registor.tools.search.SearchOption;
import java.util.List;

/** The options of {@code events} alone. */
enum EventOption implements Option {
  RULE("-e, --rule=RULE", "the rule itself, in place of RULE_FILE"),
  COUNT("-c, --count", "print only the number of matches in each file"),
  ROWS("--rows", "print the rows of each match"),
  NO_OVERLAP("--no-overlap", "clear a key's partial matches after each match"),
  CONTINUE("--continue", "read the files as one log, the oldest first"),
  LISTEN("--listen=udp://HOST:PORT", "read the rows from datagrams, until interrupted"),
  TUPLE("--tuple=LAYOUT", "rows are binary, as in time:u32,runner:u32,speed:f32"),
  HELP("--help", "print this help");

  private final String synopsis;
  private final String help;

  EventOption(String synopsis, String help) {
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
    out.line("Usage: registor events [OPTION]... RULE_FILE [FILE]...");
    out.line("Find sequences of rows. Without FILE, or for -, read standard input. A rule is");
    out.line("");
    out.line("  [PARTITION field, ...] PATTERN ( ... ) [WITHIN n ON field]");
    out.line("  DEFINE name AS (predicate) ...");
    out.line("");
    out.line("as in: PARTITION user PATTERN (FAIL{3} OK) WITHIN 60 ON ts");
    out.line("       DEFINE FAIL AS (status = 401) OK AS (status = 200)");
    OptionHelp.print(out, "Events:", List.of(values()));
    OptionHelp.print(out, "Rows:", List.of(RowOption.values()));
    OptionHelp.print(out, "Files:", List.of(InputOption.values()));
    OptionHelp.print(out, "The drive:", List.of(SearchOption.values()));
    out.line("");
    out.line("The exit status is 0 with a match, 1 with none and 2 on error.");
  }
}
