package io.registor.tools.drive;

import io.registor.device.profile.Presets;
import io.registor.device.profile.Profile;
import io.registor.device.store.DamageException;
import io.registor.device.store.StoredDrive;
import io.registor.tools.manual.Examples;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.Output;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code registor drive check}. */
@Command(
    name = "check",
    description = {
      "Check a stored drive's description and store.",
      "For its file system, run e2fsck on DIR/image."
    })
@Examples(
    """
    # Look for damage, and mend it
    registor drive check ../disk
    registor drive check --repair ../disk
    """)
final class CheckCommand implements Callable<Integer> {
  private final Invocation invocation;
  private final Output out;

  @Parameters(paramLabel = "DIR", description = "The drive's folder.")
  private String name = "";

  @Option(
      names = "--repair",
      description = "Rebuild what is damaged from the image, which is not changed.")
  private boolean repair;

  CheckCommand(Invocation invocation, Console console) {
    this.invocation = invocation;
    this.out = console.out();
  }

  @Override
  public Integer call() throws CommandException {
    try {
      Path folder = invocation.folder().resolve(name);
      try {
        audit(folder);
      } catch (DamageException e) {
        if (!repair) {
          throw e;
        }
        StoredDrive.repair(folder, Profile.of(Presets.DEFAULT, List.of()));
        out.line(name + ": " + e.finding());
        out.line(name + ": rebuilt from the image; wear and counters start again");
        audit(folder);
      }
    } catch (IOException e) {
      throw DriveCommand.failure(name, e);
    } catch (IllegalArgumentException e) {
      throw new CommandException(name + ": " + e.getMessage(), e);
    }
    out.line(name + ": ok");
    return ExitStatus.SUCCESS;
  }

  private static void audit(Path folder) throws IOException {
    try (StoredDrive drive = StoredDrive.open(folder, false)) {
      drive.audit();
    }
  }
}
