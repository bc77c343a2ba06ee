package io.registor.tools.search;

import io.registor.tools.inputs.InputOption;
import io.registor.tools.options.InfoOption;
import io.registor.tools.options.Manual;
import io.registor.tools.options.Manual.Group;
import io.registor.tools.options.Manual.Operand;
import java.util.ArrayList;
import java.util.List;

/** Completes the manual of a search with the operand and the options that all searches have. */
public final class SearchManual {
  private static final Operand FILE =
      new Operand(
          "FILE",
          "a file, or with -r a folder; by default standard input, which is also named -, or with"
              + " -r the working folder");

  private SearchManual() {}

  /** The arguments are those of {@link Manual}, but the {@code command} is one word. */
  public static Manual of(
      String command,
      String summary,
      List<String> usages,
      String description,
      List<Operand> ownOperands,
      List<Group> ownGroups,
      String examples) {
    List<Operand> operands = new ArrayList<>(ownOperands);
    operands.add(FILE);
    List<Group> groups = new ArrayList<>(ownGroups);
    groups.add(Group.of("Files", InputOption.values()));
    groups.add(Group.of("The drive", SearchOption.values()));
    groups.add(Group.of("Information", InfoOption.values()));
    return new Manual(
        "registor " + command, summary, usages, description, operands, groups, examples, List.of());
  }
}
