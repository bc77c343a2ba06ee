package io.registor.device.folder;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import io.registor.device.media.FileKey;
import io.registor.protocol.files.FileRecords;
import io.registor.protocol.files.PathBytes;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A folder that nothing leads out of. Paths are resolved here, a name at a time, so that the
 * outside is not even looked at. Files are then opened from the root down, following no link, so
 * that one which is put in their way meanwhile fails the opening.
 */
final class Root {
  private static final int MAX_LINKS = 40;

  private final Path real;

  /** Absolute links may name the folder as its user does. */
  private final Path given;

  Root(Path folder) throws IOException {
    given = folder.toAbsolutePath().normalize();
    real = folder.toRealPath();
    if (!Files.isDirectory(real)) {
      throw new NotDirectoryException(folder.toString());
    }
  }

  Path path() {
    return real;
  }

  static BasicFileAttributes stat(Path file) throws IOException {
    return Files.readAttributes(file, BasicFileAttributes.class, NOFOLLOW_LINKS);
  }

  /** Where a host's path leads: a path without links. Absolute or not, it starts at the root. */
  Path resolve(byte[] path) throws IOException {
    if (path.length == 0) {
      throw new NoSuchFileException("");
    }
    for (byte next : path) {
      if (next == 0) {
        throw new NoSuchFileException("");
      }
    }
    if (path.length > FileRecords.MAX_PATH_BYTES) {
      throw new IOException("File name too long");
    }
    Path names = PathBytes.toPath(path);
    return resolve(real, path[path.length - 1] == '/' ? names.resolve(".") : names);
  }

  /** The same for names that start in a folder which has been resolved. */
  Path resolve(Path folder, Path names) throws IOException {
    Deque<Path> rest = new ArrayDeque<>();
    names.forEach(rest::add);
    Path at = folder;
    for (int links = 0; !rest.isEmpty(); ) {
      Path name = rest.removeFirst();
      if (name.toString().equals("..")) {
        at = parentOf(at);
      } else if (!name.toString().equals(".") && !name.toString().isEmpty()) {
        Path next = at.resolve(name);
        BasicFileAttributes attributes = stat(next);
        if (attributes.isSymbolicLink()) {
          if (++links > MAX_LINKS) {
            throw new IOException("Too many levels of symbolic links");
          }
          Path target = Files.readSymbolicLink(next);
          at = target.isAbsolute() ? real : at;
          for (int index = target.getNameCount() - 1, first = namesOfRoot(target);
              index >= first;
              index--) {
            rest.addFirst(target.getName(index));
          }
        } else if (rest.isEmpty() || attributes.isDirectory()) {
          at = next;
        } else {
          throw new NotDirectoryException("");
        }
      }
    }
    return at;
  }

  /** A resolved folder's entries, in the order of their names' bytes. */
  List<Path> list(Path folder) throws IOException {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> listing = enter(folder)) {
      for (Path entry : listing) {
        entries.add(folder.resolve(requireNonNull(entry.getFileName())));
      }
    } catch (DirectoryIteratorException e) {
      throw e.getCause();
    }
    entries.sort(null);
    return entries;
  }

  /** Opens a resolved path if it is this regular file, and returns null if it is not. */
  @Nullable FileChannel open(Path file, FileKey key) throws IOException {
    if (!isThere(file, key)) {
      return null;
    }
    FileChannel channel;
    try {
      channel = open(file);
    } catch (NoSuchFileException renamed) {
      return null;
    }
    if (!isThere(file, key)) {
      channel.close();
      return null;
    }
    return channel;
  }

  private FileChannel open(Path file) throws IOException {
    Set<OpenOption> options = Set.of(StandardOpenOption.READ, NOFOLLOW_LINKS);
    if (real.getParent() != null) {
      try (DirectoryStream<Path> folder = enter(requireNonNull(file.getParent()))) {
        if (folder instanceof SecureDirectoryStream<Path> secure) {
          return (FileChannel) secure.newByteChannel(requireNonNull(file.getFileName()), options);
        }
      }
    }
    return FileChannel.open(file, options);
  }

  private static boolean isThere(Path file, FileKey key) throws IOException {
    try {
      BasicFileAttributes attributes = stat(file);
      return attributes.isRegularFile() && new FileKey(attributes).equals(key);
    } catch (NoSuchFileException e) {
      return false;
    }
  }

  @SuppressWarnings("StreamResourceLeak") // The caller closes it.
  private DirectoryStream<Path> enter(Path folder) throws IOException {
    if (folder.equals(real) || real.getParent() == null) {
      return Files.newDirectoryStream(folder);
    }
    try (DirectoryStream<Path> parent = enter(requireNonNull(folder.getParent()))) {
      return parent instanceof SecureDirectoryStream<Path> secure
          ? secure.newDirectoryStream(requireNonNull(folder.getFileName()), NOFOLLOW_LINKS)
          : Files.newDirectoryStream(folder);
    }
  }

  private Path parentOf(Path folder) throws IOException {
    Path parent = folder.getParent();
    if (parent != null && folder.equals(real)) {
      throw outside();
    }
    return parent == null ? folder : parent;
  }

  /** How many of a link's first names are those of the root. */
  private int namesOfRoot(Path target) throws IOException {
    if (!target.isAbsolute()) {
      return 0;
    }
    if (!target.startsWith(real) && !target.startsWith(given)) {
      throw outside();
    }
    return (target.startsWith(real) ? real : given).getNameCount();
  }

  private static IOException outside() {
    return new IOException("leads outside the served folder");
  }
}
