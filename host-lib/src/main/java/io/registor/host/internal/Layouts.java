package io.registor.host.internal;

import io.registor.host.DriveException;
import io.registor.host.internal.transport.StoredFile;
import io.registor.host.internal.transport.Transport;
import io.registor.protocol.vendor.ByteRange;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;

/** The files whose layout was asked for, most recent last. An unchanged file keeps its blocks. */
final class Layouts {
  private static final int MAX_FILES = 65_536;

  private final Transport transport;
  private final LinkedHashMap<Object, StoredFile> byVersion = new LinkedHashMap<>();

  Layouts(Transport transport) {
    this.transport = transport;
  }

  List<ByteRange> of(Path path) throws IOException {
    BasicFileAttributes attributes = FileKinds.stat(path, null);
    String obstacle = FileKinds.whyNotInDrive(path, attributes);
    if (obstacle != null) {
      throw new DriveException(path + ": " + obstacle);
    }
    Object version =
        Arrays.asList(
            path.toAbsolutePath(),
            attributes.fileKey(),
            attributes.size(),
            attributes.lastModifiedTime());
    synchronized (this) {
      StoredFile file = byVersion.get(version);
      if (file == null) {
        file = transport.locate(path, attributes);
      }
      if (file.guard() != null) {
        // Its blocks are the file system's to move, so there is nothing to hold on to.
        file.release().run();
        return file.ranges();
      }
      byVersion.putLast(version, file);
      if (byVersion.size() > MAX_FILES) {
        byVersion.pollFirstEntry().getValue().release().run();
      }
      return file.ranges();
    }
  }
}
