package io.registor.layout;

/**
 * Consecutive bytes of a file that are consecutive on its volume. A hole has no extent, and the
 * last block may reach past the file's end.
 *
 * @param logical where they start in the file, in bytes
 * @param physical where they start on the volume, in bytes
 */
public record FileExtent(long logical, long physical, long length, Kind kind) {
  /** No file may have more. */
  public static final int MAX_PER_FILE = 1 << 20;

  /** What the volume holds there. */
  public enum Kind {
    DATA,
    /** Allocated, but it reads as zeros: what the volume holds may be a deleted file's. */
    UNWRITTEN,
    /** Data inside the inode. */
    INLINE,
    /** Not allocated yet, compressed or otherwise not the file's bytes as they are. */
    OPAQUE
  }

  public long logicalEnd() {
    return logical + length;
  }

  /** The same on a larger volume, in which this one starts at {@code start}. */
  public FileExtent shifted(long start) {
    return new FileExtent(logical, start + physical, length, kind);
  }
}
