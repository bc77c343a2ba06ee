package io.registor.tools.drive;

import io.registor.device.ftl.Geometry;
import io.registor.device.profile.Presets;
import io.registor.device.store.StoredDrive;
import io.registor.tools.manual.Examples;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Invocation;
import io.registor.tools.search.Profiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code registor drive create}. */
@Command(
    name = "create",
    description = "Make a stored drive: blank, or with a folder's files on ext4.")
@Examples(
    """
    # A drive with this folder's files
    registor drive create ../logs --size 64M --from .
    # A blank one, for Linux to format
    registor drive create ../blank --size 8G
    """)
final class CreateCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Parameters(paramLabel = "DIR", description = "A new or empty folder.")
  private String name = "";

  @Option(
      names = "--size",
      required = true,
      paramLabel = "SIZE",
      description = "From 1M to 16T, such as 8G.")
  private String size = "";

  @Option(names = "--from", paramLabel = "FOLDER", description = "Make ext4, holding these files.")
  private @Nullable String source;

  @Option(
      names = "--profile",
      paramLabel = "NAME|FILE",
      description = "Gives the erase blocks and the spare area.")
  private String profile = Presets.DEFAULT;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change one value of the profile.")
  private List<String> changes = new ArrayList<>();

  CreateCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws CommandException {
    Geometry geometry = Sizes.geometry(size, Profiles.load(profile, changes, invocation.folder()));
    try {
      Path folder = invocation.folder().resolve(name.replaceFirst("(?<=[^/])/+$", ""));
      if (source == null) {
        StoredDrive.create(folder, geometry, _ -> {});
      } else {
        Path files = folderOf(source);
        try (E2fsprogs mke2fs = new E2fsprogs("mke2fs", invocation)) {
          StoredDrive.create(folder, geometry, image -> format(mke2fs, image, files));
        }
      }
    } catch (IOException e) {
      throw DriveCommand.failure(name, e);
    }
    return ExitStatus.SUCCESS;
  }

  private Path folderOf(String files) throws CommandException {
    try {
      Path folder = invocation.folder().resolve(files).toRealPath();
      if (!Files.isDirectory(folder)) {
        throw new CommandException(files + ": Not a directory");
      }
      return folder;
    } catch (IOException e) {
      throw DriveCommand.failure(files, e);
    }
  }

  private static void format(E2fsprogs mke2fs, Path image, Path files) throws IOException {
    if (image.toRealPath().startsWith(files)) {
      throw new IOException("a drive cannot lie in the folder that it is made from");
    }
    mke2fs.link("image", image);
    mke2fs.link("files", files);
    // The image is all zeros already, so the journal and the inode tables need no writing.
    E2fsprogs.Outcome outcome =
        mke2fs.run(
            "",
            "-q",
            "-F",
            "-t",
            "ext4",
            "-b",
            "4096",
            "-m",
            "0",
            "-E",
            "lazy_itable_init=1,lazy_journal_init=1",
            "-d",
            "files/.",
            "image");
    if (outcome.status() != 0) {
      String reason =
          outcome.complaints().stream()
              .filter(line -> !line.contains("too small for a journal"))
              .findFirst()
              .orElse("status " + outcome.status());
      throw new IOException(
          reason.contains("Could not allocate")
              ? "the files do not fit; give a larger --size"
              : "mke2fs failed: " + reason);
    }
  }
}
