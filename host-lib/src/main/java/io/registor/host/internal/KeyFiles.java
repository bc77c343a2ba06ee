package io.registor.host.internal;

import io.registor.host.DriveException;
import io.registor.protocol.auth.KeyFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads the key file of a daemon or a client. */
public final class KeyFiles {
  private KeyFiles() {}

  /** No shell expands the tilde in {@code key-file=~/FILE}, so this does. */
  public static Path locate(Path folder, String name) {
    if (!name.startsWith("~/")) {
      return folder.resolve(name);
    }
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    return folder.resolve(home + name.substring(1));
  }

  public static KeyFile read(Path folder, String name) throws DriveException {
    if (KeyFile.appearsIn(name)) {
      throw new DriveException("a key is given in a file, never by itself");
    }
    try (InputStream in = Files.newInputStream(locate(folder, name))) {
      return KeyFile.parse(in.readNBytes(KeyFile.MAX_FILE_BYTES + 1));
    } catch (IOException e) {
      throw new DriveException(name + ": " + Failures.reason(e), e);
    }
  }
}
