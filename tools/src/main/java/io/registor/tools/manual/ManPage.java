package io.registor.tools.manual;

import io.registor.tools.options.Manual;
import io.registor.tools.options.Manual.Group;
import io.registor.tools.options.Manual.Operand;
import io.registor.tools.options.Option;
import io.registor.tools.process.Version;
import java.time.LocalDate;
import java.util.Locale;
import java.util.stream.Collectors;

/** Writes a command's page in the macros of man(7). */
public final class ManPage {
  private final StringBuilder roff = new StringBuilder();

  private ManPage() {}

  /** Such as {@code registor-drive-put}. */
  public static String name(Manual command) {
    return command.name().replace(' ', '-');
  }

  public static String of(Manual command, LocalDate date) {
    ManPage page = new ManPage();
    String title = name(command).toUpperCase(Locale.ROOT);
    page.line(".TH %s 1 %s \"%s\" \"Registor Manual\"".formatted(title, date, Version.line()));
    // An option that is hyphenated at a line's end reads as another.
    page.line(".nh\n.ad l");
    page.describe(command);
    page.tabulate(command);
    page.line(".SH EXAMPLES\nThe files that they search are in");
    page.line(".I share/doc/registor/examples\nunder the prefix of the installation.");
    page.line(".PP\n.EX\n" + escape(command.examples().strip()).replace("\n\n", "\n\\&\n"));
    page.line(".EE\n.SH SEE ALSO");
    if (!command.word().equals(command.name())) {
      page.line(".BR registor (1)\n.PP");
    }
    page.line("The whole manual is in\n.IR share/doc/registor/docs .");
    return page.roff.toString();
  }

  private void describe(Manual command) {
    line(".SH NAME\n" + escape(name(command) + " - " + command.summary()));
    line(".SH SYNOPSIS");
    line(
        command.usages().stream()
            .map(usage -> bold(command.name()) + " " + escape(usage))
            .collect(Collectors.joining("\n.br\n")));
    line(".SH DESCRIPTION\n" + escape(command.summary()));
    for (String paragraph : command.description().split("\n\n", -1)) {
      if (paragraph.startsWith(" ")) {
        line(".PP\n.EX\n" + escape(paragraph.stripTrailing()) + "\n.EE");
      } else if (!paragraph.isEmpty()) {
        line(".PP\n" + escape(paragraph.strip()));
      }
    }
  }

  private void tabulate(Manual command) {
    if (!command.commands().isEmpty()) {
      line(".SH COMMANDS");
    }
    for (Manual child : command.commands()) {
      item(bold(name(child)) + "(1)", child.summary());
    }
    if (!command.operands().isEmpty()) {
      line(".SH OPERANDS");
    }
    for (Operand operand : command.operands()) {
      item(italic(operand.label()), operand.help());
    }
    line(".SH OPTIONS");
    for (Group group : command.groups()) {
      if (command.groups().size() > 1) {
        line(".SS " + group.heading());
      }
      for (Option option : group.options()) {
        String names =
            option.spellings().stream().map(ManPage::bold).collect(Collectors.joining(", "));
        String value = option.label().isEmpty() ? "" : "=" + italic(option.label());
        item(
            names + (option.needsValue() || value.isEmpty() ? value : "[" + value + "]"),
            option.help());
      }
    }
  }

  private void item(String tag, String text) {
    line(".TP\n" + tag + "\n" + escape(text));
  }

  private void line(String line) {
    roff.append(line).append('\n');
  }

  private static String bold(String text) {
    return "\\fB" + escape(text) + "\\fR";
  }

  private static String italic(String text) {
    return "\\fI" + escape(text) + "\\fR";
  }

  /** Keeps ASCII as it is typed, so that an example can be pasted into a shell. */
  private static String escape(String text) {
    return text.replace("\\", "\\e")
        .replace("-", "\\-")
        .replace("'", "\\(aq")
        .replace("`", "\\(ga")
        .replace("^", "\\(ha")
        .replace("~", "\\(ti")
        .replaceAll("(?m)^\\.", "\\\\&.");
  }
}
