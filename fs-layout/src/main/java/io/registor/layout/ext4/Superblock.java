package io.registor.layout.ext4;

import static io.registor.layout.Fields.bits32;
import static io.registor.layout.Fields.u16;
import static io.registor.layout.Fields.u32;
import static io.registor.layout.Fields.u8;

import io.registor.layout.LayoutException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A checked superblock: the geometry and the features. */
final class Superblock {
  static final int OFFSET = 1024;
  static final int BYTES = 1024;

  private static final int MAGIC = 0xef53;
  private static final int MAX_BLOCK_SHIFT = 6;
  private static final int STATE_CLEAN = 1;
  private static final int UUID_OFFSET = 0x68;
  private static final int UUID_END = 0x78;
  private static final int CHECKSUM_OFFSET = 0x3fc;
  private static final int OLD_FIRST_INODE = 11;
  private static final int OLD_DESCRIPTOR_BYTES = 32;
  private static final int SIGNED_HASH = 1;
  private static final int UNSIGNED_HASH = 2;
  private static final String IF_MOUNTED =
      ": search a drive that Linux has mounted with --drive kernel, or else run e2fsck";

  final int blockBytes;
  final long blockCount;
  final long firstDataBlock;
  final long blocksPerGroup;
  final long inodeCount;
  final long inodesPerGroup;

  /** Those below it are reserved, the root among them. */
  final long firstInode;

  final int inodeBytes;
  final int descriptorBytes;
  final int checksumSeed;

  private final byte[] raw;

  Superblock(byte[] raw, long volumeBytes) throws LayoutException {
    this.raw = raw;
    require(hasMagic(raw), "wrong magic number");
    require(
        !hasChecksums()
            || Checksums.crc32c(-1, raw, 0, CHECKSUM_OFFSET) == bits32(raw, CHECKSUM_OFFSET),
        "wrong checksum");
    Feature.requireReadable(raw);
    requireAtRest();
    require(u32(raw, 0x18) <= MAX_BLOCK_SHIFT, "impossible block size");
    boolean wide = has(Feature.SIXTY_FOUR_BIT);
    boolean original = u32(raw, 0x4c) == 0;
    blockBytes = 1024 << u8(raw, 0x18);
    blockCount = u32(raw, 0x04) | (wide ? u32(raw, 0x150) << 32 : 0);
    firstDataBlock = u32(raw, 0x14);
    blocksPerGroup = u32(raw, 0x20);
    inodeCount = u32(raw, 0x00);
    inodesPerGroup = u32(raw, 0x28);
    firstInode = original ? OLD_FIRST_INODE : u32(raw, 0x54);
    inodeBytes = original ? Inode.BASE_BYTES : u16(raw, 0x58);
    descriptorBytes = wide ? u16(raw, 0xfe) : OLD_DESCRIPTOR_BYTES;
    checksumSeed =
        has(Feature.METADATA_CSUM_SEED)
            ? bits32(raw, 0x270)
            : Checksums.crc32c(-1, raw, UUID_OFFSET, UUID_END);
    require(isPowerOfTwo(inodeBytes, Inode.BASE_BYTES, blockBytes), "impossible inode size");
    require(!wide || isPowerOfTwo(descriptorBytes, 64, 1024), "impossible descriptor size");
    require(firstDataBlock <= ownBlock() && blockCount > ownBlock(), "impossible block count");
    require(
        blockCount <= volumeBytes / blockBytes,
        "it counts " + blockCount + " blocks, but there is room for " + volumeBytes / blockBytes);
    require(
        blocksPerGroup > 0
            && inodesPerGroup > 0
            && inodeCount % inodesPerGroup == 0
            && inodeCount / inodesPerGroup
                == Math.ceilDiv(blockCount - firstDataBlock, blocksPerGroup),
        "its groups do not add up");
    require(firstInode >= OLD_FIRST_INODE, "impossible first inode");
  }

  static boolean hasMagic(byte[] raw) {
    return u16(raw, 0x38) == MAGIC;
  }

  boolean has(Feature feature) {
    return feature.isIn(raw);
  }

  boolean hasChecksums() {
    return has(Feature.METADATA_CSUM);
  }

  /** Other systems use an inode's checksum field for something else. */
  boolean hasInodeChecksums() {
    return hasChecksums() && u32(raw, 0x48) == 0;
  }

  /** The block that holds the superblock. */
  long ownBlock() {
    return OFFSET / blockBytes;
  }

  /** Whether a file or a table can lie there. */
  boolean holds(long firstBlock, long count) {
    return firstBlock > ownBlock() && firstBlock <= blockCount - count;
  }

  long firstMetaGroup() {
    return u32(raw, 0x104);
  }

  boolean hasCopyIn(long group) {
    if (group == 0) {
      return true;
    }
    if (has(Feature.SPARSE_SUPER2)) {
      return group == u32(raw, 0x24c) || group == u32(raw, 0x250);
    }
    return !has(Feature.SPARSE_SUPER)
        || isPowerOf(3, group)
        || isPowerOf(5, group)
        || isPowerOf(7, group);
  }

  int crc16Seed() {
    return Checksums.crc16(0xffff, raw, UUID_OFFSET, UUID_END);
  }

  /** Null if the superblock does not say whether the bytes of names are signed. */
  @Nullable NameHash nameHash() {
    int flags = bits32(raw, 0x160);
    if ((flags & (SIGNED_HASH | UNSIGNED_HASH)) == 0) {
      return null;
    }
    int[] seed = {bits32(raw, 0xec), bits32(raw, 0xf0), bits32(raw, 0xf4), bits32(raw, 0xf8)};
    return new NameHash(seed, (flags & UNSIGNED_HASH) != 0);
  }

  boolean hasBytes(byte[] other) {
    return Arrays.equals(raw, other);
  }

  /** Whether this is the same file system, with its inodes where they were. */
  boolean continues(Superblock earlier) {
    return Arrays.equals(raw, UUID_OFFSET, UUID_END, earlier.raw, UUID_OFFSET, UUID_END)
        && blockBytes == earlier.blockBytes
        && inodeBytes == earlier.inodeBytes
        && inodesPerGroup == earlier.inodesPerGroup;
  }

  /** While it is mounted, Linux sets the journal's flag, or without a journal clears the state. */
  private void requireAtRest() throws LayoutException {
    if (has(Feature.NEEDS_RECOVERY)) {
      throw new LayoutException("the ext4 journal needs recovery" + IF_MOUNTED);
    }
    if ((u16(raw, 0x3a) & STATE_CLEAN) == 0) {
      throw new LayoutException("the ext4 file system is not clean" + IF_MOUNTED);
    }
  }

  private static boolean isPowerOfTwo(int value, int min, int max) {
    return Integer.bitCount(value) == 1 && value >= min && value <= max;
  }

  private static boolean isPowerOf(int base, long value) {
    long power = 1;
    while (power < value) {
      power *= base;
    }
    return power == value;
  }

  private static void require(boolean condition, String fault) throws LayoutException {
    if (!condition) {
      throw LayoutException.damaged("ext4 superblock", fault);
    }
  }
}
