package io.registor.tools.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.attribute.FileTime;
import java.util.stream.Stream;

/**
 * Spark with the connector's jar, in a process of its own. Maven's profile {@code spark} fetches
 * and builds both, when the benchmark first needs them.
 */
final class SparkProcess implements AutoCloseable {
  static final String BUILD =
      "mvn -B -q -Pspark -pl spark-connector -am -Dmaven.test.skip=true package";

  /** What a statement took and gave. The count is a hash of its rows. */
  record Answer(Timing timing, long bytesSearched, long bytesMoved) {}

  private final Process process;
  private final Path log;

  private SparkProcess(Process process, Path log) {
    this.process = process;
    this.log = log;
  }

  /** Builds the jar unless it is newer than every source. Returns false if that fails. */
  static boolean build(Path home) throws IOException {
    Path jar = home.resolve("spark-connector/target/registor-spark.jar");
    if (Files.exists(jar) && !hasSourceAfter(home, Files.getLastModifiedTime(jar))) {
      return true;
    }
    ProcessBuilder maven = new ProcessBuilder(BUILD.split(" ", -1)).directory(home.toFile());
    maven.environment().put("JAVA_HOME", System.getProperty("java.home"));
    maven.redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD);
    return maven.start().onExit().join().exitValue() == 0;
  }

  private static boolean hasSourceAfter(Path home, FileTime time) throws IOException {
    PathMatcher sources = home.getFileSystem().getPathMatcher("glob:{*/src/main/**,*/pom.xml}");
    try (Stream<Path> newer =
        Files.find(
            home,
            16,
            (path, attributes) ->
                sources.matches(home.relativize(path))
                    && attributes.lastModifiedTime().compareTo(time) > 0)) {
      return newer.findAny().isPresent();
    }
  }

  /** Starts it on all cores, in a folder that it may write to. */
  static SparkProcess start(Path home, Path scratch) throws IOException {
    Path log = scratch.resolve("spark.log");
    ProcessBuilder spark =
        new ProcessBuilder(home.resolve("spark-connector/run-sql").toString(), "local[*]");
    spark.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return new SparkProcess(
        spark.directory(scratch.toFile()).redirectError(log.toFile()).start(), log);
  }

  Answer run(String sql) throws IOException {
    process.outputWriter().append(sql).append('\n').flush();
    String line = process.inputReader().readLine();
    if (line == null) {
      String cause =
          Files.readAllLines(log, ISO_8859_1).stream()
              .filter(each -> each.contains("Exception") || each.contains("Error"))
              .findFirst()
              .orElse("it gave no reason");
      throw new IOException("Spark has ended: " + cause);
    }
    String[] parts = line.split("\t", 4);
    return new Answer(
        new Timing(Long.parseLong(parts[0]) / 1e9, parts[3].hashCode(), Timing.Ending.DONE),
        Long.parseLong(parts[1]),
        Long.parseLong(parts[2]));
  }

  @Override
  public void close() throws IOException {
    process.getOutputStream().close();
    process.onExit().join();
  }
}
