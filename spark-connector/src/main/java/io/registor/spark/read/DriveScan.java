package io.registor.spark.read;

import io.registor.spark.drive.DrivePartition;
import java.util.List;
import java.util.OptionalLong;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.metric.CustomMetric;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** A job over the files that a target has when the scan is planned. */
public final class DriveScan implements Scan, Batch, SupportsReportStatistics {
  private record Readers(Job job, ValueFormats formats) implements PartitionReaderFactory {
    @Override
    public boolean supportColumnarReads(InputPartition partition) {
      return true;
    }

    @Override
    public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition partition) {
      return new BatchReader(job, formats, (DrivePartition) partition);
    }

    @Override
    public PartitionReader<InternalRow> createReader(InputPartition partition) {
      throw new UnsupportedOperationException("every partition is columnar");
    }
  }

  private record Size(OptionalLong sizeInBytes, OptionalLong numRows) implements Statistics {}

  private final Target target;
  private final Job job;
  private final String description;
  private @Nullable List<DrivePartition> files;

  /** The description is what a plan shows of the pushdown. */
  public DriveScan(Target target, Job job, String description) {
    this.target = target;
    this.job = job;
    this.description = description;
  }

  private synchronized List<DrivePartition> files() {
    if (files == null) {
      files = target.list();
    }
    return files;
  }

  @Override
  public StructType readSchema() {
    return OutputColumn.schema(job.outputs());
  }

  @Override
  public String description() {
    return "RegistorScan " + description;
  }

  @Override
  public Batch toBatch() {
    return this;
  }

  @Override
  public InputPartition[] planInputPartitions() {
    List<DrivePartition> partitions = DrivePartition.plan(files(), job.borders() != null);
    if (partitions.isEmpty()) {
      // The sum of no counts would be NULL.
      return new InputPartition[] {new DrivePartition(target.drives().getFirst(), List.of())};
    }
    return partitions.toArray(InputPartition[]::new);
  }

  @Override
  public PartitionReaderFactory createReaderFactory() {
    return new Readers(job, target.formats());
  }

  @Override
  public CustomMetric[] supportedCustomMetrics() {
    return Metric.all();
  }

  @Override
  public Statistics estimateStatistics() {
    double bytes = DrivePartition.totalBytes(files()) * SQLConf.get().fileCompressionFactor();
    return new Size(OptionalLong.of((long) bytes), OptionalLong.empty());
  }
}
