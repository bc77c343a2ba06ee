package io.registor.tools.process;

import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;

/**
 * The working folder, and the way between {@link OsText} names and paths. A path holds raw bytes,
 * but only a URI's percent escapes reach them; that slow way is kept for the names that need it.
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
    return path.resolve(OsText.survivesJvm(exact) ? Path.of(exact) : fromBytes(exact));
  }

  /** The last name in a path. */
  public static String nameOf(Path file) {
    String name = String.valueOf(file.getFileName());
    if (OsText.survivesJvm(name)) {
      return name;
    }
    String escaped = file.toUri().getRawPath();
    int end = escaped.endsWith("/") ? escaped.length() - 1 : escaped.length();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int at = escaped.lastIndexOf('/', end - 1) + 1;
    while (at < end) {
      boolean percent = escaped.charAt(at) == '%';
      bytes.write(percent ? HexFormat.fromHexDigits(escaped, at + 1, at + 3) : escaped.charAt(at));
      at += percent ? 3 : 1;
    }
    return OsText.decode(bytes.toByteArray());
  }

  private static Path fromBytes(String name) {
    StringBuilder uri = new StringBuilder("file://");
    for (String part : name.split("/", -1)) {
      if (!part.isEmpty()) {
        uri.append('/').append(HexFormat.of().withPrefix("%").formatHex(OsText.encode(part)));
      }
    }
    Path absolute = Path.of(URI.create(uri.toString()));
    return name.startsWith("/") ? absolute : absolute.subpath(0, absolute.getNameCount());
  }
}
