package io.registor.tools.process;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** Recovers the arguments that the JVM mangled while decoding them. */
final class RawArguments {
  private RawArguments() {}

  /** The arguments as {@link OsText}. */
  static List<String> recover(String[] decoded) {
    for (String argument : decoded) {
      if (!OsText.survivesJvm(argument)) {
        return fromKernel(decoded);
      }
    }
    return List.of(decoded);
  }

  private static List<String> fromKernel(String[] decoded) {
    try (InputStream in = new FileInputStream("/proc/self/cmdline")) {
      // Each word ends with a NUL, and the JVM's own options come first.
      List<String> words = List.of(OsText.decode(in.readAllBytes()).split("\0", -1));
      int end = words.size() - 1;
      return end > decoded.length ? words.subList(end - decoded.length, end) : List.of(decoded);
    } catch (IOException withoutProc) {
      return List.of(decoded);
    }
  }
}
