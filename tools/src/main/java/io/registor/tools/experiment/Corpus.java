package io.registor.tools.experiment;

import io.registor.host.internal.Failures;
import io.registor.tools.process.CommandException;
import java.io.IOException;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;

/** Reads the user's own files. */
final class Corpus {
  private Corpus() {}

  /** Up to so many of a file's first bytes, unpacked if it is gzip. It may not be empty. */
  static byte[] start(Path file, String name, int maxBytes) throws CommandException {
    try (PushbackInputStream raw = new PushbackInputStream(Files.newInputStream(file), 2)) {
      byte[] magic = raw.readNBytes(2);
      raw.unread(magic);
      boolean packed = Arrays.equals(magic, new byte[] {0x1f, (byte) 0x8b});
      byte[] bytes = (packed ? new GZIPInputStream(raw) : raw).readNBytes(maxBytes);
      if (bytes.length == 0) {
        throw new CommandException(name + ": it is empty");
      }
      return bytes;
    } catch (IOException e) {
      throw new CommandException(name + ": " + Failures.reason(e), e);
    }
  }
}
