package io.registor.tools.drive;

import io.registor.host.internal.Failures;
import io.registor.tools.manual.Examples;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.Invocation;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code registor drive}: the parent of the commands on stored drives. */
@Command(name = "drive", description = "Make, inspect and change stored drives.")
@Examples(
    """
    # Make a drive of a folder's files, and search it
    registor drive create ../disk --size 64M --from .
    registor grep --drive ../disk -c ERROR /app.log
    """)
public final class DriveCommand implements Callable<Integer> {
  private final Invocation invocation;
  private final Console console;

  public DriveCommand(Invocation invocation, Console console) {
    this.invocation = invocation;
    this.console = console;
  }

  /** This command with its subcommands, to which more can be added. */
  public CommandLine commandLine() {
    return new CommandLine(this)
        .addSubcommand(new CreateCommand(invocation))
        .addSubcommand(new InfoCommand(invocation, console))
        .addSubcommand(new CheckCommand(invocation, console))
        .addSubcommand(new PutCommand(invocation))
        .addSubcommand(new AgeCommand(invocation));
  }

  @Override
  public Integer call() throws CommandException {
    throw new CommandException("usage: registor drive COMMAND DIR [ARGUMENT]...; try drive --help");
  }

  static CommandException failure(String name, IOException cause) {
    return new CommandException(name + ": " + Failures.reason(cause), cause);
  }
}
