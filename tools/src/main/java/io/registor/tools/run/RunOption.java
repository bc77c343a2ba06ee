package io.registor.tools.run;

import io.registor.tools.inputs.InputOption;
import io.registor.tools.options.Option;
import io.registor.tools.options.OptionHelp;
import io.registor.tools.process.Output;
import io.registor.tools.rows.RowOption;
import io.registor.tools.search.SearchOption;
import java.util.EnumSet;
import java.util.List;

/** The options of {@code run}, in the order of its help. */
enum RunOption implements Option {
  PLUGINS("--plugins=DIR", "load the engines in this folder's jars; may be repeated"),
  ARG("--arg=KEY=VALUE", "give the engine an argument"),
  SAFE_CSV(RowOption.SAFE_CSV.synopsis(), RowOption.SAFE_CSV.help()),
  WITH_FILENAME("-H, --with-filename", "start each result with its file's name"),
  NO_FILENAME("-h, --no-filename", "never do so"),
  HELP("--help", "print this help, and what the engines in DIR take");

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

  static void printHelp(Output out) {
    out.line("Usage: registor run ENGINE [--arg KEY=VALUE]... [OPTION]... [FILE]...");
    out.line(
        "Run a plug-in engine over each FILE, inside the drive, and print its results as CSV.");
    out.line("A daemon has the engines of serve --plugins, and its clients need none.");
    out.line("Without a FILE, read standard input (also named -), or with -r this folder.");
    OptionHelp.print(out, "The engine:", List.copyOf(EnumSet.range(PLUGINS, ARG)));
    OptionHelp.print(out, "Output:", List.copyOf(EnumSet.range(SAFE_CSV, HELP)));
    OptionHelp.print(out, "Files:", List.of(InputOption.values()));
    OptionHelp.print(out, "The drive:", List.of(SearchOption.values()));
    out.line("");
    out.line("The exit status is 0 with a result, 1 with none, and 2 after an error.");
  }
}
