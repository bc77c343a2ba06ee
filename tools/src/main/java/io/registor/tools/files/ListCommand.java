package io.registor.tools.files;

import io.registor.host.DriveException;
import io.registor.host.internal.Failures;
import io.registor.host.internal.Session;
import io.registor.host.internal.files.DriveFile;
import io.registor.host.internal.files.FileTree;
import io.registor.tools.manual.Examples;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.OsText;
import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.Iterator;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code registor drive ls}: lists a folder inside a drive. */
@Command(name = "ls", description = "List a folder inside a drive.")
@Examples(
    """
    # The root folder, with sizes and times
    registor drive ls -l ../disk
    """)
public final class ListCommand implements Callable<Integer> {
  private static final int SIZE_WIDTH = 14;

  private final Invocation invocation;
  private final Console console;

  @Option(
      names = {"-l", "--long"},
      description = "Also print types, sizes, times and the targets of links.")
  private boolean detailed;

  @Parameters(index = "0", paramLabel = "WHERE", description = Drives.HELP)
  private String where = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "PATH",
      description = "A folder or a file; the root by default.")
  private String path = "/";

  public ListCommand(Invocation invocation, Console console) {
    this.invocation = invocation;
    this.console = console;
  }

  @Override
  public Integer call() throws CommandException, DriveException {
    try (Session session = Drives.open(where, invocation)) {
      FileTree tree = session.files(session.blocks());
      try {
        DriveFile file = tree.find(OsText.encode(path));
        if (file.isDirectory()) {
          return list(file);
        }
        console.out().line(detailed ? describe(file, path) : path);
        return ExitStatus.SUCCESS;
      } catch (IOException e) {
        throw new CommandException(path + ": " + Failures.reason(e), e);
      }
    }
  }

  private int list(DriveFile folder) throws IOException {
    int status = ExitStatus.SUCCESS;
    for (Iterator<DriveFile.Entry> entries = folder.entries(); entries.hasNext(); ) {
      DriveFile.Entry entry = entries.next();
      String name = OsText.decode(entry.name());
      try {
        console.out().line(detailed ? describe(entry.file(false), name) : name);
      } catch (IOException e) {
        console.complain(name + ": " + Failures.reason(e));
        status = ExitStatus.ERROR;
      }
    }
    return status;
  }

  private static String describe(DriveFile file, String name) throws IOException {
    char type = file.isDirectory() ? 'd' : file.isSymbolicLink() ? 'l' : file.isOther() ? '?' : '-';
    String size = Long.toString(file.size());
    return type
        + " ".repeat(Math.max(1, SIZE_WIDTH - size.length()))
        + size
        + " "
        + file.lastModifiedTime().toInstant().truncatedTo(ChronoUnit.SECONDS)
        + " "
        + name
        + (file.isSymbolicLink() ? " -> " + OsText.decode(file.target()) : "");
  }
}
