package io.registor.tools.manual;

import io.registor.tools.options.Manual;
import io.registor.tools.options.Option;
import java.util.stream.Collectors;

/** Writes completion for fish. */
public final class FishCompletion {

  private FishCompletion() {}

  public static String of(Manual root) {
    String names =
        root.tree().stream().map(each -> quote(each.name())).collect(Collectors.joining(" "));
    StringBuilder script = new StringBuilder(head(names));
    for (Manual command : root.tree()) {
      String start = "complete -c registor -n " + quote("__registor_in " + command.name());
      script.append('\n');
      for (Manual child : command.commands()) {
        script.append(start + " -a " + child.word() + " -d " + quote(child.summary()) + "\n");
      }
      if (command.commands().isEmpty()) {
        script.append(start + offer(Value.after(command)) + "\n");
      }
      for (Option option : command.options()) {
        if (!option.synopsis().equals(Option.DIGITS)) {
          script.append(start + flags(option) + " -d " + quote(option.help()) + "\n");
        }
      }
    }
    return script.toString();
  }

  private static String head(String names) {
    return """
      # Completion for registor, made from the definition of its options.

      # Whether the command that is being typed is the one that the arguments name.
      function __registor_in
          set -l name registor
          for word in (commandline -opc)[2..-1]
              contains -- "$name $word" %s
              and set name "$name $word"
          end
          test "$name" = "$argv"
      end

      complete -c registor -f
      """
        .formatted(names);
  }

  private static String flags(Option option) {
    StringBuilder flags = new StringBuilder();
    for (String spelling : option.spellings()) {
      boolean isLong = spelling.startsWith("--");
      flags.append(isLong ? " -l " + spelling.substring(2) : " -s " + spelling.substring(1));
    }
    flags.append(option.needsValue() ? " -r" : "");
    return flags + (option.label().isEmpty() ? "" : offer(Value.of(option.label())));
  }

  private static String offer(Value value) {
    String words =
        value.wordList()
            + (value.kind() == Value.Kind.FOLDER ? " (__fish_complete_directories)" : "");
    return (value.kind() == Value.Kind.FILE ? " -F" : " -f")
        + (words.isEmpty() ? "" : " -a " + quote(words.strip()));
  }

  private static String quote(String text) {
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
  }
}
