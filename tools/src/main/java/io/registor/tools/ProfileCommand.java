package io.registor.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.device.profile.Presets;
import io.registor.engine.plugin.Plugins;
import io.registor.tools.manual.Examples;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.Output;
import io.registor.tools.run.PluginFolders;
import io.registor.tools.search.Profiles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code registor profile}: prints a profile as a file to edit. */
@Command(name = "profile", description = "Print a profile as TOML, to edit and give to --profile.")
@Examples(
    """
    # The paper's drive with twice the matching units, and a search on it
    registor profile paper --set engine.remus=32 > mine.toml
    registor grep -c --profile mine.toml --stats ERROR app.log
    """)
final class ProfileCommand implements Callable<Integer> {
  private final Invocation invocation;
  private final Output out;

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Change a value first.")
  private List<String> changes = new ArrayList<>();

  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      description = "Add the keys of the engines in this folder's jars.")
  private List<String> pluginFolders = new ArrayList<>();

  @Parameters(
      arity = "0..1",
      paramLabel = "NAME|FILE",
      description = "default, paper, mqsim, 970pro or a TOML file.")
  private String name = Presets.DEFAULT;

  ProfileCommand(Invocation invocation, Console console) {
    this.invocation = invocation;
    this.out = console.out();
  }

  @Override
  public Integer call() throws CommandException {
    try (Plugins plugins = PluginFolders.load(pluginFolders, invocation.folder())) {
      out.write(
          Profiles.load(name, changes, invocation.folder(), plugins).toToml().getBytes(UTF_8));
    }
    return ExitStatus.SUCCESS;
  }
}
