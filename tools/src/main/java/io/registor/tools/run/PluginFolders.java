package io.registor.tools.run;

import io.registor.engine.plugin.Plugins;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Folder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What {@code --plugins} names. */
public final class PluginFolders {
  private PluginFolders() {}

  public static Plugins load(List<String> names, Folder folder) throws CommandException {
    if (names.contains("")) {
      throw new CommandException("--plugins needs a folder");
    }
    try {
      List<Path> paths = new ArrayList<>();
      for (String name : names) {
        paths.add(Path.of(name));
      }
      return Plugins.load(folder.path(), paths, List.of());
    } catch (IllegalArgumentException e) {
      throw new CommandException(String.valueOf(e.getMessage()), e);
    }
  }
}
