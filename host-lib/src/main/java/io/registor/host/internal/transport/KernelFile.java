package io.registor.host.internal.transport;

import io.registor.host.internal.Failures;
import io.registor.layout.FileExtent;
import io.registor.layout.LayoutException;
import io.registor.layout.linux.BlockDevice;
import io.registor.layout.linux.MountedFile;
import io.registor.protocol.vendor.ByteRange;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;

/** A mounted file under a search. It is held open, so that deleting it frees no block. */
final class KernelFile implements StoredFile.Guard {
  private final MountedFile file;
  private final long sizeBytes;
  private final long startBytes;
  private final List<ByteRange> ranges;

  private KernelFile(MountedFile file, String disk) throws IOException {
    this.file = file;
    BasicFileAttributes attributes = file.attributes();
    BlockDevice device = file.device();
    if (!attributes.isRegularFile() || device == null || !device.disk().equals(disk)) {
      throw new NotInDriveException("the file's file system is not directly on /dev/" + disk);
    }
    List<String> options = device.ext4Options();
    if (options.isEmpty()) {
      throw new NotInDriveException("the file's file system is not ext4");
    }
    String obstacle =
        options.contains("data=journal")
            ? "the file's data may be in the journal"
            : file.obstacle();
    if (obstacle != null) {
      throw new NotInDriveException(obstacle);
    }
    sizeBytes = attributes.size();
    startBytes = device.startBytes();
    ranges = map(true);
  }

  static StoredFile locate(Path path, String disk) throws IOException {
    MountedFile file = new MountedFile(path);
    try {
      KernelFile located = new KernelFile(file, disk);
      return new StoredFile(located.ranges, file::close, located);
    } catch (IOException e) {
      file.close();
      throw e instanceof LayoutException ? new NotInDriveException(Failures.reason(e)) : e;
    }
  }

  @Override
  public boolean holds() throws IOException {
    try {
      // The size comes last: a truncation lowers it before it frees anything.
      return map(false).equals(ranges) && file.attributes().size() >= sizeBytes;
    } catch (NotInDriveException e) {
      return false;
    }
  }

  private List<ByteRange> map(boolean sync) throws IOException {
    List<FileExtent> extents = new ArrayList<>();
    for (FileExtent extent : file.extents(sizeBytes, sync)) {
      switch (extent.kind()) {
        case DATA, UNWRITTEN -> extents.add(extent.shifted(startBytes));
        // An inode reaches its block only some time after the journal has it.
        case INLINE -> throw new NotInDriveException("the file's data is inline, in its inode");
        case OPAQUE ->
            throw new NotInDriveException("some of the file has no place in the drive yet");
      }
    }
    return StoredFile.rangesOf(extents, sizeBytes);
  }
}
