package io.registor.tools.run;

import io.registor.tools.options.Manual;
import io.registor.tools.options.Manual.Group;
import io.registor.tools.options.Manual.Operand;
import io.registor.tools.options.Option;
import io.registor.tools.rows.RowOption;
import io.registor.tools.search.SearchManual;
import java.util.List;

/** The options of {@code run}, in the order of its help. */
public enum RunOption implements Option {
  PLUGINS("--plugins=DIR", "load the engines in this folder's jars; may be repeated"),
  ARG("--arg=KEY=VALUE", "give the engine an argument"),
  SAFE_CSV(RowOption.SAFE_CSV.synopsis(), RowOption.SAFE_CSV.help()),
  WITH_FILENAME("-H, --with-filename", "start each result with its file's name"),
  NO_FILENAME("-h, --no-filename", "never do so");

  private final String synopsis;
  private final String help;

  RunOption(String synopsis, String help) {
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
        "run",
        "Run a plug-in engine over files, and print its results as CSV.",
        List.of("ENGINE [--arg KEY=VALUE]... [OPTION]... [FILE]..."),
        """
    A daemon has the engines of serve --plugins, and its clients need none. With --plugins, --help also shows what those engines take.

    The exit status is 0 with a result, 1 with none, and 2 after an error.
    """,
        List.of(new Operand("ENGINE", "the name of an engine")),
        List.of(
            Group.of("The engine", values(), PLUGINS, ARG),
            Group.of("Output", values(), SAFE_CSV, NO_FILENAME)),
        """
    # The engines in a folder of jars, and one of them on a file
    registor run --plugins plugins --help
    registor run histogram --plugins plugins app.log
    # An engine that a daemon has
    registor run histogram --drive nvme-tcp://127.0.0.1:4420 /app.log
    """);
  }
}
