package io.registor.host.internal.files;

import java.io.IOException;
import java.util.List;

/**
 * The files inside a drive, as one search or command sees them. It may remember what it has read,
 * so it is not kept for another. Not thread-safe.
 */
public interface FileTree {
  /**
   * A path that will soon be looked up.
   *
   * @param depth how many levels of folders will be listed under it
   */
  @SuppressWarnings("ArrayRecordComponent") // Wishes are never compared.
  record Wish(byte[] path, int depth) {
    public static final int WHOLE_TREE = Integer.MAX_VALUE;
  }

  /** Fails if the drive has no files that can be read. */
  default void check() throws IOException {}

  /** Lets a remote drive answer many lookups at once. */
  default void prefetch(List<Wish> wishes) {}

  /** What the path leads to, through any links. A relative one starts at the root. */
  DriveFile find(byte[] path) throws IOException;
}
