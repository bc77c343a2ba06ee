package io.registor.tools.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Esper, in a process of its own. It is GPL, so it is in none of our jars: Maven's profile {@code
 * esper} fetches it and builds its driver, when the benchmark first needs it.
 */
final class Esper implements AutoCloseable {
  private static final String MODULE = "tools/peers/esper";
  private static final String DRIVER = "io.registor.peers.esper.EsperPeer";

  static final String BUILD = "mvn -B -q -Pesper -pl " + MODULE + " compile";

  private final Process process;

  private Esper(Process process) {
    this.process = process;
  }

  /** Builds the driver unless it is fresh. Returns false if that fails, as it does offline. */
  static boolean build(Path home) throws IOException {
    String file = DRIVER.replace('.', '/');
    Path compiled = home.resolve(MODULE + "/target/classes/" + file + ".class");
    Path source = home.resolve(MODULE + "/src/main/java/" + file + ".java");
    if (Files.exists(compiled)
        && Files.isDirectory(home.resolve(MODULE + "/target/lib"))
        && Files.getLastModifiedTime(compiled).compareTo(Files.getLastModifiedTime(source)) >= 0) {
      return true;
    }
    ProcessBuilder maven = new ProcessBuilder(BUILD.split(" ", -1)).directory(home.toFile());
    maven.environment().put("JAVA_HOME", System.getProperty("java.home"));
    maven.redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD);
    return maven.start().onExit().join().exitValue() == 0;
  }

  /**
   * Has it make events of a file of {@link Readings}. Its heap is large, so that it rarely
   * collects.
   */
  static Esper start(Path home, Path tuples) throws IOException {
    Path target = home.resolve(MODULE + "/target");
    return new Esper(
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseParallelGC",
                "-Xms2g",
                "-cp",
                target.resolve("classes") + File.pathSeparator + target.resolve("lib") + "/*",
                DRIVER,
                tuples.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start());
  }

  /** Sends all events through a statement. The count is {@link Readings#digest} of its matches. */
  Timing run(String statement) throws IOException {
    process.outputWriter().append(statement).append('\n').flush();
    String answer = process.inputReader().readLine();
    if (answer == null) {
      throw new IOException("Esper's process has ended");
    }
    long[] figures = Arrays.stream(answer.split(" ", -1)).mapToLong(Long::parseLong).toArray();
    return new Timing(
        figures[0] / 1e9, Readings.digest(figures[1], figures[2]), Timing.Ending.DONE);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
