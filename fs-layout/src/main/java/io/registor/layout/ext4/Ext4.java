package io.registor.layout.ext4;

import io.registor.layout.FileExtent;
import io.registor.layout.LayoutException;
import io.registor.layout.PageCache;
import io.registor.layout.Partition;
import io.registor.layout.PartitionTable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One file system. All addresses are those of the whole volume. */
public final class Ext4 {
  private final PageCache cache;
  private final Partition partition;
  private Blocks blocks;

  /** How often the superblock was seen to change. */
  private int revision;

  public Ext4(PageCache cache, Partition partition) throws IOException {
    this.cache = cache;
    this.partition = partition;
    this.blocks = blocks(superblockOf(cache, partition));
  }

  /** The partitions that claim to hold ext4, or else the whole volume if it does. */
  public static List<Partition> findIn(PageCache cache) throws IOException {
    List<Partition> found = new ArrayList<>();
    for (int sectorBytes : PartitionTable.SECTOR_SIZES) {
      for (Partition partition : PartitionTable.read(cache, sectorBytes)) {
        if (isIn(cache, partition)) {
          found.add(partition);
        }
      }
      if (!found.isEmpty()) {
        return found;
      }
    }
    Partition whole = new Partition(0, 0, cache.sizeBytes());
    if (!isIn(cache, whole)) {
      throw new LayoutException("no ext4 superblock, at the start or in a GPT or MBR partition");
    }
    return List.of(whole);
  }

  public Inode root() throws IOException {
    Inode root = inode(Inode.ROOT);
    if (root.type() != Inode.Type.DIRECTORY) {
      throw root.damaged("the root is no directory");
    }
    return root;
  }

  public Inode inode(DirectoryEntry entry) throws IOException {
    return inode(entry.inodeNumber());
  }

  /** Has these entries' inodes fetched together. */
  public void expect(List<DirectoryEntry> entries) {
    for (DirectoryEntry entry : entries) {
      try {
        cache.expect(blocks.addressOfInode(entry.inodeNumber()), blocks.superblock().inodeBytes);
      } catch (IOException ignored) {
        // Whoever reads that inode is told.
        return;
      }
    }
  }

  /** A directory's entries but for the two dots, in the order of their names' bytes. */
  public List<DirectoryEntry> list(Inode directory, Inode parent) throws IOException {
    return Directory.list(blocks, directory, parent);
  }

  /** The entry with exactly this name, which is not one of the two dots. */
  public @Nullable DirectoryEntry find(Inode directory, byte[] name) throws IOException {
    return Directory.find(blocks, directory, name);
  }

  /** A regular file's extents, in file order. */
  public List<FileExtent> extents(Inode file) throws IOException {
    if (file.has(Inode.ENCRYPTED)) {
      throw new LayoutException("the file is encrypted");
    }
    return file.has(Inode.INLINE_DATA) ? InlineData.extents(file) : BlockMap.read(blocks, file);
  }

  public byte[] target(Inode link) throws IOException {
    if (link.has(Inode.ENCRYPTED)) {
      throw new LayoutException("the symbolic link is encrypted");
    }
    if (link.sizeBytes() == 0 || link.sizeBytes() > blocks.blockBytes()) {
      throw link.damaged("impossible length of a symbolic link");
    }
    int length = (int) link.sizeBytes();
    if (length < Inode.MAP_BYTES) {
      return Arrays.copyOfRange(link.raw, Inode.MAP_OFFSET, Inode.MAP_OFFSET + length);
    }
    ByteArrayOutputStream target = new ByteArrayOutputStream();
    for (FileExtent extent : extents(link)) {
      if (extent.logical() == target.size() && extent.kind() != FileExtent.Kind.UNWRITTEN) {
        target.writeBytes(
            cache.read(extent.physical(), (int) Math.min(extent.length(), length - target.size())));
      }
    }
    if (target.size() < length) {
      throw link.damaged("a symbolic link is cut short");
    }
    return target.toByteArray();
  }

  /** Follows a file on a volume that others may write. */
  public Watch watch(Inode file) {
    return new Watch(file);
  }

  /** Tells when a file's extents are worth reading again. */
  public final class Watch {
    private Inode seen;
    private int seenRevision = revision;

    private Watch(Inode file) {
      seen = file;
    }

    /** Comes before each {@link #poll}. The watches that are armed together share a round trip. */
    public void arm() {
      cache.expectAnew(partition.startBytes() + Superblock.OFFSET, Superblock.BYTES);
      cache.expectAnew(seen.address, seen.raw.length);
    }

    /**
     * The inode as it is now, or null if neither it nor the superblock has been written.
     *
     * @throws NoSuchFileException if the file is gone
     */
    public @Nullable Inode poll() throws IOException {
      followSuperblock();
      if (Arrays.equals(seen.raw, cache.read(seen.address, seen.raw.length))) {
        if (seenRevision == revision) {
          return null;
        }
      } else {
        cache.clear();
        seen = successor();
      }
      seenRevision = revision;
      return seen;
    }

    private Inode successor() throws IOException {
      try {
        Inode now = inode(seen.number());
        if (now.isSameFile(seen)) {
          return now;
        }
      } catch (LayoutException ignored) {
        // It was sound, so it has been deleted or overwritten.
      }
      throw new NoSuchFileException("inode " + seen.number());
    }
  }

  private void followSuperblock() throws IOException {
    byte[] raw = superblockOf(cache, partition);
    if (!blocks.superblock().hasBytes(raw)) {
      Blocks now = blocks(raw);
      if (!now.superblock().continues(blocks.superblock())) {
        throw new LayoutException("the file system was replaced");
      }
      blocks = now;
      revision++;
      cache.clear();
    }
  }

  private Inode inode(long number) throws IOException {
    long address = blocks.addressOfInode(number);
    return new Inode(
        blocks.superblock(), number, address, cache.read(address, blocks.superblock().inodeBytes));
  }

  private Blocks blocks(byte[] superblock) throws LayoutException {
    return new Blocks(
        cache, partition.startBytes(), new Superblock(superblock, partition.sizeBytes()));
  }

  private static boolean isIn(PageCache cache, Partition partition) throws IOException {
    return partition.sizeBytes() >= Superblock.OFFSET + Superblock.BYTES
        && Superblock.hasMagic(superblockOf(cache, partition));
  }

  private static byte[] superblockOf(PageCache cache, Partition partition) throws IOException {
    return cache.read(partition.startBytes() + Superblock.OFFSET, Superblock.BYTES);
  }
}
