package io.registor.tools.manual;

import io.registor.tools.options.Manual;
import io.registor.tools.options.Option;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Writes completion for Bash 3.2 and later, which does not need the bash-completion package. */
public final class BashCompletion {

  private BashCompletion() {}

  public static String of(Manual root) {
    List<Manual> tree = root.tree();
    StringBuilder values = new StringBuilder();
    StringBuilder others = new StringBuilder();
    // Children come first, since a parent's pattern fits their names too.
    for (Manual command : tree.reversed()) {
      StringJoiner names = new StringJoiner(" ");
      for (Option option : command.options()) {
        if (!option.synopsis().equals(Option.DIGITS)) {
          option.spellings().forEach(names::add);
        }
        if (!option.label().isEmpty()) {
          values.append(
              "    %s) %s ;;\n"
                  .formatted(patterns(command, option), offer(Value.of(option.label()))));
        }
      }
      others.append("        '%s -') _registor_offer '%s' ;;\n".formatted(command.name(), names));
      others.append(
          "        '%s '*) %s ;;\n".formatted(command.name(), offer(Value.after(command))));
    }
    String children =
        tree.stream()
            .skip(1)
            .map(command -> "'" + command.name() + "'")
            .collect(Collectors.joining(" | "));
    return script(children, values, others);
  }

  private static String script(String children, StringBuilder values, StringBuilder others) {
    return """
      # Completion for registor, made from the definition of its options.

      # Offers those of the words in $1 that fit, and the names that compgen finds with $2.
      _registor_offer() {
        local found
        while IFS= read -r found; do
          COMPREPLY+=("$found")
        done < <(compgen -W "$1" ${2-} -- "$current")
      }

      _registor() {
        local command=registor word current=$2 option=${COMP_WORDS[COMP_CWORD - 1]}
        COMPREPLY=()
        for word in "${COMP_WORDS[@]:1:COMP_CWORD - 1}"; do
          case "$command $word" in
            %s) command+=" $word" ;;
          esac
        done
        # Bash makes three words of --name=value.
        if [[ ${COMP_WORDS[COMP_CWORD]} == = ]]; then
          option+== current=
        elif [[ $option == = ]]; then
          option=${COMP_WORDS[COMP_CWORD - 2]}=
        fi
        case "$command $option" in
      %s    *)
            case "$command ${current:0:1}" in
      %s      esac
            ;;
        esac
      }

      complete -o filenames -F _registor registor
      """
        .formatted(children, values, others);
  }

  /** The words after which the option's value comes. */
  private static String patterns(Manual command, Option option) {
    StringJoiner patterns = new StringJoiner(" | ");
    for (String spelling : option.spellings()) {
      if (option.needsValue()) {
        patterns.add("'" + command.name() + " " + spelling + "'");
      }
      if (spelling.startsWith("--")) {
        patterns.add("'" + command.name() + " " + spelling + "='");
      }
    }
    return patterns.toString();
  }

  private static String offer(Value value) {
    String names =
        switch (value.kind()) {
          case FILE -> " -f";
          case FOLDER -> " -d";
          case NOTHING, NUMBER, TEXT -> "";
        };
    return "_registor_offer '" + value.wordList() + "'" + names;
  }
}
