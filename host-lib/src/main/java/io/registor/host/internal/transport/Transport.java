package io.registor.host.internal.transport;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Map;

/** A connection to a drive. Thread-safe. */
public interface Transport extends AutoCloseable {
  CommandQueue openAdminQueue();

  /** A queue for one search, so that its traffic is counted apart and it blocks no other. */
  CommandQueue openIoQueue();

  /** Finds a regular file's bytes in the drive, up to the size in {@code attributes}. */
  StoredFile locate(Path path, BasicFileAttributes attributes) throws IOException;

  String profileName();

  Map<String, Object> profileValues();

  /** Commands in flight, and later ones, fail. */
  @Override
  void close();
}
