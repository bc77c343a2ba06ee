package io.registor.tools.run;

import io.registor.engine.plugin.Declaration;
import io.registor.engine.plugin.Plugins;
import io.registor.engine.plugin.Values;
import io.registor.host.Stats;
import io.registor.protocol.plugin.PluginProgram;
import io.registor.tools.inputs.Selection;
import io.registor.tools.options.InfoRequest;
import io.registor.tools.options.Option;
import io.registor.tools.options.OptionParser;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Invocation;
import io.registor.tools.search.SearchLoop;
import io.registor.tools.search.SearchRunner;
import io.registor.tools.search.SearchSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** {@code registor run}: has a plug-in engine search the inputs, and prints its results. */
public final class RunCommand implements OptionParser.Handler {
  private final SearchSettings search;
  private final List<String> folders = new ArrayList<>();
  private final Map<String, String> engineArguments = new HashMap<>();
  private List<String> operands = List.of();
  private boolean safeCsv;
  private @Nullable String help;

  private RunCommand(List<String> arguments, Invocation invocation) throws CommandException {
    search = new SearchSettings(invocation);
    try {
      operands = new OptionParser(RunOption.manual()).parse(arguments, true, this);
    } catch (InfoRequest request) {
      if (!request.isForHelp()) {
        throw request;
      }
      help = request.getMessage();
    }
  }

  /** The command as a {@link SearchRunner}. */
  public static int run(
      List<String> arguments,
      Invocation invocation,
      Console console,
      @Nullable Consumer<Stats> observer)
      throws CommandException, IOException {
    RunCommand command = new RunCommand(arguments, invocation);
    command.search.observe(observer);
    try (Plugins plugins = PluginFolders.load(command.folders, invocation.folder())) {
      if (command.help == null) {
        return command.execute(plugins, invocation, console);
      }
      console.out().line(command.help);
      for (Declaration engine : plugins.engines()) {
        EngineHelp.print(engine, console.out());
      }
      return ExitStatus.SUCCESS;
    }
  }

  /** The folders that these arguments give to {@code --plugins}. */
  public static List<String> foldersIn(List<String> arguments, Invocation invocation)
      throws CommandException {
    return new RunCommand(arguments, invocation).folders;
  }

  @Override
  public void accept(Option option, String value) throws CommandException {
    if (search.accept(option, value)) {
      return;
    }
    switch ((RunOption) option) {
      case PLUGINS -> folders.add(value);
      case ARG -> addArgument(value);
      case SAFE_CSV -> safeCsv = true;
      case WITH_FILENAME -> search.inputs().names = Selection.Names.ALWAYS;
      case NO_FILENAME -> search.inputs().names = Selection.Names.NEVER;
    }
  }

  /** As with {@code --set}, the last value of a key wins. */
  private void addArgument(String pair) throws CommandException {
    int equals = pair.indexOf('=');
    if (equals < 1) {
      throw new CommandException("--arg takes KEY=VALUE, not '" + pair + "'");
    }
    engineArguments.put(pair.substring(0, equals), pair.substring(equals + 1));
  }

  private int execute(Plugins plugins, Invocation invocation, Console console)
      throws CommandException, IOException {
    if (operands.isEmpty()) {
      throw new CommandException("run needs an engine's name; try --help");
    }
    PluginProgram program;
    try {
      program = new PluginProgram(operands.getFirst(), engineArguments);
      // The drive would refuse the same, but only once an input had come.
      if (!search.usesDaemon()) {
        Values.check(plugins.named(program.engine()), program.arguments());
      }
    } catch (IllegalArgumentException e) {
      throw new CommandException(String.valueOf(e.getMessage()), e);
    }
    search.use(plugins);
    search.inputs().files = operands.subList(1, operands.size());
    RunPrinter printer = new RunPrinter(console.out(), search.json(), safeCsv);
    return SearchLoop.run(search, program.toImage(), printer, invocation, console);
  }
}
