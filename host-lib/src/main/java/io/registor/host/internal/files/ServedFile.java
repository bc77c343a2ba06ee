package io.registor.host.internal.files;

import io.registor.host.internal.transport.StoredFile;
import io.registor.layout.FileExtent;
import io.registor.protocol.files.FileEntry;
import io.registor.protocol.vendor.ByteRange;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.attribute.FileTime;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A name in a {@link ServedTree}, as it was when it was listed. */
final class ServedFile implements DriveFile, DriveFile.Entry {
  private final ServedTree tree;
  private final String path;
  private final FileEntry entry;

  /** What a link leads to. */
  private final @Nullable ServedFile target;

  /** Null until a folder has been listed. */
  private @Nullable Map<String, ServedFile> children;

  ServedFile(
      ServedTree tree,
      String path,
      FileEntry entry,
      @Nullable ServedFile target,
      @Nullable Map<String, ServedFile> children) {
    this.tree = tree;
    this.path = path;
    this.entry = entry;
    this.target = target;
    this.children = children;
  }

  ServedFile resolved() throws IOException {
    return target != null ? target.resolved() : file(false);
  }

  /** Null if the folder has not been listed. */
  @Nullable ServedFile child(String name) throws IOException {
    if (!isDirectory()) {
      throw new NotDirectoryException(path);
    }
    if (children != null && !children.containsKey(name)) {
      throw new NoSuchFileException(path + "/" + name);
    }
    return children == null ? null : children.get(name);
  }

  @Override
  public byte[] name() {
    return entry.name();
  }

  @Override
  public ServedFile file(boolean followLinks) throws IOException {
    if (entry.kind() == FileEntry.Kind.UNKNOWN) {
      throw entry.fault().toException(path);
    }
    return followLinks ? resolved() : this;
  }

  @Override
  public Iterator<Entry> entries() throws IOException {
    if (children == null && isDirectory()) {
      ServedFile listed = tree.listed(path);
      listed.checkReadable();
      children = listed.children;
    }
    if (children == null) {
      throw new NotDirectoryException(path);
    }
    return List.<Entry>copyOf(children.values()).iterator();
  }

  @Override
  public byte[] target() {
    return entry.target();
  }

  @Override
  public List<FileExtent> extents() throws IOException {
    return locate().ranges().isEmpty()
        ? List.of()
        : List.of(new FileExtent(0, entry.id(), size(), FileExtent.Kind.DATA));
  }

  /** The drive lets go of it when the view is closed. */
  @Override
  public StoredFile locate() throws IOException {
    checkReadable();
    if (!isRegularFile()) {
      throw new FileSystemException(path, null, Ext4File.IS_A_DIRECTORY);
    }
    return new StoredFile(
        size() == 0 ? List.of() : List.of(new ByteRange(entry.id(), size())), () -> {});
  }

  @Override
  public FileTime lastModifiedTime() {
    return FileTime.from(entry.modifiedMicros(), TimeUnit.MICROSECONDS);
  }

  @Override
  public boolean isRegularFile() {
    return entry.kind() == FileEntry.Kind.FILE;
  }

  @Override
  public boolean isDirectory() {
    return entry.kind() == FileEntry.Kind.FOLDER;
  }

  @Override
  public boolean isSymbolicLink() {
    return target != null;
  }

  @Override
  public long size() {
    return entry.sizeBytes();
  }

  @Override
  public @Nullable Object fileKey() {
    return isDirectory() ? Long.valueOf(entry.id()) : null;
  }

  private void checkReadable() throws IOException {
    if (entry.fault().exists()) {
      throw entry.fault().toException(path);
    }
  }
}
