package io.registor.tools.events;

import io.registor.tools.options.Manual;
import io.registor.tools.options.Manual.Group;
import io.registor.tools.options.Manual.Operand;
import io.registor.tools.options.Option;
import io.registor.tools.rows.RowOption;
import io.registor.tools.search.SearchManual;
import java.util.List;

/** The options of {@code events} alone. */
public enum EventOption implements Option {
  RULE("-e, --rule=RULE", "the rule itself, in place of RULE_FILE"),
  COUNT("-c, --count", "print only the number of matches in each file"),
  ROWS("--rows", "print the rows of each match"),
  NO_OVERLAP("--no-overlap", "clear a key's partial matches after each match"),
  CONTINUE("--continue", "read the files as one log, the oldest first"),
  LISTEN("--listen=udp://HOST:PORT", "read the rows from datagrams, until interrupted"),
  TUPLE("--tuple=LAYOUT", "rows are binary, as in time:u32,runner:u32,speed:f32");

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

  public static Manual manual() {
    return SearchManual.of(
        "events",
        "Find sequences of rows, in files or on a live stream.",
        List.of("[OPTION]... RULE_FILE [FILE]...", "[OPTION]... -e RULE [FILE]..."),
        """
      [PARTITION field, ...] PATTERN ( ... ) [WITHIN n ON field]
      DEFINE name AS (predicate) ...

    The exit status is 0 with a match, 1 with none, and 2 after an error.
    """,
        List.of(new Operand("RULE_FILE", "holds one rule, of the form above")),
        List.of(Group.of("Events", values()), Group.of("Rows", RowOption.values())),
        """
    # Three failed logins and then a success, for one user, within a minute
    registor events logins.rule logins.csv
    # The rows of each two failures in a row
    registor events --rows -e "PARTITION user PATTERN (F F) \\
        DEFINE F AS (result = 'failure')" logins.csv
    """);
  }
}
