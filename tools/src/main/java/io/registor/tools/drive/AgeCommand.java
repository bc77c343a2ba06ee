package io.registor.tools.drive;

import io.registor.device.store.StoredDrive;
import io.registor.tools.manual.Examples;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Invocation;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code registor drive age}. */
@Command(
    name = "age",
    description = {
      "Put the flash in the state that long random writing leaves.",
      "The data is not changed."
    })
@Examples(
    """
    # Age a drive, and see its state
    registor drive age ../disk
    registor drive info ../disk
    """)
final class AgeCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Parameters(paramLabel = "DIR", description = "The drive's folder.")
  private String name = "";

  AgeCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws CommandException {
    try (StoredDrive drive = StoredDrive.open(invocation.folder().resolve(name), true)) {
      drive.ftl().age();
    } catch (IOException e) {
      throw DriveCommand.failure(name, e);
    }
    return ExitStatus.SUCCESS;
  }
}
