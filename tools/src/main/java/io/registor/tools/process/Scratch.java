package io.registor.tools.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder, which is also deleted if the user interrupts the run. */
public record Scratch(Path path) implements AutoCloseable {
  public static Scratch create(Invocation invocation) throws IOException {
    String named = invocation.variable("TMPDIR");
    Path parent =
        invocation.folder().resolve(named.isEmpty() ? System.getProperty("java.io.tmpdir") : named);
    Scratch scratch = new Scratch(Files.createTempDirectory(parent, "registor-"));
    Runtime.getRuntime().addShutdownHook(new Thread(scratch::close));
    return scratch;
  }

  @Override
  public void close() {
    try (Stream<Path> files = Files.walk(path)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException ignored) {
      // It is gone already.
    }
  }
}
