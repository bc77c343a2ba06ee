package io.registor.tools;

import io.registor.tools.bench.BenchCommand;
import io.registor.tools.drive.DriveCommand;
import io.registor.tools.experiment.ExperimentCommand;
import io.registor.tools.files.CatCommand;
import io.registor.tools.files.LayoutCommand;
import io.registor.tools.files.ListCommand;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.OsText;
import io.registor.tools.process.Version;
import io.registor.tools.replay.ReplayCommand;
import io.registor.tools.search.SearchRunner;
import io.registor.tools.serve.ServeCommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** Every command but the {@link Searches}, which {@link Main} runs itself and this only lists. */
@Command(
    name = "registor",
    description = "An emulated SSD that searches next to the flash and returns only the results.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT)
final class RootCommand {
  private RootCommand() {}

  static int run(Invocation invocation, Console console) throws CommandException, IOException {

    CommandLine root = new CommandLine(new RootCommand());
    root.getCommandSpec().version(Version.line());
    StringWriter help = new StringWriter();
    Map<String, SearchRunner> searches = new LinkedHashMap<>();
    for (Searches search : Searches.values()) {
      CommandSpec listed = CommandSpec.create();
      listed.usageMessage().description(search.description);
      root.addSubcommand(search.command, listed);
      searches.put(search.command, search);
    }
    root.addSubcommand(new CompileCommand(invocation, console))
        .addSubcommand(
            new DriveCommand(invocation, console)
                .commandLine()
                .addSubcommand(new ListCommand(invocation, console))
                .addSubcommand(new CatCommand(invocation, console)))
        .addSubcommand(new LayoutCommand(invocation, console))
        .addSubcommand(new ServeCommand(invocation, console))
        .addSubcommand(new ReplayCommand(invocation, console))
        .addSubcommand(new ProfileCommand(invocation, console))
        .addSubcommand(new ExperimentCommand(invocation, console, searches))
        .addSubcommand(new BenchCommand(invocation, console))
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setColorScheme(CommandLine.Help.defaultColorScheme(Ansi.OFF))
        .setOut(new PrintWriter(help));
    try {
      ParseResult parsed = root.parseArgs(invocation.arguments().toArray(new String[0]));
      if (CommandLine.executeHelpRequest(parsed) != null) {
        console.out().write(OsText.encode(help.toString()));
        return ExitStatus.SUCCESS;
      }
      if (!parsed.hasSubcommand()) {
        throw new CommandException("usage: registor COMMAND [ARGUMENT]...; try --help");
      }
      return new CommandLine.RunLast().execute(parsed);
    } catch (ParameterException e) {
      throw new CommandException(
          String.valueOf(e.getMessage()).replace("Error: ", "") + "; try --help", e);
    } catch (ExecutionException e) {
      switch (e.getCause()) {
        case CommandException cause -> throw cause;
        case IOException cause -> throw cause;
        case RuntimeException cause -> throw cause;
        case null, default -> throw e;
      }
    }
  }
}
