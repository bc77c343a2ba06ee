package io.registor.spark.runner;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.adaptive.AdaptiveSparkPlanExec;
import org.apache.spark.sql.execution.adaptive.QueryStageExec;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Runs each line of standard input as Spark SQL. It answers with a line: the nanoseconds taken, the
 * bytes that drives searched and moved, and the rows, with tabs between the four.
 */
public final class SqlRunner {
  private SqlRunner() {}

  public static void main(String[] arguments) throws IOException {
    try (SparkSession spark = SparkSession.builder().getOrCreate()) {
      BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
      for (String sql; (sql = in.readLine()) != null; ) {
        long start = System.nanoTime();
        Dataset<Row> query = spark.sql(sql);
        List<Row> rows = query.collectAsList();
        long nanos = System.nanoTime() - start;
        System.out.println(
            nanos
                + "\t"
                + metric(query, "bytesSearched")
                + "\t"
                + metric(query, "bytesMoved")
                + "\t"
                + rows);
      }
    }
  }

  /** The sum of a metric over all steps of a query that has run. */
  public static long metric(Dataset<Row> query, String name) {
    return metric(query.queryExecution().executedPlan(), name);
  }

  private static long metric(SparkPlan plan, String name) {
    return switch (plan) {
      case AdaptiveSparkPlanExec adaptive -> metric(adaptive.executedPlan(), name);
      case QueryStageExec stage -> metric(stage.plan(), name);
      default ->
          (plan.metrics().contains(name) ? plan.metrics().apply(name).value() : 0)
              + CollectionConverters.asJava(plan.children()).stream()
                  .mapToLong(child -> metric(child, name))
                  .sum();
    };
  }
}
