package io.registor.device.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The lock that makes a drive one process's. The system drops it however that process ends. */
final class Ownership implements Closeable {
  static final String FILE_NAME = "lock";

  private static final int MAX_PID_BYTES = 20;

  /** Closing any descriptor of a file drops a POSIX lock on it, so no second one may be opened. */
  private static final Set<Path> OWNED = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final RandomAccessFile file;

  private Ownership(Path folder, RandomAccessFile file) {
    this.folder = folder;
    this.file = file;
  }

  /** A drive that we may not write is shared with other such readers. */
  static Ownership take(Path named) throws IOException {
    Path folder = named.toRealPath();
    if (!OWNED.add(folder)) {
      throw new IOException("the drive is in use by this process");
    }
    RandomAccessFile file = null;
    try {
      Path path = folder.resolve(FILE_NAME);
      boolean writable = Files.isWritable(Files.exists(path) ? path : folder);
      file = new RandomAccessFile(path.toFile(), writable ? "rw" : "r");
      if (file.getChannel().tryLock(0, Long.MAX_VALUE, !writable) == null) {
        throw new IOException("the drive is in use by " + ownerIn(file));
      }
      if (writable) {
        sign(file);
      }
      return new Ownership(folder, file);
    } catch (IOException | RuntimeException e) {
      if (file != null) {
        file.close();
      }
      OWNED.remove(folder);
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    try {
      file.close();
    } finally {
      OWNED.remove(folder);
    }
  }

  private static void sign(RandomAccessFile file) {
    byte[] pid = (ProcessHandle.current().pid() + "\n").getBytes(US_ASCII);
    try {
      file.write(pid);
      file.setLength(pid.length);
    } catch (IOException ignored) {
      // It only improves a message, and a drive on a full disk must still open.
    }
  }

  private static String ownerIn(RandomAccessFile file) throws IOException {
    byte[] bytes = new byte[MAX_PID_BYTES];
    String pid = new String(bytes, 0, Math.max(0, file.read(bytes)), US_ASCII).strip();
    return pid.matches("\\d+") ? "another process (" + pid + ")" : "another process";
  }
}
