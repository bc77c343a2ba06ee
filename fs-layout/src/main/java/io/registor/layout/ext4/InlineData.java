package io.registor.layout.ext4;

import static io.registor.layout.Fields.bits32;
import static io.registor.layout.Fields.u16;
import static io.registor.layout.Fields.u32;
import static io.registor.layout.Fields.u8;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.registor.layout.FileExtent;
import io.registor.layout.LayoutException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Where an inode holds the data that does not fit its map field: in the attribute system.data.
 *
 * @param offset from the inode's start
 */
record InlineData(int offset, int length) {
  private static final int ATTRIBUTES_MAGIC = 0xea020000;
  private static final int ENTRY_BYTES = 16;
  private static final int SYSTEM_PREFIX = 7;
  private static final byte[] NAME = "data".getBytes(US_ASCII);

  static InlineData of(Inode inode) throws LayoutException {
    byte[] raw = inode.raw;
    int first = inode.extraEnd() + Integer.BYTES;
    if (first <= raw.length && bits32(raw, inode.extraEnd()) == ATTRIBUTES_MAGIC) {
      for (int at = first;
          at + ENTRY_BYTES + NAME.length <= raw.length && bits32(raw, at) != 0;
          at += (ENTRY_BYTES + u8(raw, at) + 3) & ~3) {
        int name = at + ENTRY_BYTES;
        if (u8(raw, at) == NAME.length
            && u8(raw, at + 1) == SYSTEM_PREFIX
            && Arrays.equals(raw, name, name + NAME.length, NAME, 0, NAME.length)) {
          long length = u32(raw, at + 8);
          int offset = length == 0 ? 0 : first + u16(raw, at + 2);
          if (u32(raw, at + 4) != 0 || offset + length > raw.length) {
            throw inode.damaged("inline data", "it lies outside the inode");
          }
          return new InlineData(offset, (int) length);
        }
      }
    }
    throw inode.damaged("inline data", "the attribute system.data is missing");
  }

  static List<FileExtent> extents(Inode inode) throws LayoutException {
    long head = Math.min(inode.sizeBytes(), Inode.MAP_BYTES);
    InlineData rest = of(inode);
    long tail = Math.min(inode.sizeBytes() - head, rest.length);
    List<FileExtent> extents = new ArrayList<>(2);
    if (head > 0) {
      extents.add(
          new FileExtent(0, inode.address + Inode.MAP_OFFSET, head, FileExtent.Kind.INLINE));
    }
    if (tail > 0) {
      extents.add(new FileExtent(head, inode.address + rest.offset, tail, FileExtent.Kind.INLINE));
    }
    return extents;
  }
}
