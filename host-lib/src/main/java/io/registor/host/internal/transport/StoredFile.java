package io.registor.host.internal.transport;

import io.registor.layout.FileExtent;
import io.registor.protocol.vendor.ByteRange;
import io.registor.protocol.vendor.RangeMap;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a file's bytes lie in the drive.
 *
 * @param ranges in file order, with the holes
 * @param release to be run once, when the ranges are no longer needed
 * @param guard null if the drive itself notices when the ranges stop being the file's
 */
public record StoredFile(List<ByteRange> ranges, Runnable release, @Nullable Guard guard) {
  /** Nothing pins a file's blocks, so what was read from them counts only if they are still its. */
  public interface Guard {
    /** Comes before each check, and lets the checks of several files share their reads. */
    default void prepare() {}

    /** Whether the file still has its ranges. An append is no change. */
    boolean holds() throws IOException;

    default void check() throws IOException {
      if (!holds()) {
        throw new IOException("file truncated, moved or removed while it was read");
      }
    }
  }

  public StoredFile(List<ByteRange> ranges, Runnable release) {
    this(ranges, release, null);
  }

  /** A file's first bytes, with neighbours merged. Unwritten extents become holes. */
  public static List<ByteRange> rangesOf(List<FileExtent> extents, long sizeBytes) {
    RangeMap map = new RangeMap();
    for (FileExtent extent : extents) {
      long length = Math.min(extent.length(), sizeBytes - extent.logical());
      if (length > 0 && extent.kind() != FileExtent.Kind.UNWRITTEN) {
        map.append(
            List.of(
                new ByteRange(ByteRange.HOLE, extent.logical() - map.end()),
                new ByteRange(extent.physical(), length)));
      }
    }
    map.append(List.of(new ByteRange(ByteRange.HOLE, sizeBytes - map.end())));
    return map.slice(0, sizeBytes, Integer.MAX_VALUE);
  }
}
