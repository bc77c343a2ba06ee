package io.registor.layout.linux;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import io.registor.layout.FileExtent;
import io.registor.layout.LayoutException;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An open file of a mounted file system, which FIEMAP maps (Documentation/filesystems/fiemap.rst).
 */
public final class MountedFile implements AutoCloseable {
  private static final long FS_IOC_FIEMAP = 0xc020660bL;
  private static final long FS_IOC_GETFLAGS = 0x80086601L;

  private static final int HEADER_BYTES = 32;
  private static final int EXTENT_BYTES = 56;
  private static final int EXTENTS_PER_CALL = 512;
  private static final int SYNC = 1;

  private static final int LAST = 0x1;
  private static final int NOT_ALIGNED = 0x100;
  private static final int INLINE = 0x200;
  private static final int UNWRITTEN = 0x800;
  private static final int MERGED = 0x1000;
  private static final int SHARED = 0x2000;

  private static final int FILE_ENCRYPTED = 0x800;
  private static final int FILE_JOURNALS_DATA = 0x4000;
  private static final int FILE_VERITY = 0x10_0000;

  private final Descriptor descriptor;

  public MountedFile(Path path) throws IOException {
    descriptor = new Descriptor(path);
  }

  /** As they are now. */
  public BasicFileAttributes attributes() throws IOException {
    return Files.readAttributes(descriptor.path(), BasicFileAttributes.class);
  }

  /** Null if its file system has no block device of its own, like tmpfs, overlayfs and btrfs. */
  public @Nullable BlockDevice device() throws IOException {
    return BlockDevice.holding(descriptor.path());
  }

  /** Why the blocks of this ext4 file must not be read in place of it, or null. */
  public @Nullable String obstacle() throws IOException {
    int flags;
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment word = arena.allocate(JAVA_LONG);
      descriptor.ioctl(FS_IOC_GETFLAGS, word);
      flags = word.get(JAVA_INT, 0);
    }
    // FIEMAP on ext4 tells of none of these.
    if ((flags & FILE_ENCRYPTED) != 0) {
      return "the file is encrypted";
    }
    if ((flags & FILE_JOURNALS_DATA) != 0) {
      return "the file's data may be in the journal";
    }
    return (flags & FILE_VERITY) != 0 ? "only the kernel can verify the file" : null;
  }

  /**
   * The extents that start before {@code end}, with addresses in the file system's device.
   *
   * @param sync whether to write dirty pages out first, which nothing in the map gives away
   */
  public List<FileExtent> extents(long end, boolean sync) throws IOException {
    List<FileExtent> extents = new ArrayList<>();
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment map =
          arena.allocate(HEADER_BYTES + EXTENTS_PER_CALL * EXTENT_BYTES, Long.BYTES);
      boolean more = true;
      for (long from = 0; more && from < end; ) {
        int count = ask(map, from, end, sync && from == 0);
        more = count == EXTENTS_PER_CALL;
        for (int index = 0; index < count; index++) {
          long at = HEADER_BYTES + (long) index * EXTENT_BYTES;
          long logical = map.get(JAVA_LONG, at);
          int flags = map.get(JAVA_INT, at + 40);
          // One that has grown since the last call starts before the place asked for.
          long known = Math.max(0, from - logical);
          long length = map.get(JAVA_LONG, at + 16) - known;
          if (length <= 0) {
            throw new LayoutException("FIEMAP gives extents out of order");
          }
          extents.add(
              new FileExtent(
                  logical + known, map.get(JAVA_LONG, at + 8) + known, length, kindOf(flags)));
          from = extents.getLast().logicalEnd();
          more &= (flags & LAST) == 0;
        }
        if (extents.size() > FileExtent.MAX_PER_FILE) {
          throw LayoutException.tooManyExtents();
        }
      }
    }
    return extents;
  }

  @Override
  public void close() {
    descriptor.close();
  }

  private int ask(MemorySegment map, long from, long end, boolean sync) throws LayoutException {
    map.set(JAVA_LONG, 0, from);
    map.set(JAVA_LONG, 8, end - from);
    map.set(JAVA_INT, 16, sync ? SYNC : 0);
    map.set(JAVA_INT, 24, EXTENTS_PER_CALL);
    try {
      descriptor.ioctl(FS_IOC_FIEMAP, map);
    } catch (Descriptor.Failure e) {
      throw new LayoutException("its file system gives no extents (FIEMAP): " + e.getMessage());
    }
    return map.get(JAVA_INT, 20);
  }

  private static FileExtent.Kind kindOf(int flags) {
    return switch (flags & ~(LAST | MERGED | SHARED)) {
      case 0 -> FileExtent.Kind.DATA;
      case UNWRITTEN -> FileExtent.Kind.UNWRITTEN;
      case INLINE, INLINE | NOT_ALIGNED -> FileExtent.Kind.INLINE;
      default -> FileExtent.Kind.OPAQUE;
    };
  }
}
