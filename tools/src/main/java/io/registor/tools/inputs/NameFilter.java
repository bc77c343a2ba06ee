package io.registor.tools.inputs;

import io.registor.host.internal.files.Glob;
import io.registor.tools.process.OsText;
import java.util.ArrayList;
import java.util.List;

/**
 * A list of {@code --include} and {@code --exclude} rules. The last that matches a name decides. If
 * none does, the name is kept unless the first rule is an inclusion.
 */
public final class NameFilter {
  private record Rule(Glob glob, boolean includes) {}

  private final boolean utf8;
  private final List<Rule> rules = new ArrayList<>();

  NameFilter(boolean utf8) {
    this.utf8 = utf8;
  }

  public void include(String glob) {
    rules.add(new Rule(new Glob(OsText.characters(glob, utf8), utf8), true));
  }

  public void exclude(String glob) {
    rules.add(new Rule(new Glob(OsText.characters(glob, utf8), utf8), false));
  }

  public void excludeLines(String text) {
    for (String line : text.split("\n", -1)) {
      if (!line.isBlank()) {
        exclude(line.stripTrailing());
      }
    }
  }

  /** A rule may match the whole name, or the part after any of its slashes. */
  boolean keeps(String name) {
    for (int index = rules.size() - 1; index >= 0; index--) {
      Rule rule = rules.get(index);
      if (matchesTail(rule.glob(), OsText.characters(name, utf8))) {
        return rule.includes();
      }
    }
    return rules.isEmpty() || !rules.getFirst().includes();
  }

  private static boolean matchesTail(Glob glob, String name) {
    for (int slash = name.indexOf('/'); slash >= 0; slash = name.indexOf('/', slash + 1)) {
      if (!name.startsWith("/", slash + 1) && glob.matches(name.substring(slash + 1))) {
        return true;
      }
    }
    return glob.matches(name);
  }
}
