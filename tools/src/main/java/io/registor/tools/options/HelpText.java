package io.registor.tools.options;

import io.registor.tools.options.Manual.Group;
import io.registor.tools.options.Manual.Operand;

/** Lays a {@link Manual} out for {@code --help}. */
public final class HelpText {
  private static final int WIDTH = 80;
  private static final int NAME_COLUMNS = 14;
  private static final int OPTION_COLUMNS = 30;

  private final StringBuilder text = new StringBuilder();

  private HelpText() {}

  /** Its lines, without the last line end. */
  public static String of(Manual manual) {
    HelpText help = new HelpText();
    help.describe(manual);
    help.tabulate(manual);
    help.heading("Examples");
    help.text.append(manual.examples().indent(2));
    return help.text.toString().stripTrailing();
  }

  private void describe(Manual manual) {
    String lead = "Usage: ";
    for (String usage : manual.usages()) {
      text.append(lead).append(manual.name()).append(' ').append(usage).append('\n');
      lead = "   or: ";
    }
    wrap("", manual.summary());
    if (!manual.description().isEmpty()) {
      text.append('\n');
    }
    for (String line : manual.description().lines().toList()) {
      if (line.startsWith(" ")) {
        text.append(line).append('\n');
      } else {
        wrap("", line);
      }
    }
  }

  private void tabulate(Manual manual) {
    if (!manual.commands().isEmpty()) {
      heading("Commands");
    }
    for (Manual command : manual.commands()) {
      row("  " + command.word(), NAME_COLUMNS, command.summary());
    }
    if (!manual.operands().isEmpty()) {
      heading("Operands");
    }
    for (Operand operand : manual.operands()) {
      row("  " + operand.label(), NAME_COLUMNS, operand.help());
    }
    for (Group group : manual.groups()) {
      heading(group.heading());
      for (Option option : group.options()) {
        String indent = option.synopsis().startsWith("--") ? "      " : "  ";
        row(indent + option.synopsis(), OPTION_COLUMNS, option.help());
      }
    }
  }

  private void heading(String heading) {
    text.append('\n').append(heading).append(":\n");
  }

  private void row(String left, int columns, String right) {
    boolean fits = left.length() + 2 <= columns;
    if (!fits) {
      text.append(left).append('\n');
    }
    wrap(fits ? left + " ".repeat(columns - left.length()) : " ".repeat(columns), right);
  }

  /** Later lines are indented as far as the {@code start} is long. */
  private void wrap(String start, String words) {
    String line = start;
    for (String word : words.split(" ", -1)) {
      if (line.length() == start.length()) {
        line += word;
      } else if (line.length() + 1 + word.length() <= WIDTH) {
        line += " " + word;
      } else {
        text.append(line).append('\n');
        line = " ".repeat(start.length()) + word;
      }
    }
    text.append(line).append('\n');
  }
}
