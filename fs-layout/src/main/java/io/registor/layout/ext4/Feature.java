package io.registor.layout.ext4;

import static io.registor.layout.Fields.bits32;

import io.registor.layout.LayoutException;
import java.util.List;
import java.util.Locale;

/** The bits of the superblock's three feature words that a reader must know. */
enum Feature {
  DIR_INDEX(Word.COMPATIBLE, 0x20),
  SPARSE_SUPER2(Word.COMPATIBLE, 0x200),
  SPARSE_SUPER(Word.READ_ONLY, 0x1),
  GDT_CSUM(Word.READ_ONLY, 0x10),
  METADATA_CSUM(Word.READ_ONLY, 0x400),
  SHARED_BLOCKS(Word.READ_ONLY, 0x4000),
  COMPRESSION(Word.INCOMPATIBLE, 0x1),
  FILETYPE(Word.INCOMPATIBLE, 0x2),
  NEEDS_RECOVERY(Word.INCOMPATIBLE, 0x4),
  JOURNAL_DEV(Word.INCOMPATIBLE, 0x8),
  META_BG(Word.INCOMPATIBLE, 0x10),
  EXTENT(Word.INCOMPATIBLE, 0x40),
  SIXTY_FOUR_BIT(Word.INCOMPATIBLE, 0x80),
  MMP(Word.INCOMPATIBLE, 0x100),
  FLEX_BG(Word.INCOMPATIBLE, 0x200),
  EA_INODE(Word.INCOMPATIBLE, 0x400),
  DIRDATA(Word.INCOMPATIBLE, 0x1000),
  METADATA_CSUM_SEED(Word.INCOMPATIBLE, 0x2000),
  LARGE_DIR(Word.INCOMPATIBLE, 0x4000),
  INLINE_DATA(Word.INCOMPATIBLE, 0x8000),
  ENCRYPT(Word.INCOMPATIBLE, 0x10000),
  CASEFOLD(Word.INCOMPATIBLE, 0x20000);

  /** Offsets in the superblock. */
  private static final class Word {
    static final int COMPATIBLE = 0x5c;
    static final int INCOMPATIBLE = 0x60;
    static final int READ_ONLY = 0x64;
  }

  private final int offset;
  private final int bit;

  Feature(int offset, int bit) {
    this.offset = offset;
    this.bit = bit;
  }

  boolean isIn(byte[] superblock) {
    return (bits32(superblock, offset) & bit) != 0;
  }

  /** Refuses a file system that a reader without some feature would misread. */
  static void requireReadable(byte[] superblock) throws LayoutException {
    for (Feature refused : List.of(COMPRESSION, JOURNAL_DEV, DIRDATA)) {
      if (refused.isIn(superblock)) {
        throw unsupported(refused.name().toLowerCase(Locale.ROOT));
      }
    }
    int unknown = bits32(superblock, Word.INCOMPATIBLE);
    for (Feature feature : values()) {
      if (feature.offset == Word.INCOMPATIBLE) {
        unknown &= ~feature.bit;
      }
    }
    if (unknown != 0) {
      throw unsupported("incompat 0x" + Integer.toHexString(unknown));
    }
  }

  private static LayoutException unsupported(String name) {
    return new LayoutException("the ext4 feature " + name + " is not supported");
  }
}
