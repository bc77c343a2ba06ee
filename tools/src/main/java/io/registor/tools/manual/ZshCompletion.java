package io.registor.tools.manual;

import io.registor.tools.options.Manual;
import io.registor.tools.options.Option;
import java.util.StringJoiner;

/** Writes completion for zsh: a function for each command, which calls {@code _arguments}. */
public final class ZshCompletion {

  private ZshCompletion() {}

  public static String of(Manual root) {
    StringBuilder script =
        new StringBuilder("#compdef registor\n# Made from the definition of its options.\n\n");
    for (Manual command : root.tree()) {
      String function = "_" + command.name().replace(' ', '_');
      if (command.commands().isEmpty()) {
        String operands = quote("*:operand:" + action(Value.after(command)));
        script.append(leaf(function, options(command), operands));
      } else {
        StringJoiner children = new StringJoiner("\n    ", "\n    ", "\n  ");
        command.commands().forEach(each -> children.add(quote(each.word() + ":" + each.summary())));
        script.append(parent(function, options(command), children));
      }
    }
    return script + "_registor \"$@\"\n";
  }

  private static String parent(String function, String options, StringJoiner children) {
    return """
      %1$s() {
        local curcontext=$curcontext state state_descr line
        local -A opt_args
        local -a subcommands=(%3$s)
        _arguments -C %2$s \\
          '1: :{_describe command subcommands}' '*:: :->rest' && return
        [[ $state == rest ]] && (( $+functions[%1$s_$words[1]] )) && %1$s_$words[1]
      }

      """
        .formatted(function, options, children);
  }

  private static String leaf(String function, String options, String operands) {
    return """
      %s() {
        _arguments -s -S %s \\
          %s
      }

      """
        .formatted(function, options, operands);
  }

  private static String options(Manual command) {
    StringJoiner specs = new StringJoiner(" \\\n    ", "\\\n    ", "");
    for (Option option : command.options()) {
      if (!option.synopsis().equals(Option.DIGITS)) {
        option.spellings().forEach(spelling -> specs.add(quote(spec(option, spelling))));
      }
    }
    return specs.toString();
  }

  private static String spec(Option option, String spelling) {
    String help = "[" + escape(option.help()) + "]";
    if (option.label().isEmpty()) {
      return "*" + spelling + help;
    }
    String value = ":" + escape(option.label()) + ":" + action(Value.of(option.label()));
    return option.needsValue()
        ? "*" + spelling + (spelling.startsWith("--") ? "=" : "+") + help + value
        : "*" + spelling + "=-" + help + ":" + value;
  }

  private static String action(Value value) {
    String names =
        switch (value.kind()) {
          case FILE -> "_files";
          case FOLDER -> "_files -/";
          case NOTHING, NUMBER, TEXT -> " ";
        };
    if (value.words().isEmpty()) {
      return names;
    }
    return names.isBlank()
        ? "(" + value.wordList() + ")"
        : "{compadd " + value.wordList() + "; " + names + "}";
  }

  private static String escape(String text) {
    return text.replaceAll("[\\\\\\[\\]:]", "\\\\$0");
  }

  private static String quote(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }
}
