package io.registor.tools;

import io.registor.tools.bench.BenchCommand;
import io.registor.tools.drive.DriveCommand;
import io.registor.tools.experiment.ExperimentCommand;
import io.registor.tools.files.CatCommand;
import io.registor.tools.files.LayoutCommand;
import io.registor.tools.files.ListCommand;
import io.registor.tools.manual.Examples;
import io.registor.tools.manual.PicocliManual;
import io.registor.tools.options.HelpText;
import io.registor.tools.options.Manual;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.Streams;
import io.registor.tools.process.Version;
import io.registor.tools.replay.ReplayCommand;
import io.registor.tools.search.SearchRunner;
import io.registor.tools.serve.ServeCommand;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Every command but the {@link Searches}, which {@link Main} runs itself and this only lists. */
@Command(
    name = "registor",
    customSynopsis = {"COMMAND [ARGUMENT]...", "help [COMMAND]..."},
    description = {
      "An emulated SSD that searches next to the flash and returns only the results.",
      "A search exits with 0 if it has results and with 1 if it has none. Any failure is one line"
          + " on standard error, and status 2.",
      "",
      "JAVA_HOME is the first place to look for a JDK 25, and REGISTOR_JAVA_OPTS holds more flags"
          + " for the JVM, such as -Xmx8g."
    })
@Examples(
    """
    # Search a log inside the drive, and see how little crossed the link
    registor grep -En --stats 'ERROR [0-9]+' app.log
    # The options and examples of one command
    registor help drive create
    """)
final class RootCommand {
  private RootCommand() {}

  /** The manual of the whole command line. */
  static Manual manual() {
    return PicocliManual.of(idle().getCommandSpec());
  }

  /** The commands, to be looked at and not run. */
  static CommandLine idle() {
    Streams none =
        Streams.of(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            OutputStream.nullOutputStream());
    Invocation idle = Invocation.of(List.of(), none, Path.of(""), Map.of());
    return commandLine(idle, new Console("registor", none));
  }

  private static CommandLine commandLine(Invocation invocation, Console console) {
    CommandLine root = new CommandLine(new RootCommand());
    Map<String, SearchRunner> searches = new LinkedHashMap<>();
    for (Searches search : Searches.values()) {
      root.addSubcommand(search.command, CommandSpec.wrapWithoutInspection(search.manual()));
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
        .setCaseInsensitiveEnumValuesAllowed(true);
    addInformation(root);
    return root;
  }

  private static void addInformation(CommandLine command) {
    command
        .getCommandSpec()
        .addOption(
            OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Print the version.")
                .build())
        .addOption(
            OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Print this help.")
                .build());
    command.getSubcommands().values().forEach(RootCommand::addInformation);
  }

  /** The help or the version, if that is what the arguments ask for. */
  private static @Nullable String information(ParseResult parsed) {
    List<CommandLine> commands = parsed.asCommandLineList();
    if (commands.stream().anyMatch(CommandLine::isVersionHelpRequested)) {
      return Version.line();
    }
    return commands.stream().anyMatch(CommandLine::isUsageHelpRequested)
        ? HelpText.of(PicocliManual.of(commands.getLast().getCommandSpec()))
        : null;
  }

  private static CommandLine named(CommandLine root, List<String> words) throws CommandException {
    CommandLine command = root;
    for (String word : words) {
      command = command.getSubcommands().get(word);
      if (command == null) {
        throw noCommand(String.join(" ", words));
      }
    }
    return command;
  }

  private static CommandException noCommand(String words) {
    return new CommandException("there is no command '" + words + "'; try --help");
  }

  static int run(Invocation invocation, Console console) throws CommandException, IOException {
    CommandLine root = commandLine(invocation, console);
    List<String> arguments = invocation.arguments();
    if (!arguments.isEmpty() && arguments.getFirst().equals("help")) {
      List<String> words =
          arguments.stream().skip(1).filter(word -> !word.startsWith("-")).toList();
      console.out().line(HelpText.of(PicocliManual.of(named(root, words).getCommandSpec())));
      return ExitStatus.SUCCESS;
    }
    try {
      ParseResult parsed = root.parseArgs(arguments.toArray(new String[0]));
      String information = information(parsed);
      if (information != null) {
        console.out().line(information);
        return ExitStatus.SUCCESS;
      }
      if (!parsed.hasSubcommand()) {
        throw new CommandException("usage: registor COMMAND [ARGUMENT]...; try --help");
      }
      return new CommandLine.RunLast().execute(parsed);
    } catch (ParameterException e) {
      CommandSpec command = e.getCommandLine().getCommandSpec();
      if (e instanceof CommandLine.UnmatchedArgumentException unmatched
          && !unmatched.isUnknownOption()
          && !unmatched.getUnmatched().isEmpty()
          && !command.subcommands().isEmpty()) {
        String words = command.qualifiedName() + " " + unmatched.getUnmatched().getFirst();
        throw noCommand(words.substring(words.indexOf(' ') + 1));
      }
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
