package io.registor.tools.process;

import io.registor.protocol.files.PathBytes;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * The working folder, and the way between {@link OsText} names and paths. The slow way of {@link
 * PathBytes} is kept for the names that need it.
 */
public record Folder(Path path) {
  static Folder ofProcess() {
    // The JVM resolves relative paths against its own decoding of the folder's name.
    String name = System.getProperty("user.dir", "");
    if (!OsText.survivesJvm(name) || name.indexOf('?') >= 0) {
      Path link = Path.of("/proc/self/cwd");
      if (Files.isDirectory(link)) {
        return new Folder(link);
      }
    }
    return new Folder(Path.of(""));
  }

  /** The file that the system would open for this name. */
  public Path resolve(String name) throws NoSuchFileException {
    if (name.isEmpty()) {
      throw new NoSuchFileException(name);
    }
    // A path drops the final slash, which says that the name must be a folder's.
    String exact = name.endsWith("/") ? name + "." : name;
    return path.resolve(
        OsText.survivesJvm(exact) ? Path.of(exact) : PathBytes.toPath(OsText.encode(exact)));
  }

  /** The last name in a path. */
  public static String nameOf(Path file) {
    String name = String.valueOf(file.getFileName());
    if (OsText.survivesJvm(name)) {
      return name;
    }
    return OsText.decode(PathBytes.nameOf(file));
  }
}
