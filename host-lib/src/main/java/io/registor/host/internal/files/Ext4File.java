package io.registor.host.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.host.internal.transport.StoredFile;
import io.registor.layout.FileExtent;
import io.registor.layout.LayoutException;
import io.registor.layout.ext4.DirectoryEntry;
import io.registor.layout.ext4.Ext4;
import io.registor.layout.ext4.Inode;
import io.registor.protocol.vendor.ByteRange;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** An inode and the way to it. Paths resolve as in Linux, with the file system as the root. */
final class Ext4File implements DriveFile {
  static final String IS_A_DIRECTORY = "Is a directory";

  private static final int MAX_LINKS = 40;
  private static final int MAX_NAME_BYTES = 255;

  /** A folder's inodes are fetched this many at a time. */
  private static final int INODES_AHEAD = 128;

  private final Ext4 system;
  private final Inode inode;

  /** The root is its own. */
  private final Ext4File parent;

  private Ext4File(Ext4 system, Inode inode, @Nullable Ext4File parent) {
    this.system = system;
    this.inode = inode;
    this.parent = parent != null ? parent : this;
  }

  static Ext4File root(Ext4 system) throws IOException {
    return new Ext4File(system, system.root(), null);
  }

  /** What a path leads to from this folder. */
  Ext4File resolve(byte[] path) throws IOException {
    return new Resolution(path).walk(this, path);
  }

  @Override
  public Iterator<Entry> entries() throws IOException {
    return new Listing(system.list(inode, parent.inode));
  }

  @Override
  public byte[] target() throws IOException {
    return system.target(inode);
  }

  @Override
  public List<FileExtent> extents() throws IOException {
    if (!isRegularFile()) {
      throw new IOException(
          isDirectory() ? IS_A_DIRECTORY : "not a regular file, so the drive holds no data of it");
    }
    return system.extents(inode);
  }

  @Override
  public StoredFile locate() throws IOException {
    List<ByteRange> ranges = StoredFile.rangesOf(extents(), size());
    return new StoredFile(ranges, () -> {}, new InodeGuard(system.watch(inode), ranges));
  }

  @Override
  public FileTime lastModifiedTime() {
    return FileTime.from(inode.modified());
  }

  @Override
  public boolean isRegularFile() {
    return inode.type() == Inode.Type.FILE;
  }

  @Override
  public boolean isDirectory() {
    return inode.type() == Inode.Type.DIRECTORY;
  }

  @Override
  public boolean isSymbolicLink() {
    return inode.type() == Inode.Type.LINK;
  }

  @Override
  public long size() {
    return inode.sizeBytes();
  }

  @Override
  public Object fileKey() {
    return List.of(system, inode.number());
  }

  static int endOfName(byte[] path, int from) {
    int at = from;
    while (at < path.length && path[at] != '/') {
      at++;
    }
    return at;
  }

  static FileSystemException failure(byte[] path, String reason) {
    return new FileSystemException(new String(path, UTF_8), null, reason);
  }

  private Ext4File child(DirectoryEntry entry) throws IOException {
    return new Ext4File(system, system.inode(entry), this);
  }

  /** One path's resolution, which counts the links that it follows. */
  private static final class Resolution {
    private final byte[] given;
    private int links;

    Resolution(byte[] given) {
      this.given = given;
    }

    Ext4File walk(Ext4File start, byte[] path) throws IOException {
      Ext4File at = start;
      while (path.length > 0 && path[0] == '/' && at.parent.inode.number() != at.inode.number()) {
        at = at.parent;
      }
      // A final slash leaves an empty name, so it too asks for a folder.
      for (int from = 0; from <= path.length; ) {
        int to = endOfName(path, from);
        at = step(at, Arrays.copyOfRange(path, from, to));
        from = to + 1;
      }
      return at;
    }

    Ext4File follow(Ext4File file) throws IOException {
      if (!file.isSymbolicLink()) {
        return file;
      }
      if (++links > MAX_LINKS) {
        throw failure(given, "Too many levels of symbolic links");
      }
      return walk(file.parent, file.target());
    }

    private Ext4File step(Ext4File folder, byte[] name) throws IOException {
      if (!folder.isDirectory()) {
        throw new NotDirectoryException(new String(given, UTF_8));
      }
      if (name.length > MAX_NAME_BYTES) {
        throw failure(given, "File name too long");
      }
      return switch (new String(name, ISO_8859_1)) {
        case "", "." -> folder;
        case ".." -> folder.parent;
        default -> {
          DirectoryEntry entry = folder.system.find(folder.inode, name);
          if (entry == null) {
            throw new NoSuchFileException(new String(given, UTF_8));
          }
          yield follow(folder.child(entry));
        }
      };
    }
  }

  private final class Listing implements Iterator<Entry> {
    private final List<DirectoryEntry> entries;

    /** A folder with two names would be walked twice, and one below it four times. */
    private final Map<Long, Integer> indexOfFolder = new HashMap<>();

    private int next;

    Listing(List<DirectoryEntry> entries) {
      this.entries = entries;
    }

    @Override
    public boolean hasNext() {
      return next < entries.size();
    }

    @Override
    public Entry next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      if (next % INODES_AHEAD == 0) {
        system.expect(entries.subList(next, Math.min(entries.size(), next + INODES_AHEAD)));
      }
      int index = next++;
      return new Entry() {
        @Override
        public byte[] name() {
          return entries.get(index).name();
        }

        @Override
        public DriveFile file(boolean followLinks) throws IOException {
          Ext4File file = child(entries.get(index));
          if (file.isDirectory()
              && indexOfFolder.computeIfAbsent(file.inode.number(), _ -> index) != index) {
            throw LayoutException.damaged(
                "ext4 directory of inode " + inode.number(), "a directory in it has two names");
          }
          return followLinks ? new Resolution(name()).follow(file) : file;
        }
      };
    }
  }

  private final class InodeGuard implements StoredFile.Guard {
    private final Ext4.Watch watch;
    private final List<ByteRange> ranges;

    InodeGuard(Ext4.Watch watch, List<ByteRange> ranges) {
      this.watch = watch;
      this.ranges = ranges;
    }

    @Override
    public void prepare() {
      watch.arm();
    }

    @Override
    public boolean holds() throws IOException {
      try {
        Inode now = watch.poll();
        return now == null
            || (now.sizeBytes() >= size()
                && StoredFile.rangesOf(system.extents(now), size()).equals(ranges));
      } catch (NoSuchFileException e) {
        return false;
      }
    }
  }
}
