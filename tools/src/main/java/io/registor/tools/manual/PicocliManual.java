package io.registor.tools.manual;

import static java.util.Objects.requireNonNull;

import io.registor.tools.options.Manual;
import io.registor.tools.options.Manual.Group;
import io.registor.tools.options.Manual.Operand;
import io.registor.tools.options.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Reads a {@link Manual} from a Picocli command. The first line of its description is the summary,
 * and a custom synopsis is without the command's name.
 */
public final class PicocliManual {
  private record Row(String synopsis, String help) implements Option {}

  private PicocliManual() {}

  /** A command that wraps a manual has that one. */
  public static Manual of(CommandSpec command) {
    if (command.userObject() instanceof Manual manual) {
      return manual;
    }
    List<String> description = List.of(command.usageMessage().description());
    Examples examples = command.userObject().getClass().getAnnotation(Examples.class);
    return new Manual(
        command.qualifiedName(),
        description.getFirst(),
        usages(command),
        String.join("\n", description.subList(1, description.size())),
        command.positionalParameters().stream().map(PicocliManual::operand).toList(),
        List.of(
            new Group("Options", command.options().stream().map(PicocliManual::option).toList())),
        requireNonNull(examples, command.qualifiedName() + " has no @Examples").value(),
        command.subcommands().values().stream()
            .map(CommandLine::getCommandSpec)
            .map(PicocliManual::of)
            .toList());
  }

  private static List<String> usages(CommandSpec command) {
    String[] custom = command.usageMessage().customSynopsis();
    if (custom.length > 0) {
      return List.of(custom);
    }
    if (!command.subcommands().isEmpty()) {
      return List.of("COMMAND [ARGUMENT]...");
    }
    StringJoiner usage = new StringJoiner(" ").add("[OPTION]...");
    for (OptionSpec option : command.options()) {
      if (option.required() && option.group() == null) {
        usage.add(option.longestName() + "=" + option.paramLabel());
      }
    }
    for (PositionalParamSpec operand : command.positionalParameters()) {
      String label = operand.paramLabel();
      usage.add(
          (operand.arity().min() == 0 ? "[" + label + "]" : label)
              + (operand.isMultiValue() ? "..." : ""));
    }
    return List.of(usage.toString());
  }

  private static Operand operand(PositionalParamSpec operand) {
    List<String> words = new ArrayList<>();
    if (operand.completionCandidates() != null) {
      operand.completionCandidates().forEach(words::add);
    }
    return new Operand(operand.paramLabel(), help(operand), words);
  }

  private static Option option(OptionSpec option) {
    String names = String.join(", ", option.names());
    String more = option.splitRegex().isEmpty() ? "" : option.splitRegex() + "...";
    return new Row(
        option.arity().max() == 0 ? names : names + "=" + option.paramLabel() + more, help(option));
  }

  private static String help(ArgSpec argument) {
    return String.join(" ", argument.description());
  }
}
