package io.registor.tools.grep;

import io.registor.tools.process.OsText;
import io.registor.tools.process.Output;

/** The escape sequences around one kind of text. */
final class Color {
  static final Color NONE = new Color("", "");

  private final byte[] start;
  private final byte[] end;

  private Color(String start, String end) {
    this.start = OsText.encode(start);
    this.end = OsText.encode(end);
  }

  /**
   * A colour from its SGR parameters.
   *
   * @param erases whether each sequence also erases to the end of the line
   */
  static Color of(String parameters, boolean erases) {
    String erase = erases ? "\033[K" : "";
    return parameters.isEmpty()
        ? NONE
        : new Color("\033[" + parameters + "m" + erase, "\033[m" + erase);
  }

  boolean isVisible() {
    return start.length > 0;
  }

  void start(Output out) {
    if (isVisible()) {
      out.write(start);
    }
  }

  void end(Output out) {
    if (isVisible()) {
      out.write(end);
    }
  }

  void paint(Output out, byte[] text) {
    start(out);
    out.write(text);
    end(out);
  }
}
