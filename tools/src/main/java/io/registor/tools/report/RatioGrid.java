package io.registor.tools.report;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Ratios over two settings: blue above 1, orange below, and deeper the further from it. */
public final class RatioGrid implements Chart {
  private static final int LEFT = 110;
  private static final int TOP = 40;
  private static final int CELL_HEIGHT = 32;

  /** A ratio of 2 to this power has the deepest colour. */
  private static final double DEEPEST_POWER = 6;

  private final String title;
  private final String columnLabel;
  private final String rowLabel;
  private final Set<String> columns = new LinkedHashSet<>();
  private final Map<String, Map<String, Double>> rows = new LinkedHashMap<>();

  public RatioGrid(String title, String columnLabel, String rowLabel) {
    this.title = title;
    this.columnLabel = columnLabel;
    this.rowLabel = rowLabel;
  }

  public void add(Object row, Object column, double ratio) {
    columns.add(column.toString());
    rows.computeIfAbsent(row.toString(), _ -> new HashMap<>()).put(column.toString(), ratio);
  }

  @Override
  public String svg() {
    int bottom = TOP + CELL_HEIGHT * rows.size();
    double width = (Svg.WIDTH - 16.0 - LEFT) / columns.size();
    Svg svg = new Svg(title, bottom + 48);
    double x = LEFT;
    for (String column : columns) {
      int y = TOP;
      for (Map<String, Double> row : rows.values()) {
        double ratio = requireNonNull(row.get(column));
        svg.box(x + 1, y + 1, width - 2, CELL_HEIGHT - 2, colour(ratio), "");
        svg.text(x + width / 2, y + 20, "middle", Numbers.rounded(ratio, 2) + "×");
        y += CELL_HEIGHT;
      }
      svg.text(x + width / 2, bottom + 17, "middle", column);
      x += width;
    }
    int y = TOP;
    for (String row : rows.keySet()) {
      svg.text(LEFT - 8, y + 20, "end", row);
      y += CELL_HEIGHT;
    }
    svg.text((LEFT + x) / 2, bottom + 38, "middle", columnLabel);
    svg.sideText((TOP + bottom) / 2.0, rowLabel);
    return svg.toString();
  }

  private static String colour(double ratio) {
    double depth = Math.sqrt(Math.min(1, Math.abs(Math.log(ratio) / Math.log(2)) / DEEPEST_POWER));
    int deepest = ratio >= 1 ? 0x56b4e9 : 0xe69f00;
    int mixed = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      mixed |= (int) (0xf4 + depth * (((deepest >> shift) & 0xff) - 0xf4)) << shift;
    }
    return "#%06x".formatted(mixed);
  }
}
