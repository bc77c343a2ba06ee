package io.registor.spark;

import java.util.List;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The one session that all tests share, since it takes seconds to start. */
final class Sparks {
  static final SparkSession SPARK =
      SparkSession.builder()
          .master("local[2]")
          .config("spark.ui.enabled", "false")
          .config("spark.driver.host", "127.0.0.1")
          .config("spark.driver.bindAddress", "127.0.0.1")
          .config("spark.sql.shuffle.partitions", "2")
          .config("spark.sql.session.timeZone", "+02:00")
          .config("spark.sql.warehouse.dir", "target/warehouse")
          // Generating code takes longer than these small queries do.
          .config("spark.sql.codegen.wholeStage", "false")
          .config("spark.sql.adaptive.enabled", "false")
          .getOrCreate();

  private static final String SPLIT_BYTES = "spark.sql.files.maxPartitionBytes";

  private Sparks() {}

  /** Takes the options as names and values in turn. */
  static DataFrameReader read(String format, String... options) {
    DataFrameReader reader = SPARK.read().format(format);
    for (int at = 0; at < options.length; at += 2) {
      reader.option(options[at], options[at + 1]);
    }
    return reader;
  }

  static DataFrameReader registor(String... options) {
    return read("registor", options);
  }

  /** The rows as text, sorted. */
  static List<String> rows(Dataset<Row> query) {
    return query.collectAsList().stream().map(Row::toString).sorted().toList();
  }

  static long partitionsWithRows(Dataset<Row> table) {
    return table.selectExpr("spark_partition_id()").collectAsList().stream().distinct().count();
  }

  static String plan(Dataset<Row> query) {
    SPARK.conf().set("spark.sql.maxMetadataStringLength", 10_000);
    return query.queryExecution().executedPlan().toString();
  }

  /** Whether Spark is left with nothing to filter. */
  static boolean isPushed(Dataset<Row> query) {
    return !plan(query).contains("Filter ");
  }

  static AutoCloseable splitsOf(long bytes) {
    SPARK.conf().set(SPLIT_BYTES, bytes);
    return () -> SPARK.conf().unset(SPLIT_BYTES);
  }
}
