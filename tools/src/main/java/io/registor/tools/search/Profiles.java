package io.registor.tools.search;

import io.registor.device.profile.Profile;
import io.registor.engine.plugin.Plugins;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Folder;
import java.util.List;

/** Profiles, for the commands that need one without opening a drive. */
public final class Profiles {
  private Profiles() {}

  public static Profile load(String name, List<String> changes, Folder folder)
      throws CommandException {
    return load(name, changes, folder, Plugins.NONE);
  }

  /** With the keys of these plug-ins too. */
  public static Profile load(String name, List<String> changes, Folder folder, Plugins plugins)
      throws CommandException {
    try {
      return Profile.of(name, folder.path(), changes, plugins);
    } catch (IllegalArgumentException e) {
      throw new CommandException(String.valueOf(e.getMessage()), e);
    }
  }
}
