package io.registor.tools.drive;

import io.registor.device.media.Media;
import io.registor.device.store.StoredDrive;
import io.registor.protocol.nvme.LittleEndian;
import io.registor.tools.manual.Examples;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Folder;
import io.registor.tools.process.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code registor drive put}. */
@Command(
    name = "put",
    description = "Copy a file into a stored drive's ext4, replacing one of the same name.")
@Examples(
    """
    # Copy a file in under a new name
    registor drive put ../disk app.log /old/app.1.log
    """)
final class PutCommand implements Callable<Integer> {
  private static final int SUPERBLOCK_OFFSET = 1024;
  private static final int MAGIC_OFFSET = 0x38;
  private static final int MAGIC = 0xef53;
  private static final int INCOMPATIBLE_FEATURES_OFFSET = 0x60;
  private static final int NEEDS_RECOVERY = 4;

  private final Invocation invocation;

  @Parameters(index = "0", paramLabel = "DIR", description = "The drive's folder.")
  private String name = "";

  @Parameters(index = "1", paramLabel = "FILE", description = "The file to copy.")
  private String file = "";

  @Parameters(
      index = "2",
      arity = "0..1",
      paramLabel = "PATH",
      description = "Its path or its folder in the drive; / by default. Missing folders are made.")
  private String target = "/";

  PutCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws CommandException {
    Path source = source();
    try (E2fsprogs debugfs = new E2fsprogs("debugfs", invocation);
        StoredDrive drive = StoredDrive.open(invocation.folder().resolve(name), true)) {
      checkFileSystem(drive.image());
      drive.edit(image -> new Debugfs(debugfs, image).put(source, Folder.nameOf(source), target));
    } catch (IOException e) {
      throw DriveCommand.failure(name, e);
    }
    return ExitStatus.SUCCESS;
  }

  private Path source() throws CommandException {
    try {
      Path source = invocation.folder().resolve(file);
      if (!Files.isRegularFile(source.toRealPath())) {
        throw new CommandException(file + ": not a regular file");
      }
      Files.newInputStream(source).close();
      return source;
    } catch (IOException e) {
      throw DriveCommand.failure(file, e);
    }
  }

  /** debugfs ignores the journal, whose replay would later undo parts of its work. */
  private static void checkFileSystem(Media image) throws IOException {
    byte[] superblock = new byte[INCOMPATIBLE_FEATURES_OFFSET + Integer.BYTES];
    image.read(SUPERBLOCK_OFFSET, superblock, 0, superblock.length);
    if (LittleEndian.getShort(superblock, MAGIC_OFFSET) != MAGIC) {
      throw new IOException(
          "no ext4 file system starts at the drive's first block; 'drive create --from' makes one");
    }
    if ((LittleEndian.getInt(superblock, INCOMPATIBLE_FEATURES_OFFSET) & NEEDS_RECOVERY) != 0) {
      throw new IOException("its journal needs recovery; run e2fsck on the drive's image");
    }
  }
}
