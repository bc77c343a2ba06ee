package io.registor.layout.ext4;

import static io.registor.layout.Fields.bits32;
import static io.registor.layout.Fields.u16;
import static io.registor.layout.Fields.u32;
import static io.registor.layout.Fields.u64;
import static io.registor.layout.Fields.u8;

import io.registor.layout.FileExtent;
import io.registor.layout.LayoutException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a directory: inline, linear or indexed. */
final class Directory {
  private static final int MAX_ENTRIES = 1 << 21;
  private static final int HEADER_BYTES = 8;
  private static final int TAIL_BYTES = 12;

  /** The empty entry that holds a leaf's checksum. */
  private static final long TAIL_HEADER = 0xde00_000c_0000_0000L;

  private static final int LARGEST_BLOCK_BYTES = 1 << 16;
  private static final int READ_AHEAD_BYTES = 256 << 10;
  private static final byte[] SELF = {'.'};
  private static final byte[] PARENT = {'.', '.'};

  private final Blocks blocks;
  private final Superblock superblock;
  private final Inode inode;
  private final List<DirectoryEntry> found = new ArrayList<>();

  /** The only name to keep, or null for all. */
  private final byte @Nullable [] wanted;

  private long parentNumber;

  private Directory(Blocks blocks, Inode inode, byte @Nullable [] wanted) throws LayoutException {
    if (inode.has(Inode.ENCRYPTED)) {
      throw new LayoutException("the directory is encrypted");
    }
    this.blocks = blocks;
    this.superblock = blocks.superblock();
    this.inode = inode;
    this.wanted = wanted;
  }

  /** The entries but for the two dots, in the order of their names' bytes. */
  static List<DirectoryEntry> list(Blocks blocks, Inode inode, Inode parent) throws IOException {
    Directory directory = new Directory(blocks, inode, null);
    directory.scan();
    // With one parent each, directories are a tree, and a walk of them ends.
    directory.require(directory.parentNumber == parent.number(), "its parent is another directory");
    directory.found.sort((one, other) -> Arrays.compareUnsigned(one.name(), other.name()));
    return directory.found;
  }

  static @Nullable DirectoryEntry find(Blocks blocks, Inode inode, byte[] name) throws IOException {
    Directory directory = new Directory(blocks, inode, name);
    if (!directory.searchIndex(name)) {
      directory.scan();
    }
    return directory.found.isEmpty() ? null : directory.found.getFirst();
  }

  private void scan() throws IOException {
    if (inode.has(Inode.INLINE_DATA)) {
      InlineData rest = InlineData.of(inode);
      parentNumber = u32(inode.raw, Inode.MAP_OFFSET);
      readEntries(inode.raw, Inode.MAP_OFFSET + Integer.BYTES, Inode.MAP_OFFSET + Inode.MAP_BYTES);
      readEntries(inode.raw, rest.offset(), rest.offset() + rest.length());
      return;
    }
    List<FileExtent> extents = extents();
    for (int index = 0; index < extents.size(); index++) {
      FileExtent extent = extents.get(index);
      long length = Math.min(extent.length(), inode.sizeBytes() - extent.logical());
      for (long done = 0;
          done < length && (wanted == null || found.isEmpty());
          done += blocks.blockBytes()) {
        expect(extents, index, done);
        readBlock(
            blocks.cache().read(extent.physical() + done, blocks.blockBytes()),
            extent.logical() + done == 0);
      }
    }
  }

  /** Asks for the next stretch of the directory whenever a scan enters one. */
  private void expect(List<FileExtent> extents, int index, long skipped) {
    long from = extents.get(index).logical() + skipped;
    if (from % READ_AHEAD_BYTES != 0) {
      return;
    }
    long to = Math.min(from + READ_AHEAD_BYTES, inode.sizeBytes());
    for (int next = index; next < extents.size() && extents.get(next).logical() < to; next++) {
      FileExtent extent = extents.get(next);
      long start = Math.max(from, extent.logical());
      blocks
          .cache()
          .expect(
              extent.physical() + start - extent.logical(),
              Math.min(to, extent.logicalEnd()) - start);
    }
  }

