package io.registor.layout.ext4;

import static io.registor.layout.Fields.bits32;
import static io.registor.layout.Fields.u16;
import static io.registor.layout.Fields.u32;
import static io.registor.layout.Fields.u8;

import io.registor.layout.LayoutException;
import java.util.ArrayList;
import java.util.List;

/** A checked block of a directory's hash tree: children, each with the least hash under it. */
final class IndexNode {
  private static final int ROOT_TABLE_OFFSET = 0x20;
  private static final int INNER_TABLE_OFFSET = 0x08;
  private static final int ENTRY_BYTES = 8;
  private static final int BLOCK_MASK = 0x0fff_ffff;
  private static final int MAX_INNER_LEVELS = 2;

  private final byte[] block;
  private final int table;
  private final int count;

  IndexNode(Superblock superblock, Inode directory, byte[] block, boolean root)
      throws LayoutException {
    this.block = block;
    table = root ? ROOT_TABLE_OFFSET : INNER_TABLE_OFFSET;
    count = u16(block, table + 2);
    int limit = (block.length - table) / ENTRY_BYTES - (superblock.hasChecksums() ? 1 : 0);
    if (u16(block, table) != limit
        || count == 0
        || count > limit
        || (root && innerLevels() > MAX_INNER_LEVELS)) {
      throw directory.damaged("directory index", "impossible header");
    }
    if (superblock.hasChecksums()) {
      int tail = table + limit * ENTRY_BYTES;
      int crc = Checksums.crc32c(directory.checksumSeed, block, 0, table + count * ENTRY_BYTES);
      if (Checksums.crc32c(Checksums.crc32c(crc, bits32(block, tail)), 0)
          != bits32(block, tail + 4)) {
        throw directory.damaged("directory index", "wrong checksum");
      }
    }
  }

  /** Of the root. */
  int algorithm() {
    return u8(block, 0x1c);
  }

  /** Of the root: how many levels lie between it and the leaves. */
  int innerLevels() {
    return u8(block, 0x1e);
  }

  /** The directory's blocks under which names with this hash lie. */
  List<Long> childrenFor(int hash) {
    int index = 0;
    while (index + 1 < count && Integer.compareUnsigned(leastHash(index + 1), hash) <= 0) {
      index++;
    }
    List<Long> children = new ArrayList<>(1);
    // An odd hash says that names with the even one run on from the child before.
    do {
      children.add(u32(block, table + index * ENTRY_BYTES + 4) & BLOCK_MASK);
      index++;
    } while (index < count && leastHash(index) == (hash | 1));
    return children;
  }

  private int leastHash(int index) {
    return bits32(block, table + index * ENTRY_BYTES);
  }
}
