package io.registor.layout.ext4;

import static io.registor.layout.Fields.bits32;
import static io.registor.layout.Fields.u16;
import static io.registor.layout.Fields.u32;

import io.registor.layout.LayoutException;
import java.time.Instant;
import java.util.Arrays;

/** A checked inode, as it was when it was read. */
public final class Inode {
  static final long ROOT = 2;
  static final int BASE_BYTES = 128;

  /** The field that holds block numbers, an extent tree's root, a short link or inline data. */
  static final int MAP_OFFSET = 0x28;

  static final int MAP_BYTES = 60;

  static final int ENCRYPTED = 0x800;
  static final int INDEXED = 0x1000;
  static final int EXTENTS = 0x8_0000;
  static final int INLINE_DATA = 0x1000_0000;
  static final int CASEFOLDED = 0x4000_0000;

  private static final int GENERATION_OFFSET = 0x64;
  private static final int CHECKSUM_LOW_OFFSET = 0x7c;
  private static final int CHECKSUM_HIGH_OFFSET = 0x82;
  private static final int TIME_EXTRA_OFFSET = 0x88;

  /** What an inode is. */
  public enum Type {
    FILE,
    DIRECTORY,
    LINK,
    /** A device, FIFO or socket. */
    SPECIAL
  }

  final long address;
  final byte[] raw;

  /** Starts the checksums of the inode and of the blocks that describe it. */
  final int checksumSeed;

  private final long number;
  private final Type type;
  private final long sizeBytes;

  Inode(Superblock superblock, long number, long address, byte[] raw) throws LayoutException {
    this.number = number;
    this.address = address;
    this.raw = raw;
    checksumSeed =
        Checksums.crc32c(
            Checksums.crc32c(superblock.checksumSeed, (int) number),
            bits32(raw, GENERATION_OFFSET));
    if (extraEnd() > raw.length || extraEnd() % 4 != 0) {
      throw damaged("impossible size of its extra fields");
    }
    if (superblock.hasInodeChecksums() && !hasRightChecksum()) {
      throw damaged("wrong checksum");
    }
    if (u16(raw, 0x1a) == 0) {
      throw damaged("it has a name but is deleted");
    }
    type =
        switch (u16(raw, 0) >> 12) {
          case 0x8 -> Type.FILE;
          case 0x4 -> Type.DIRECTORY;
          case 0xa -> Type.LINK;
          case 0x1, 0x2, 0x6, 0xc -> Type.SPECIAL;
          default -> throw damaged("unknown type of file");
        };
    boolean wide = type == Type.FILE || superblock.has(Feature.LARGE_DIR);
    sizeBytes = u32(raw, 0x04) | (wide ? u32(raw, 0x6c) << 32 : 0);
    if (sizeBytes < 0 || sizeBytes > (long) superblock.blockBytes << 32) {
      throw damaged("impossible size");
    }
    if (has(INLINE_DATA) && !superblock.has(Feature.INLINE_DATA)) {
      throw damaged("inline data in a file system without it");
    }
  }

  public long number() {
    return number;
  }

  public Type type() {
    return type;
  }

  public long sizeBytes() {
    return sizeBytes;
  }

  public Instant modified() {
    int extra = extraEnd() >= TIME_EXTRA_OFFSET + 4 ? bits32(raw, TIME_EXTRA_OFFSET) : 0;
    return Instant.ofEpochSecond(bits32(raw, 0x10) + ((extra & 3L) << 32), extra >>> 2);
  }

  boolean has(int flag) {
    return (bits32(raw, 0x20) & flag) != 0;
  }

  /** Where the fields end and the extended attributes start. */
  int extraEnd() {
    return BASE_BYTES + (raw.length > BASE_BYTES ? u16(raw, BASE_BYTES) : 0);
  }

  /** False if the number has gone to a new file. */
  boolean isSameFile(Inode other) {
    return type == other.type
        && bits32(raw, GENERATION_OFFSET) == bits32(other.raw, GENERATION_OFFSET);
  }

  LayoutException damaged(String fault) {
    return LayoutException.damaged("ext4 inode " + number, fault);
  }

  LayoutException damaged(String structure, String fault) {
    return LayoutException.damaged("ext4 " + structure + " of inode " + number, fault);
  }

  private boolean hasRightChecksum() {
    boolean wide = extraEnd() > CHECKSUM_HIGH_OFFSET;
    byte[] blanked = raw.clone();
    Arrays.fill(blanked, CHECKSUM_LOW_OFFSET, CHECKSUM_LOW_OFFSET + 2, (byte) 0);
    if (wide) {
      Arrays.fill(blanked, CHECKSUM_HIGH_OFFSET, CHECKSUM_HIGH_OFFSET + 2, (byte) 0);
    }
    int crc = Checksums.crc32c(checksumSeed, blanked, 0, blanked.length);
    return (crc & 0xffff) == u16(raw, CHECKSUM_LOW_OFFSET)
        && (!wide || crc >>> 16 == u16(raw, CHECKSUM_HIGH_OFFSET));
  }
}
