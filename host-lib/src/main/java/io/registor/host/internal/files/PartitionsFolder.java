package io.registor.host.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.registor.host.internal.transport.StoredFile;
import io.registor.layout.FileExtent;
import io.registor.layout.PageCache;
import io.registor.layout.Partition;
import io.registor.layout.ext4.Ext4;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The root of a drive with several file systems: {@code p1}, {@code p2} and so on. */
final class PartitionsFolder implements DriveFile {
  private final List<Mount> mounts = new ArrayList<>();

  PartitionsFolder(PageCache cache, List<Partition> partitions) {
    for (Partition partition : partitions) {
      mounts.add(new Mount(cache, partition));
    }
    mounts.sort((one, other) -> Arrays.compare(one.name(), other.name()));
  }

  DriveFile resolve(byte[] path) throws IOException {
    for (int from = 0; from < path.length; ) {
      int to = Ext4File.endOfName(path, from);
      String name = new String(path, from, to - from, ISO_8859_1);
      if (!name.isEmpty() && !name.equals(".") && !name.equals("..")) {
        return mount(name, path).file(true).resolve(Arrays.copyOfRange(path, to, path.length));
      }
      from = to + 1;
    }
    return this;
  }

  private Mount mount(String name, byte[] path) throws FileSystemException {
    StringJoiner names = new StringJoiner(", ");
    for (Mount mount : mounts) {
      if (mount.name.equals(name)) {
        return mount;
      }
      names.add(mount.name);
    }
    throw Ext4File.failure(path, "a path in this drive starts with its partition: " + names);
  }

  @Override
  public Iterator<Entry> entries() {
    return List.<Entry>copyOf(mounts).iterator();
  }

  @Override
  public byte[] target() throws IOException {
    throw new IOException("Invalid argument");
  }

  @Override
  public List<FileExtent> extents() throws IOException {
    throw new IOException(Ext4File.IS_A_DIRECTORY);
  }

  @Override
  public StoredFile locate() throws IOException {
    throw new IOException(Ext4File.IS_A_DIRECTORY);
  }

  @Override
  public FileTime lastModifiedTime() {
    return FileTime.from(Instant.EPOCH);
  }

  @Override
  public boolean isRegularFile() {
    return false;
  }

  @Override
  public boolean isDirectory() {
    return true;
  }

  @Override
  public boolean isSymbolicLink() {
    return false;
  }

  @Override
  public long size() {
    return 0;
  }

  @Override
  public Object fileKey() {
    return this;
  }

  private static final class Mount implements Entry {
    private final PageCache cache;
    private final Partition partition;
    private final String name;
    private @Nullable Ext4File root;

    Mount(PageCache cache, Partition partition) {
      this.cache = cache;
      this.partition = partition;
      this.name = "p" + partition.number();
    }

    @Override
    public byte[] name() {
      return name.getBytes(ISO_8859_1);
    }

    @Override
    public Ext4File file(boolean followLinks) throws IOException {
      if (root == null) {
        root = Ext4File.root(new Ext4(cache, partition));
      }
      return root;
    }
  }
}
