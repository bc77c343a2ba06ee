package io.registor.tools.report;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;

/** Series of values over categories, as groups of bars or as lines. Both are in the order given. */
public final class SeriesChart implements Chart {
  /** How the values are drawn. */
  public enum Style {
    BARS,
    LINES,
    LOG_LINES
  }

  /**
   * Okabe and Ito's colours, which the colour-blind can tell apart. Further series are left out.
   */
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#000000", "#999999");

  private static final int LEFT = 72;
  private static final int RIGHT = Svg.WIDTH - 16;
  private static final int PLOT_HEIGHT = 240;
  private static final int LEGEND_TOP = 44;
  private static final int LEGEND_ROW = 18;

  private final String title;
  private final String categoryLabel;
  private final String valueLabel;
  private final Style style;
  private final Set<String> categories = new LinkedHashSet<>();
  private final Map<String, Map<String, Double>> series = new LinkedHashMap<>();
  private boolean seriesLeftOut;

  public SeriesChart(String title, String categoryLabel, String valueLabel, Style style) {
    this.title = title;
    this.categoryLabel = categoryLabel;
    this.valueLabel = valueLabel;
    this.style = style;
  }

  public void add(String seriesName, Object category, double value) {
    categories.add(category.toString());
    if (series.size() < COLOURS.size() || series.containsKey(seriesName)) {
      series.computeIfAbsent(seriesName, _ -> new HashMap<>()).put(category.toString(), value);
    } else {
      seriesLeftOut = true;
    }
  }

  @Override
  public String svg() {
    int top = LEGEND_TOP + LEGEND_ROW * Math.ceilDiv(series.size(), legendColumns());
    int bottom = top + PLOT_HEIGHT;
    Svg svg =
        new Svg(
            seriesLeftOut ? "(first " + COLOURS.size() + " series) " + title : title, bottom + 48);
    Axis axis =
        Axis.covering(
            series.values().stream()
                .flatMap(values -> values.values().stream())
                .mapToDouble(value -> value)
                .summaryStatistics(),
            style == Style.LOG_LINES);
    DoubleUnaryOperator height = value -> bottom - PLOT_HEIGHT * axis.share(value);
    for (double tick : axis.ticks()) {
      svg.line(LEFT, height.applyAsDouble(tick), RIGHT, height.applyAsDouble(tick), "#ddd", 1);
      svg.text(LEFT - 6, height.applyAsDouble(tick) + 4, "end", Numbers.rounded(tick, 3));
    }
    svg.sideText(bottom - PLOT_HEIGHT / 2.0, valueLabel);
    drawCategories(svg, bottom);
    int index = 0;
    for (Map.Entry<String, Map<String, Double>> entry : series.entrySet()) {
      drawLegend(svg, index, entry.getKey());
      drawSeries(svg, index++, entry, height, bottom);
    }
    svg.line(LEFT, bottom, RIGHT, bottom, Svg.INK, 1);
    return svg.toString();
  }

  private double categoryWidth() {
    return (double) (RIGHT - LEFT) / Math.max(1, categories.size());
  }

  private void drawCategories(Svg svg, int bottom) {
    int every =
        (int)
            Math.ceil(Math.min(8, longest(categories) + 1) * Svg.CHARACTER_WIDTH / categoryWidth());
    int index = 0;
    for (String category : categories) {
      if (index % every == 0) {
        svg.text(
            LEFT + (index + 0.5) * categoryWidth(),
            bottom + 17,
            "middle",
            Svg.shortened(category, (int) (every * categoryWidth() / Svg.CHARACTER_WIDTH)));
      }
      index++;
    }
    svg.text((LEFT + RIGHT) / 2.0, bottom + 38, "middle", categoryLabel);
  }

  private int legendColumns() {
    return Math.max(1, (int) ((RIGHT - LEFT) / legendWidth()));
  }

  private double legendWidth() {
    return 30 + longest(series.keySet()) * Svg.CHARACTER_WIDTH;
  }

  private void drawLegend(Svg svg, int index, String name) {
    double x = LEFT + index % legendColumns() * legendWidth();
    int y = LEGEND_TOP + LEGEND_ROW * (index / legendColumns());
    svg.box(x, y - 10, 11, 11, COLOURS.get(index), "");
    svg.text(x + 16, y, "start", Svg.shortened(name, 100));
  }

  private void drawSeries(
      Svg svg,
      int index,
      Map.Entry<String, Map<String, Double>> entry,
      DoubleUnaryOperator height,
      int bottom) {
    double barWidth = 0.8 * categoryWidth() / series.size();
    double x = LEFT - categoryWidth() / 2;
    double lastY = Double.NaN;
    for (String category : categories) {
      x += categoryWidth();
      Double value = entry.getValue().get(category);
      double y = value == null ? Double.NaN : height.applyAsDouble(value);
      if (value != null) {
        String tip = entry.getKey() + ", " + category + ": " + Numbers.rounded(value, 3);
        if (style == Style.BARS) {
          svg.box(
              x + (index - series.size() / 2.0) * barWidth,
              y,
              0.92 * barWidth,
              bottom - y,
              COLOURS.get(index),
              tip);
        } else {
          if (!Double.isNaN(lastY)) {
            svg.line(x - categoryWidth(), lastY, x, y, COLOURS.get(index), 2);
          }
          svg.dot(x, y, COLOURS.get(index), tip);
        }
      }
      lastY = y;
    }
  }

  private static int longest(Set<String> names) {
    return names.stream().mapToInt(String::length).max().orElse(0);
  }
}
