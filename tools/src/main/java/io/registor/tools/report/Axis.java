package io.registor.tools.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** A vertical scale with round ticks: linear from zero, or logarithmic. */
record Axis(List<Double> ticks, boolean logarithmic) {
  private static final int MOST_STEPS = 6;

  static Axis covering(DoubleSummaryStatistics values, boolean logarithmic) {
    double greatest = values.getMax() > 0 ? values.getMax() : 1;
    List<Double> ticks = new ArrayList<>();
    if (logarithmic && values.getMin() > 0 && values.getCount() > 0) {
      int last = (int) Math.ceil(Math.log10(greatest));
      for (int power = Math.min(last - 1, (int) Math.floor(Math.log10(values.getMin())));
          power <= last;
          power++) {
        ticks.add(Math.pow(10, power));
      }
      return new Axis(ticks, true);
    }
    double decade = Math.pow(10, Math.floor(Math.log10(greatest / MOST_STEPS)));
    double step =
        DoubleStream.of(1, 2, 5, 10)
            .map(factor -> factor * decade)
            .filter(size -> size * MOST_STEPS >= greatest)
            .findFirst()
            .orElse(10 * decade);
    for (int index = 0; index <= Math.ceil(greatest / step); index++) {
      ticks.add(index * step);
    }
    return new Axis(ticks, false);
  }

  /** From 0 at the first tick to 1 at the last. */
  double share(double value) {
    return logarithmic
        ? Math.log(value / ticks.getFirst()) / Math.log(ticks.getLast() / ticks.getFirst())
        : value / ticks.getLast();
  }
}
