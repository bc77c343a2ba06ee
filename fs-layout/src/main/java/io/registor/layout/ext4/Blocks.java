package io.registor.layout.ext4;

import static io.registor.layout.Fields.u16;
import static io.registor.layout.Fields.u32;

import io.registor.layout.LayoutException;
import io.registor.layout.PageCache;
import java.io.IOException;
import java.util.Arrays;

/** A file system's blocks, and the way through its group descriptors to its inodes. */
record Blocks(PageCache cache, long startBytes, Superblock superblock) {
  private static final int CHECKSUM_OFFSET = 0x1e;
  private static final int CHECKSUM_END = 0x20;

  int blockBytes() {
    return superblock.blockBytes;
  }

  long addressOf(long block) {
    return startBytes + block * blockBytes();
  }

  byte[] read(long block) throws IOException {
    return cache.read(addressOf(block), blockBytes());
  }

  void expect(long block) {
    if (superblock.holds(block, 1)) {
      cache.expect(addressOf(block), blockBytes());
    }
  }

  long addressOfInode(long number) throws IOException {
    long group = (number - 1) / superblock.inodesPerGroup;
    byte[] descriptor = cache.read(addressOfDescriptor(group), superblock.descriptorBytes);
    if (!hasRightChecksum(group, descriptor)) {
      throw damaged(group, "wrong checksum");
    }
    long table =
        u32(descriptor, 0x08)
            | (descriptor.length > CHECKSUM_END ? u32(descriptor, 0x28) << 32 : 0);
    if (!superblock.holds(
        table, Math.ceilDiv(superblock.inodesPerGroup * superblock.inodeBytes, blockBytes()))) {
      throw damaged(group, "its inode table is outside the file system");
    }
    return addressOf(table) + (number - 1) % superblock.inodesPerGroup * superblock.inodeBytes;
  }

  /** With meta_bg, each block of descriptors lies in the first group that it describes. */
  private long addressOfDescriptor(long group) throws LayoutException {
    int perBlock = blockBytes() / superblock.descriptorBytes;
    long index = group / perBlock;
    long block = superblock.ownBlock() + 1 + index;
    if (superblock.has(Feature.META_BG) && index > 0 && index >= superblock.firstMetaGroup()) {
      long first = index * perBlock;
      block =
          superblock.firstDataBlock
              + first * superblock.blocksPerGroup
              + (superblock.hasCopyIn(first) ? 1 : 0);
    }
    if (!superblock.holds(block, 1)) {
      throw damaged(group, "it is outside the file system");
    }
    return addressOf(block) + group % perBlock * superblock.descriptorBytes;
  }

  private boolean hasRightChecksum(long group, byte[] descriptor) {
    int stored = u16(descriptor, CHECKSUM_OFFSET);
    if (superblock.hasChecksums()) {
      Arrays.fill(descriptor, CHECKSUM_OFFSET, CHECKSUM_END, (byte) 0);
      int seed = Checksums.crc32c(superblock.checksumSeed, (int) group);
      return stored == (Checksums.crc32c(seed, descriptor, 0, descriptor.length) & 0xffff);
    }
    if (superblock.has(Feature.GDT_CSUM)) {
      int crc = Checksums.crc16(superblock.crc16Seed(), (int) group);
      crc = Checksums.crc16(crc, descriptor, 0, CHECKSUM_OFFSET);
      return stored == Checksums.crc16(crc, descriptor, CHECKSUM_END, descriptor.length);
    }
    return true;
  }

  private static LayoutException damaged(long group, String fault) {
    return LayoutException.damaged("ext4 descriptor of group " + group, fault);
  }
}
