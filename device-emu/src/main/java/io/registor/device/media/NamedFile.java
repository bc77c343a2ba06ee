package io.registor.device.media;

import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Set;

/** A file that is opened again by its name, if that still leads to the same one. */
final class NamedFile extends AttachedFile {
  private final Path path;
  private final BasicFileAttributes attributes;

  NamedFile(Path path, BasicFileAttributes attributes) throws IOException {
    this.path = path;
    this.attributes = attributes;
    use(FileChannel.open(path, Set.of()));
  }

  @Override
  protected long sizeBytes() {
    return attributes.size();
  }

  @Override
  protected FileChannel open() throws IOException {
    BasicFileAttributes now = Files.readAttributes(path, BasicFileAttributes.class);
    StatusException.require(new FileKey(now).equals(new FileKey(attributes)), Status.FILE_REPLACED);
    return FileChannel.open(path, Set.of());
  }
}
