package io.registor.device.media;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** How many files this process may have open. */
final class Descriptors {
  private static final String LIMIT_LINE = "Max open files";

  private Descriptors() {}

  /** The limit, or {@link Integer#MAX_VALUE} where the system does not tell. */
  static int limit() {
    try {
      for (String line : Files.readAllLines(Path.of("/proc/self/limits"))) {
        if (line.startsWith(LIMIT_LINE)) {
          String values = line.substring(LIMIT_LINE.length()).strip();
          return Integer.parseInt(values.substring(0, values.indexOf(' ')));
        }
      }
    } catch (IOException | NumberFormatException ignored) {
      // No such file, or "unlimited".
    }
    return Integer.MAX_VALUE;
  }
}
