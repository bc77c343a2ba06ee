package io.registor.layout.ext4;

import static io.registor.layout.Fields.bits32;
import static io.registor.layout.Fields.u16;
import static io.registor.layout.Fields.u32;

import io.registor.layout.FileExtent;
import io.registor.layout.LayoutException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Reads an inode's extent tree or indirect blocks. No block is visited twice and depth only falls,
 * so a damaged map cannot take longer than a sound one.
 */
final class BlockMap {
  private static final int EXTENT_MAGIC = 0xf30a;
  private static final int MAX_DEPTH = 5;

  /** Of a node's header too. */
  private static final int ENTRY_BYTES = 12;

  /** A greater length is that of an unwritten extent, plus this. */
  private static final int MAX_WRITTEN_BLOCKS = 32_768;

  private static final long MAX_FILE_BLOCKS = 1L << 32;
  private static final int DIRECT_BLOCKS = 12;
  private static final int MAX_INDIRECTION = 3;

  private final Blocks blocks;
  private final Inode inode;
  private final List<FileExtent> extents = new ArrayList<>();
  private final Set<Long> visited = new HashSet<>();
  private long nextLogical;

  private BlockMap(Blocks blocks, Inode inode) {
    this.blocks = blocks;
    this.inode = inode;
  }

  static List<FileExtent> read(Blocks blocks, Inode inode) throws IOException {
    BlockMap map = new BlockMap(blocks, inode);
    byte[] root =
        Arrays.copyOfRange(inode.raw, Inode.MAP_OFFSET, Inode.MAP_OFFSET + Inode.MAP_BYTES);
    if (inode.has(Inode.EXTENTS)) {
      map.require(u16(root, 6) <= MAX_DEPTH, "it is too deep");
      map.readNode(root, u16(root, 6), MAX_FILE_BLOCKS);
    } else {
      map.readPointers(root);
    }
    if (map.extents.size() > 1 && !blocks.superblock().has(Feature.SHARED_BLOCKS)) {
      map.requireDistinctBlocks();
    }
    return map.extents;
  }

  /** The node may map the file's blocks before {@code end}. */
  private void readNode(byte[] node, int depth, long end) throws IOException {
    int count = u16(node, 2);
    int tail = ENTRY_BYTES * (1 + u16(node, 4));
    require(u16(node, 0) == EXTENT_MAGIC, "wrong magic number");
    require(count <= u16(node, 4) && tail <= node.length, "a node has too many entries");
    if (node.length > Inode.MAP_BYTES && blocks.superblock().hasChecksums()) {
      require(
          Checksums.crc32c(inode.checksumSeed, node, 0, tail) == bits32(node, tail),
          "wrong checksum");
    }
    require(u16(node, 6) == depth, "a node is at the wrong depth");
    if (depth == 0) {
      readLeaf(node, count, end);
    } else {
      readIndex(node, count, depth, end);
    }
  }

  private void readLeaf(byte[] node, int count, long end) throws LayoutException {
    for (int at = ENTRY_BYTES; at <= count * ENTRY_BYTES; at += ENTRY_BYTES) {
      long logical = u32(node, at);
      boolean written = u16(node, at + 4) <= MAX_WRITTEN_BLOCKS;
      int length = u16(node, at + 4) - (written ? 0 : MAX_WRITTEN_BLOCKS);
      require(length > 0, "an extent is empty");
      require(logical >= nextLogical && logical + length <= end, "extents are out of order");
      add(
          logical,
          (long) u16(node, at + 6) << 32 | u32(node, at + 8),
          length,
          written ? FileExtent.Kind.DATA : FileExtent.Kind.UNWRITTEN);
    }
  }

  private void readIndex(byte[] node, int count, int depth, long end) throws IOException {
    require(count > 0, "an index is empty");
    int last = count * ENTRY_BYTES;
    for (int at = ENTRY_BYTES; at <= last; at += ENTRY_BYTES) {
      blocks.expect(child(node, at));
    }
    for (int at = ENTRY_BYTES; at <= last; at += ENTRY_BYTES) {
      require(u32(node, at) >= nextLogical, "extents are out of order");
      nextLogical = u32(node, at);
      readNode(
          visit(child(node, at)),
          depth - 1,
          at < last ? Math.min(end, u32(node, at + ENTRY_BYTES)) : end);
    }
  }

  private static long child(byte[] node, int at) {
    return u32(node, at + 4) | (long) u16(node, at + 8) << 32;
  }

  private void readPointers(byte[] root) throws IOException {
    long logical = 0;
    for (int index = 0; index < DIRECT_BLOCKS + MAX_INDIRECTION; index++) {
      int level = Math.max(0, index - DIRECT_BLOCKS + 1);
      follow(u32(root, index * Integer.BYTES), level, logical);
      logical += blocksUnder(level);
    }
  }

  private void follow(long pointer, int level, long logical) throws IOException {
    if (pointer == 0 || logical >= Math.ceilDiv(inode.sizeBytes(), blocks.blockBytes())) {
      return;
    }
    if (level == 0) {
      addBlock(logical, pointer);
      return;
    }
    byte[] table = visit(pointer);
    for (int at = 0; level > 1 && at < table.length; at += Integer.BYTES) {
      blocks.expect(u32(table, at));
    }
    long step = blocksUnder(level - 1);
    for (int index = 0; index < table.length / Integer.BYTES; index++) {
      follow(u32(table, index * Integer.BYTES), level - 1, logical + index * step);
    }
  }

  private long blocksUnder(int level) {
    return Math.powExact((long) blocks.blockBytes() / Integer.BYTES, level);
  }

  /** A block that continues the last extent joins it. */
  private void addBlock(long logical, long block) throws LayoutException {
    long length = 1;
    if (!extents.isEmpty() && logical == nextLogical) {
      FileExtent last = extents.getLast();
      if (last.physical() + last.length() == blocks.addressOf(block)) {
        length += extents.removeLast().length() / blocks.blockBytes();
      }
    }
    add(logical + 1 - length, block + 1 - length, length, FileExtent.Kind.DATA);
  }

  private void add(long logical, long block, long length, FileExtent.Kind kind)
      throws LayoutException {
    require(blocks.superblock().holds(block, length), "data lies outside the file system");
    if (extents.size() == FileExtent.MAX_PER_FILE) {
      throw LayoutException.tooManyExtents();
    }
    int size = blocks.blockBytes();
    extents.add(new FileExtent(logical * size, blocks.addressOf(block), length * size, kind));
    nextLogical = logical + length;
  }

  private byte[] visit(long block) throws IOException {
    require(blocks.superblock().holds(block, 1), "a node lies outside the file system");
    require(visited.add(block), "a node is used twice");
    require(visited.size() <= FileExtent.MAX_PER_FILE, "it has too many nodes");
    return blocks.read(block);
  }

  private void requireDistinctBlocks() throws LayoutException {
    List<FileExtent> byAddress = new ArrayList<>(extents);
    byAddress.sort(Comparator.comparingLong(FileExtent::physical));
    long end = 0;
    for (FileExtent extent : byAddress) {
      require(extent.physical() >= end, "a block is used twice");
      end = extent.physical() + extent.length();
    }
  }

  private void require(boolean condition, String fault) throws LayoutException {
    if (!condition) {
      throw inode.damaged(inode.has(Inode.EXTENTS) ? "extent tree" : "block map", fault);
    }
  }
}
