package io.registor.host.internal.files;

import java.io.IOException;

/**
 * The files inside a drive, as one search or command sees them. It may remember what it has read,
 * so it is not kept for another. Not thread-safe.
 */
public interface FileTree {
  /** Fails if the drive has no files that can be read. */
  DriveFile root() throws IOException;

  /** What the path leads to, through any links. A relative one starts at the root. */
  DriveFile find(byte[] path) throws IOException;
}
