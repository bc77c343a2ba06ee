package io.registor.tools.differential;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;

/** DuckDB, which reads each file for itself into the table t, with n for a row's place. */
final class Oracle implements AutoCloseable {
  /** DuckDB's own casts are laxer than the manual: they take 0x10 and 1_000 for numbers. */
  private static final String MACROS =
      """
      SET TimeZone = 'UTC';
      CREATE MACRO num(x) AS CASE WHEN regexp_full_match(x, '[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?')
          THEN x::DECIMAL(38, 6) END;
      CREATE MACRO place(x) AS CASE WHEN x IS NOT NULL THEN {'text': num(x) IS NULL,
          'value': coalesce(num(x), 0), 'bytes': CASE WHEN num(x) IS NULL THEN x ELSE '' END} END;
      CREATE MACRO moment(x) AS coalesce(
          try_strptime(x, '%d/%b/%Y:%H:%M:%S %z'),
          try_strptime('2016 ' || x, '%Y %b %d %H:%M:%S'), try_cast(x AS TIMESTAMPTZ))::TIMESTAMP;
      """;

  private final Connection connection;

  Oracle() throws SQLException {
    Properties settings = new Properties();
    settings.setProperty("autoinstall_known_extensions", "false");
    settings.setProperty("autoload_known_extensions", "false");
    settings.setProperty("threads", "1");
    connection = DriverManager.getConnection("jdbc:duckdb:", settings);
    execute(MACROS);
  }

  void load(LogFile file, Path path) throws SQLException {
    String source =
        file.duckSource().replace("FILE", "'" + path.toString().replace("'", "''") + "'");
    execute(
        "CREATE OR REPLACE TABLE t AS SELECT row_number() OVER () AS n, * FROM (" + source + ")");
  }

  /** NULL is the empty string, as in our CSV. */
  List<List<String>> answer(String sql) throws SQLException {
    List<List<String>> rows = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet results = statement.executeQuery(sql)) {
      while (results.next()) {
        List<String> row = new ArrayList<>();
        for (int column = 1; column <= results.getMetaData().getColumnCount(); column++) {
          row.add(Objects.toString(results.getString(column), ""));
        }
        rows.add(row);
      }
    }
    return rows;
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }
}
