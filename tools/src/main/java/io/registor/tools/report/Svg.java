package io.registor.tools.report;

import java.util.Locale;

/** A drawing on white, with a title. Lengths are in pixels. */
final class Svg {
  static final int WIDTH = 760;
  static final String INK = "#222";

  /** About the mean width of a character, since no font is at hand to ask. */
  static final double CHARACTER_WIDTH = 6.6;

  private final StringBuilder body = new StringBuilder();
  private final String title;
  private final int height;

  Svg(String title, int height) {
    this.title = title;
    this.height = height;
    box(0, 0, WIDTH, height, "#fff", "");
    add(
        "<text x=\"12\" y=\"22\" font-size=\"15\" font-weight=\"bold\">%s</text>",
        Markup.escape(shortened(title, 84)));
  }

  /** The tip shows when the pointer rests on the box. */
  void box(double x, double y, double width, double boxHeight, String fill, String tip) {
    add(
        "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\">%s</rect>",
        x, y, width, boxHeight, fill, tip(tip));
  }

  void dot(double x, double y, String fill, String tip) {
    add("<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3.5\" fill=\"%s\">%s</circle>", x, y, fill, tip(tip));
  }

  void line(double x1, double y1, double x2, double y2, String colour, int width) {
    add(
        "<line x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\" stroke=\"%s\" stroke-width=\"%d\"/>",
        x1, y1, x2, y2, colour, width);
  }

  /** The anchor is {@code start}, {@code middle} or {@code end}. */
  void text(double x, double y, String anchor, String text) {
    add(
        "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>",
        x, y, anchor, Markup.escape(text));
  }

  /** Text that runs upwards, beside the left edge. */
  void sideText(double y, String text) {
    add(
        "<text transform=\"translate(18 %.1f) rotate(-90)\" text-anchor=\"middle\">%s</text>",
        y, Markup.escape(text));
  }

  static String shortened(String text, int characters) {
    return text.codePointCount(0, text.length()) <= characters
        ? text
        : text.substring(0, text.offsetByCodePoints(0, Math.max(1, characters - 1))) + "…";
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        """
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %1$d %2$d" width="%1$d" height="%2$d" role="img" \
        font-family="Helvetica, Arial, sans-serif" font-size="12" fill="%3$s">
        %4$s
        %5$s</svg>
        """,
        WIDTH,
        height,
        INK,
        tip(title),
        body);
  }

  private static String tip(String text) {
    return text.isEmpty() ? "" : "<title>" + Markup.escape(text) + "</title>";
  }

  @SuppressWarnings("AnnotateFormatMethod") // Its annotation is not on the class path.
  private void add(String format, Object... values) {
    body.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
