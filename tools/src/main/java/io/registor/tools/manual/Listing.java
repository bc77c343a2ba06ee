package io.registor.tools.manual;

import io.registor.tools.options.Manual;
import io.registor.tools.options.Manual.Operand;
import io.registor.tools.options.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The command line as it is promised: a line for each usage, operand and option, without prose. */
public final class Listing {
  private Listing() {}

  public static String of(Manual root) {
    StringBuilder text = new StringBuilder();
    for (Manual command : root.tree()) {
      text.append(text.isEmpty() ? "" : "\n");
      for (String usage : command.usages()) {
        text.append(command.name() + " " + usage + "\n");
      }
      for (Operand operand : command.operands()) {
        text.append("  " + operand.label() + "  " + describe(Value.of(operand)) + "\n");
      }
      command.options().stream().map(Listing::line).sorted().forEach(text::append);
    }
    return text.toString();
  }

  private static String line(Option option) {
    String value = option.label().isEmpty() ? "" : "  " + describe(Value.of(option.label()));
    boolean abbreviates = option.abbreviates() && option.synopsis().contains("--");
    return "  " + option.synopsis() + value + (abbreviates ? "  abbreviates" : "") + "\n";
  }

  private static String describe(Value value) {
    List<String> choices = new ArrayList<>(value.words());
    if (value.kind() != Value.Kind.NOTHING) {
      choices.add("<" + value.kind().name().toLowerCase(Locale.ROOT) + ">");
    }
    return "(" + String.join(" ", choices) + ")";
  }
}
