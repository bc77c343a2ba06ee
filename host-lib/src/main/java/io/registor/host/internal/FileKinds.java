package io.registor.host.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/** Tells files that are blocks of a known size from those that can only be read to their end. */
final class FileKinds {
  private FileKinds() {}

  /** The attributes of anything but a directory, read unless they are {@code known}. */
  static BasicFileAttributes stat(Path path, @Nullable BasicFileAttributes known)
      throws IOException {
    BasicFileAttributes attributes =
        known != null ? known : Files.readAttributes(path, BasicFileAttributes.class);
    if (attributes.isDirectory()) {
      throw new FileSystemException(path.toString(), null, "Is a directory");
    }
    return attributes;
  }

  /** Returns null if the drive can search the file. */
  static @Nullable String whyNotInDrive(Path path, BasicFileAttributes attributes)
      throws IOException {
    if (!attributes.isRegularFile()) {
      return "a FIFO or device has no blocks in the drive";
    }
    long size = attributes.size();
    return isSuspect(size) && !endsAt(path, size) ? "the file's size cannot be trusted" : null;
  }

  /** Whatever they hold, files in /proc claim no bytes, and those in /sys a page of memory. */
  private static boolean isSuspect(long size) {
    return size == 0 || size == 4096 || size == 16_384 || size == 65_536;
  }

  private static boolean endsAt(Path path, long size) throws IOException {
    try (FileChannel channel = FileChannel.open(path)) {
      try {
        boolean found = channel.read(ByteBuffer.allocate(1), Math.max(0, size - 1)) > 0;
        return found == (size > 0);
      } catch (IOException e) {
        // It may yet be readable from its start; if not, that read gives the error.
        return false;
      }
    }
  }
}
