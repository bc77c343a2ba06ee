package io.registor.tools.options;

import io.registor.tools.process.Output;
import java.util.List;

/** Prints a table of options for {@code --help}. */
public final class OptionHelp {
  private static final int HELP_COLUMN = 30;

  private OptionHelp() {}

  public static void print(Output out, String heading, List<? extends Option> options) {
    out.line("");
    out.line(heading);
    for (Option option : options) {
      String left = (option.synopsis().startsWith("--") ? "      " : "  ") + option.synopsis();
      if (left.length() + 2 > HELP_COLUMN) {
        out.line(left);
        left = "";
      }
      out.line(left + " ".repeat(HELP_COLUMN - left.length()) + option.help());
    }
  }
}
