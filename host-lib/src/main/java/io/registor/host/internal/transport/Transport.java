package io.registor.host.internal.transport;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Map;

/** A connection to a drive. Thread-safe. */
public interface Transport extends AutoCloseable {
  /** Asks the drive what it is. */
  Identified identify() throws IOException;

  /** A queue for one search, so that its traffic is counted apart and it blocks no other. */
  CommandQueue openIoQueue();

  /** Whether files are this host's own. If not, they lie in a file system in the drive's blocks. */
  default boolean locatesLocalFiles() {
    return false;
  }

  /**
   * Finds a regular local file's bytes in the drive, up to the size in {@code attributes}.
   *
   * @throws NotInDriveException if the file must be read on the host
   */
  default StoredFile locate(Path path, BasicFileAttributes attributes) throws IOException {
    throw new IOException("this drive holds no local files");
  }

  /** Whether each answer takes a round trip across a network. Commands then start in order. */
  default boolean isRemote() {
    return false;
  }

  /** The most feeds of a search that this way to the drive can have in flight now. */
  default int maxFeedsInFlight() {
    return Integer.MAX_VALUE;
  }

  /** False if there turned out to be no drive, so that every file is for the fallback. */
  default boolean hasDrive() {
    return true;
  }

  String profileName();

  Map<String, Object> profileValues();

  /** Commands in flight, and later ones, fail. */
  @Override
  void close();
}
