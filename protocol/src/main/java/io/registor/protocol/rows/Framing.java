package io.registor.protocol.rows;

import io.registor.protocol.program.InvalidProgramException;

/**
 * How a table is cut, when nothing is left to detection: so a part of a file reads as the whole
 * does. If the options say that there is a header, it is the first row after the skipped lines.
 *
 * @param layout bare, and of a delimited format, {@link Format#SPACE} or {@link Format#LINES}. Each
 *     stream has its own line end.
 */
public record Framing(Layout layout, int skippedLines) {
  public static final int MAX_SKIPPED_LINES = 1 << 16;

  void write(BodyWriter out) {
    layout.write(out);
    out.number(skippedLines);
  }

  static Framing read(BodyReader in) throws InvalidProgramException {
    Layout layout = Layout.read(in, 0);
    Format format = layout.format();
    in.require(
        format.isDelimited()
            || ((format == Format.SPACE || format == Format.LINES) && !layout.quoted()),
        "a framing of the wrong format");

    for (byte value : layout.delimiter()) {
      in.require(value != '"' && value != '\n' && value != '\r', "a bad delimiter");
    }
    return new Framing(layout, in.count(MAX_SKIPPED_LINES, "skipped lines"));
  }
}
