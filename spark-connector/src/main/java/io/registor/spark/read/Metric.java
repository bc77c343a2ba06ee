package io.registor.spark.read;

import org.apache.spark.sql.connector.metric.CustomMetric;
import org.apache.spark.sql.connector.metric.CustomSumMetric;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;

/** The metrics of a scan. Spark makes each anew from its class. */
public abstract class Metric extends CustomSumMetric {
  /** Stored bytes that the drives read. */
  public static final class BytesSearched extends Metric {
    public BytesSearched() {
      super("bytesSearched", "bytes searched");
    }
  }

  /** All that came from the drives. */
  public static final class BytesMoved extends Metric {
    public BytesMoved() {
      super("bytesMoved", "bytes moved");
    }
  }

  /** How often a task lost its drive and began a split again. */
  public static final class Reconnects extends Metric {
    public Reconnects() {
      super("reconnects", "reconnects");
    }
  }

  /** Malformed rows that were left out. */
  public static final class SkippedRows extends Metric {
    public SkippedRows() {
      super("skippedRows", "bad rows skipped");
    }
  }

  private record Reading(String name, long value) implements CustomTaskMetric {}

  private final String name;
  private final String description;

  private Metric(String name, String description) {
    this.name = name;
    this.description = description;
  }

  static CustomMetric[] all() {
    return new CustomMetric[] {
      new BytesSearched(), new BytesMoved(), new Reconnects(), new SkippedRows()
    };
  }

  CustomTaskMetric at(long value) {
    return new Reading(name, value);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return description;
  }
}