  /** Returns false if the directory has no index that can be used. */
  private boolean searchIndex(byte[] name) throws IOException {
    NameHash hash = superblock.nameHash();
    // A folded directory hashes other bytes than those of its names.
    if (hash == null || !isIndexed() || inode.has(Inode.CASEFOLDED | Inode.INLINE_DATA)) {
      return false;
    }
    List<FileExtent> extents = extents();
    IndexNode root = new IndexNode(superblock, inode, blockAt(extents, 0), true);
    if (root.algorithm() > NameHash.TEA) {
      return false;
    }
    int key = hash.of(name, root.algorithm());
    List<Long> level = root.childrenFor(key);
    for (int depth = 0; depth < root.innerLevels(); depth++) {
      List<Long> below = new ArrayList<>();
      for (long index : level) {
        below.addAll(
            new IndexNode(superblock, inode, blockAt(extents, index), false).childrenFor(key));
      }
      require(new HashSet<>(below).size() == below.size(), "its index has a block twice");
      level = below;
    }
    for (long index : level) {
      readLeaf(blockAt(extents, index));
    }
    return true;
  }

  private boolean isIndexed() {
    return inode.has(Inode.INDEXED) && superblock.has(Feature.DIR_INDEX);
  }

  private List<FileExtent> extents() throws IOException {
    List<FileExtent> extents = BlockMap.read(blocks, inode);
    require(
        inode.sizeBytes() > 0 && !extents.isEmpty() && extents.getFirst().logical() == 0,
        "it has no first block");
    extents.removeIf(extent -> extent.kind() != FileExtent.Kind.DATA);
    return extents;
  }

  private byte[] blockAt(List<FileExtent> extents, long index) throws IOException {
    long offset = index * blocks.blockBytes();
    for (FileExtent extent : extents) {
      if (offset >= extent.logical() && offset < extent.logicalEnd()) {
        return blocks
            .cache()
            .read(extent.physical() + offset - extent.logical(), blocks.blockBytes());
      }
    }
    throw inode.damaged("directory index", "it points outside the directory");
  }

  /** An index's blocks pass for empty entries, but have their checksums elsewhere. */
  private void readBlock(byte[] block, boolean first) throws LayoutException {
    boolean index =
        inode.has(Inode.INDEXED)
            && (first || (u32(block, 0) == 0 && recordBytes(block, 0) == block.length));
    if (!index) {
      readLeaf(block);
      return;
    }
    if (superblock.hasChecksums()) {
      var _ = new IndexNode(superblock, inode, block, first);
    }
    readEntries(block, 0, block.length);
  }

  private void readLeaf(byte[] block) throws LayoutException {
    int end = block.length;
    if (superblock.hasChecksums()) {
      end -= TAIL_BYTES;
      require(
          u64(block, end) == TAIL_HEADER
              && Checksums.crc32c(inode.checksumSeed, block, 0, end)
                  == bits32(block, end + HEADER_BYTES),
          "wrong checksum");
    }
    readEntries(block, 0, end);
  }

  private void readEntries(byte[] bytes, int from, int to) throws LayoutException {
    for (int at = from; at < to; at += recordBytes(bytes, at)) {
      require(to - at >= HEADER_BYTES, "an entry is cut short");
      int length = recordBytes(bytes, at);
      int nameBytes = u8(bytes, at + 6);
      require(
          length % 4 == 0 && length >= HEADER_BYTES + nameBytes && length <= to - at,
          "an entry has an impossible length");
      if (u32(bytes, at) != 0) {
        accept(bytes, at + HEADER_BYTES, at + HEADER_BYTES + nameBytes, u32(bytes, at));
      }
    }
  }

  private void accept(byte[] bytes, int from, int to, long number) throws LayoutException {
    if (spells(bytes, from, to, PARENT)) {
      parentNumber = number;
    } else if (!spells(bytes, from, to, SELF)
        && (wanted == null || spells(bytes, from, to, wanted))) {
      byte[] name = Arrays.copyOfRange(bytes, from, to);
      require(isName(name), "an entry has an impossible name");
      require(
          number >= superblock.firstInode && number <= superblock.inodeCount,
          "an entry has an impossible inode");
      if (found.size() == MAX_ENTRIES) {
        throw new LayoutException("the directory has more than " + MAX_ENTRIES + " entries");
      }
      found.add(new DirectoryEntry(name, number));
    }
  }

  private static boolean spells(byte[] bytes, int from, int to, byte[] name) {
    return Arrays.equals(bytes, from, to, name, 0, name.length);
  }

  private static boolean isName(byte[] name) {
    for (byte each : name) {
      if (each == 0 || each == '/') {
        return false;
      }
    }
    return name.length > 0;
  }

  private int recordBytes(byte[] bytes, int at) {
    int stored = u16(bytes, at + 4);
    boolean wholeBlock =
        blocks.blockBytes() == LARGEST_BLOCK_BYTES && (stored == 0 || stored == 0xffff);
    return wholeBlock ? LARGEST_BLOCK_BYTES : stored;
  }

  private void require(boolean condition, String fault) throws LayoutException {
    if (!condition) {
      throw inode.damaged("directory", fault);
    }
  }
}
