package io.registor.tools.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.StringJoiner;

/** DuckDB in this process. Its jar is 80 MB, so it is fetched when a benchmark first needs it. */
final class DuckDb implements AutoCloseable {
  /** The tests' version is in the pom. */
  static final String VERSION = "2.0.0.1";

  private static final String DRIVER = "org.duckdb.DuckDBDriver";

  private final Connection connection;

  private DuckDb(Connection connection) {
    this.connection = connection;
  }

  /**
   * On all cores. Maven puts the jar into {@code jars}, unless it is there or on the class path.
   */
  static DuckDb open(Path jars, Path scratch) throws IOException {
    Properties settings = new Properties();
    settings.setProperty("autoinstall_known_extensions", "false");
    settings.setProperty("autoload_known_extensions", "false");
    settings.setProperty("threads", Integer.toString(Runtime.getRuntime().availableProcessors()));
    settings.setProperty("temp_directory", scratch.resolve("duckdb").toString());
    try {
      Driver driver =
          Class.forName(DRIVER, true, loader(jars, scratch))
              .asSubclass(Driver.class)
              .getConstructor()
              .newInstance();
      return new DuckDb(driver.connect("jdbc:duckdb:", settings));
    } catch (ReflectiveOperationException | SQLException | LinkageError e) {
      throw new IOException("it did not start: " + e, e);
    }
  }

  /** Each row, with commas between its values. */
  List<String> rows(String sql) throws IOException {
    List<String> rows = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet results = statement.executeQuery(sql)) {
      int columns = results.getMetaData().getColumnCount();
      while (results.next()) {
        StringJoiner row = new StringJoiner(",");
        for (int column = 1; column <= columns; column++) {
          row.add(results.getString(column));
        }
        rows.add(row.toString());
      }
    } catch (SQLException e) {
      throw new IOException("DuckDB: " + e.getMessage(), e);
    }
    return rows;
  }

  @Override
  public void close() throws IOException {
    try {
      connection.close();
    } catch (SQLException e) {
      throw new IOException("DuckDB: " + e.getMessage(), e);
    }
  }

  private static ClassLoader loader(Path jars, Path scratch) throws IOException {
    ClassLoader own = DuckDb.class.getClassLoader();
    if (own.getResource(DRIVER.replace('.', '/') + ".class") != null) {
      return own;
    }
    Path jar = jars.resolve("duckdb_jdbc-" + VERSION + ".jar");
    if (!Files.isRegularFile(jar)) {
      fetch(jar, scratch);
    }
    return new URLClassLoader(new URL[] {jar.toUri().toURL()}, own);
  }

  /** By way of another name, so that an interrupted copy does not pass for the jar. */
  private static void fetch(Path jar, Path scratch) throws IOException {
    List<String> command =
        List.of(
            "mvn",
            "-B",
            "-q",
            "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy",
            "-f",
            Files.writeString(
                    scratch.resolve("pom.xml"),
                    "<project><modelVersion>4.0.0</modelVersion><groupId>peers</groupId><artifactId>peers</artifactId><version>1</version></project>")
                .toString(),
            "-Dartifact=org.duckdb:duckdb_jdbc:" + VERSION,
            "-DoutputDirectory=" + scratch);
    if (new Child(command, false, Child.PATIENT_SECONDS).run().status() != 0) {
      throw new IOException("Maven could not fetch org.duckdb:duckdb_jdbc:" + VERSION);
    }
    Path partial =
        Files.createTempFile(
            Files.createDirectories(requireNonNull(jar.getParent())), "duckdb", ".part");
    Files.move(scratch.resolve(jar.getFileName()), partial, StandardCopyOption.REPLACE_EXISTING);
    Files.move(partial, jar, StandardCopyOption.ATOMIC_MOVE);
  }
}
