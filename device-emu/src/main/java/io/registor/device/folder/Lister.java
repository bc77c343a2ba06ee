package io.registor.device.folder;

import static java.util.Objects.requireNonNull;

import io.registor.device.media.FileKey;
import io.registor.protocol.files.FileEntry;
import io.registor.protocol.files.FileEntry.Kind;
import io.registor.protocol.files.FileFault;
import io.registor.protocol.files.FileRecords;
import io.registor.protocol.files.PathBytes;
import io.registor.protocol.result.RecordWriter;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Describes paths and what is under them, and attaches the regular files. For one request. */
final class Lister {
  /** Past this, only the folders that were asked for are listed, and none below them. */
  private static final int AHEAD_BYTES = 1 << 20;

  private static final int MAX_DEPTH = 64;
  private static final byte[] NOTHING = {};

  private final FileView view;
  private final Root root;
  private final RecordWriter out;

  Lister(FileView view, Root root, RecordWriter out) {
    this.view = view;
    this.root = root;
    this.out = out;
  }

  void list(byte[] path, long depth) {
    try {
      describe(root.resolve(path), NOTHING, Math.clamp(depth, 0, MAX_DEPTH));
    } catch (IOException e) {
      unknown(NOTHING, e);
    }
  }

  /** Writes nothing if it fails. */
  private void describe(Path file, byte[] name, int depth) throws IOException {
    BasicFileAttributes attributes = Root.stat(file);
    if (attributes.isDirectory()) {
      folder(file, name, attributes, depth);
    } else if (attributes.isSymbolicLink()) {
      link(file, name, attributes);
    } else if (!attributes.isRegularFile()) {
      write(
          Kind.OTHER,
          attributes,
          0,
          FileFault.of(new IOException(ServedFolder.NOT_REGULAR)),
          name,
          NOTHING);
    } else {
      regular(file, name, attributes);
    }
  }

  private void regular(Path path, byte[] name, BasicFileAttributes attributes) throws IOException {
    LogFile file = new LogFile(root, path, attributes, false);
    long address = 0;
    FileFault fault = FileFault.NONE;
    try {
      address = view.attach(file);
    } catch (AccessDeniedException e) {
      fault = FileFault.of(e);
    }
    new FileEntry(Kind.FILE, file.sizeBytes(), micros(attributes), address, fault, name, NOTHING)
        .write(out);
  }

  private void folder(Path folder, byte[] name, BasicFileAttributes attributes, int depth) {
    List<Path> entries = null;
    FileFault fault = FileFault.NONE;
    try {
      entries = depth > 0 && !view.isClosed() ? root.list(folder) : null;
    } catch (IOException e) {
      fault = FileFault.of(e);
    }
    write(Kind.FOLDER, attributes, view.numberOf(new FileKey(attributes)), fault, name, NOTHING);
    if (entries == null) {
      return;
    }
    out.begin(FileRecords.OPEN).end();
    for (Path entry : entries) {
      byte[] entryName = PathBytes.nameOf(entry);
      try {
        describe(entry, entryName, out.size() < AHEAD_BYTES ? depth - 1 : 0);
      } catch (IOException e) {
        unknown(entryName, e);
      }
    }
    out.begin(FileRecords.CLOSE).end();
  }

  private void link(Path link, byte[] name, BasicFileAttributes attributes) throws IOException {
    if (name.length == 0) {
      throw new IOException("changed while it was looked up");
    }
    write(
        Kind.LINK, attributes, 0, FileFault.NONE, name, PathBytes.of(Files.readSymbolicLink(link)));
    try {
      describe(
          root.resolve(requireNonNull(link.getParent()), requireNonNull(link.getFileName())),
          NOTHING,
          0);
    } catch (IOException e) {
      unknown(NOTHING, e);
    }
  }

  private void write(
      Kind kind,
      BasicFileAttributes attributes,
      long id,
      FileFault fault,
      byte[] name,
      byte[] target) {
    new FileEntry(kind, attributes.size(), micros(attributes), id, fault, name, target).write(out);
  }

  private static long micros(BasicFileAttributes attributes) {
    return attributes.lastModifiedTime().to(TimeUnit.MICROSECONDS);
  }

  private void unknown(byte[] name, IOException cause) {
    new FileEntry(Kind.UNKNOWN, 0, 0, 0, FileFault.of(cause), name, NOTHING).write(out);
  }
}
