package io.registor.tools.files;

import io.registor.host.DriveException;
import io.registor.host.internal.Failures;
import io.registor.host.internal.Session;
import io.registor.host.internal.files.FileTree;
import io.registor.host.internal.transport.KernelTransport;
import io.registor.layout.FileExtent;
import io.registor.layout.linux.BlockDevice;
import io.registor.layout.linux.MountedFile;
import io.registor.tools.manual.Examples;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.OsText;
import io.registor.tools.process.Output;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code registor layout}: prints a file's extents. */
@Command(name = "layout", description = "Print where a file's bytes lie.")
@Examples(
    """
    # A local file, and one inside a stored drive
    registor layout app.log
    registor layout --drive ../disk /app.log
    """)
public final class LayoutCommand implements Callable<Integer> {
  private static final int COLUMN_WIDTH = 15;

  private final Invocation invocation;
  private final Output out;

  @Option(
      names = "--drive",
      paramLabel = "WHERE",
      description =
          "The drive that FILE is inside: a stored drive, an image, nvme-tcp://HOST:PORT or kernel.")
  private String where = "";

  @Option(names = "--json", description = "Print one JSON object for each extent.")
  private boolean json;

  @Parameters(paramLabel = "FILE", description = "A local file, or one inside the drive.")
  private String name = "";

  public LayoutCommand(Invocation invocation, Console console) {
    this.invocation = invocation;
    this.out = console.out();
  }

  @Override
  public Integer call() throws CommandException, DriveException {
    List<FileExtent> extents =
        where.isEmpty() || KernelTransport.isNamedBy(where) ? mounted() : inside();
    if (!json) {
      out.line("        logical        physical          length");
    }
    for (FileExtent extent : extents) {
      if (json) {
        printObject(extent);
      } else {
        printRow(extent);
      }
    }
    return ExitStatus.SUCCESS;
  }

  private List<FileExtent> inside() throws CommandException, DriveException {
    try (Session session = Drives.open(where, invocation)) {
      FileTree tree = session.files(session.blocks());
      try {
        return tree.find(OsText.encode(name)).extents();
      } catch (IOException e) {
        throw named(e);
      }
    }
  }

  /** With {@code kernel}, addresses count from the start of the disk and not of the partition. */
  private List<FileExtent> mounted() throws CommandException {
    try (MountedFile file = new MountedFile(invocation.folder().resolve(name))) {
      if (!file.attributes().isRegularFile()) {
        throw new IOException(
            file.attributes().isDirectory() ? "Is a directory" : "not a regular file");
      }
      List<FileExtent> extents = file.extents(Long.MAX_VALUE, true);
      if (!where.isEmpty()) {
        BlockDevice device = file.device();
        if (device == null) {
          throw new IOException("its file system is not directly on a disk");
        }
        extents.replaceAll(extent -> extent.shifted(device.startBytes()));
      }
      return extents;
    } catch (IOException e) {
      throw named(e);
    }
  }

  private CommandException named(IOException failure) {
    return new CommandException(name + ": " + Failures.reason(failure), failure);
  }

  private void printObject(FileExtent extent) {
    out.line(
        "{\"logical\":"
            + extent.logical()
            + ",\"physical\":"
            + extent.physical()
            + ",\"length\":"
            + extent.length()
            + ",\"kind\":\""
            + kindOf(extent)
            + "\"}");
  }

  private void printRow(FileExtent extent) {
    out.number(extent.logical(), COLUMN_WIDTH);
    out.write(' ');
    out.number(extent.physical(), COLUMN_WIDTH);
    out.write(' ');
    out.number(extent.length(), COLUMN_WIDTH);
    out.line(extent.kind() == FileExtent.Kind.DATA ? "" : "  " + kindOf(extent));
  }

  private static String kindOf(FileExtent extent) {
    return extent.kind().name().toLowerCase(Locale.ROOT);
  }
}
