package io.registor.host.internal.files;

import io.registor.host.internal.transport.StoredFile;
import io.registor.layout.FileExtent;
import java.io.IOException;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Iterator;
import java.util.List;

/** A file, folder or link of a {@link FileTree}. */
public interface DriveFile extends BasicFileAttributes {
  /** A name in a folder. What it names is read on demand, so that one bad file fails alone. */
  interface Entry {
    byte[] name();

    DriveFile file(boolean followLinks) throws IOException;
  }

  /** A folder's entries, in the order of their names' bytes. */
  Iterator<Entry> entries() throws IOException;

  /** What a link says. */
  byte[] target() throws IOException;

  /** A regular file's extents in the drive, as its file system has them. */
  List<FileExtent> extents() throws IOException;

  /** A regular file's bytes in the drive, up to {@link #size}. */
  StoredFile locate() throws IOException;

  @Override
  default boolean isOther() {
    return !isRegularFile() && !isDirectory() && !isSymbolicLink();
  }

  @Override
  default FileTime lastAccessTime() {
    return lastModifiedTime();
  }

  @Override
  default FileTime creationTime() {
    return lastModifiedTime();
  }
}
