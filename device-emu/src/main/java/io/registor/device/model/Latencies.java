package io.registor.device.model;

import org.HdrHistogram.Histogram;

/**
 * Latencies in nanoseconds. Percentiles are true to three digits; the mean and the greatest are
 * exact.
 */
public final class Latencies {
  private final Histogram histogram = new Histogram(3);
  private double sum;
  private long greatest;

  public void add(long nanos) {
    histogram.recordValue(nanos);
    sum += (double) nanos;
    greatest = Math.max(greatest, nanos);
  }

  public long count() {
    return histogram.getTotalCount();
  }

  public long mean() {
    return count() == 0 ? 0 : Math.round(sum / (double) count());
  }

  public long percentile(double percent) {
    return Math.min(greatest, histogram.getValueAtPercentile(percent));
  }
}
