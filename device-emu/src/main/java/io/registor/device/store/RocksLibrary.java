package io.registor.device.store;

import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rocksdb.RocksDB;
import org.rocksdb.util.Environment;

/**
 * Loads RocksDB's native code: from beside our jar, where the launcher's build has put it, or else
 * from a copy that is deleted at once. RocksDB's own loader leaves its copy behind unless the JVM
 * exits in good order.
 */
public final class RocksLibrary {
  private static boolean loaded;

  private RocksLibrary() {}

  /** Unpacks this platform's library into the folder that is named. */
  public static void main(String[] arguments) throws IOException {
    unpack(Path.of(arguments[0]));
  }

  static synchronized void load() throws IOException {
    if (loaded) {
      return;
    }
    Path home = jarFolder();
    if (home != null && Files.isRegularFile(fileIn(home))) {
      loadFrom(home);
    } else {
      Path folder = Files.createTempDirectory("registor-rocksdb-");
      try {
        unpack(folder);
        loadFrom(folder);
      } finally {
        // Windows keeps a loaded library, and there is nothing to be done about that.
        fileIn(folder).toFile().delete();
        folder.toFile().delete();
      }
    }
    loaded = true;
  }

  private static void loadFrom(Path folder) throws IOException {
    try {
      RocksDB.loadLibrary(List.of(folder.toAbsolutePath().toString()));
    } catch (UnsatisfiedLinkError e) {
      throw new IOException("RocksDB cannot be loaded: " + e.getMessage(), e);
    }
  }

  private static void unpack(Path folder) throws IOException {
    String name = Environment.getJniLibraryFileName("rocksdb");
    try (InputStream library = RocksDB.class.getResourceAsStream("/" + name)) {
      if (library == null) {
        throw new IOException("RocksDB's " + name + " is not on the class path");
      }
      Files.copy(library, fileIn(folder));
    }
  }

  /** The name that {@link RocksDB#loadLibrary(List)} looks for, which is not the one in its jar. */
  private static Path fileIn(Path folder) {
    return folder.resolve(Environment.getJniLibraryFileName("rocksdbjni"));
  }

  private static @Nullable Path jarFolder() {
    CodeSource source = RocksDB.class.getProtectionDomain().getCodeSource();
    try {
      return source == null || !source.getLocation().getProtocol().equals("file")
          ? null
          : Path.of(source.getLocation().toURI()).getParent();
    } catch (URISyntaxException e) {
      return null;
    }
  }
}
