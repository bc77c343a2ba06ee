package io.registor.tools.options;

import java.util.ArrayList;
import java.util.List;

/**
 * All that is said of one command. Its help, man page, completion and listing are made from this.
 *
 * @param name with its parents, as in {@code registor drive put}
 * @param usages the forms of its arguments, without the name
 * @param description paragraphs, in which an indented line is shown as it is; may be empty
 * @param examples a shell script, in which a comment comes before each example
 */
public record Manual(
    String name,
    String summary,
    List<String> usages,
    String description,
    List<Operand> operands,
    List<Group> groups,
    String examples,
    List<Manual> commands) {

  /** An argument that is no option. The {@code words} are those that it may be, if they are few. */
  public record Operand(String label, String help, List<String> words) {
    public Operand(String label, String help) {
      this(label, help, List.of());
    }
  }

  /** Options under one heading. */
  public record Group(String heading, List<? extends Option> options) {
    public static Group of(String heading, Option[] table) {
      return new Group(heading, List.of(table));
    }

    /** The rows of the {@code table} from {@code first} to {@code last}, both included. */
    public static Group of(String heading, Option[] table, Option first, Option last) {
      List<Option> rows = List.of(table);
      return new Group(heading, rows.subList(rows.indexOf(first), rows.indexOf(last) + 1));
    }
  }

  /** The last word of its name. */
  public String word() {
    return name.substring(name.lastIndexOf(' ') + 1);
  }

  public List<Option> options() {
    List<Option> options = new ArrayList<>();
    for (Group group : groups) {
      options.addAll(group.options());
    }
    return options;
  }

  /** This and all the commands below it, each parent before its children. */
  public List<Manual> tree() {
    List<Manual> tree = new ArrayList<>(List.of(this));
    for (Manual command : commands) {
      tree.addAll(command.tree());
    }
    return tree;
  }
}
