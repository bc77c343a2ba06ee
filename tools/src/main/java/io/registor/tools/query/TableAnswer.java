package io.registor.tools.query;

import io.registor.engine.rows.Value;
import io.registor.host.internal.query.Headings;
import io.registor.protocol.rows.Decimal;
import io.registor.tools.process.Output;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An aligned table. Widths come from the first rows, and later rows only widen them. Control
 * characters are shown as escapes, so a log cannot steer the terminal.
 */
final class TableAnswer implements AnswerPrinter {
  private static final int MAX_HELD_CHARS = 1 << 20;

  /** A longer value does not push the whole column out. */
  private static final int MAX_WIDTH = 120;

  private static final String GAP = "  ";

  private final Output out;
  private final Decimal number = new Decimal();
  private final List<List<String>> held = new ArrayList<>();
  private final BitSet textual = new BitSet();
  private int[] widths = {};
  private long heldChars;
  private @Nullable Headings headings;
  private int printedHeadings = -1;

  TableAnswer(Output out) {
    this.out = out;
  }

  @Override
  public void row(Headings current, Value[] values, int count) {
    headings = current;
    List<String> cells = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      Value value = values[index];
      cells.add(visible(value.toString()));
      heldChars += cells.getLast().length() + 8;
      if (value.length() > 0 && !value.parse(number) && !cells.getLast().equals("-")) {
        textual.set(index);
      }
    }
    held.add(cells);
    if (heldChars > MAX_HELD_CHARS) {
      flush();
    }
  }

  @Override
  public void flush() {
    if (headings == null) {
      return;
    }
    for (List<String> row : held) {
      measure(row);
    }
    if (printedHeadings < 0) {
      header(headings.names());
    }
    for (List<String> row : held) {
      print(row);
    }
    held.clear();
    heldChars = 0;
  }

  @Override
  public List<String> finish(Headings last) {
    headings = last;
    flush();
    return last.names().subList(Math.min(printedHeadings, last.width()), last.width());
  }

  private void header(List<String> names) {
    printedHeadings = names.size();
    List<String> cells = new ArrayList<>();
    for (String name : names) {
      cells.add(visible(name));
    }
    measure(cells);
    List<String> rules = new ArrayList<>();
    for (int index = 0; index < cells.size(); index++) {
      rules.add("-".repeat(widths[index]));
    }
    if (!cells.isEmpty()) {
      print(cells);
      print(rules);
    }
  }

  private void measure(List<String> row) {
    widths = row.size() > widths.length ? Arrays.copyOf(widths, row.size()) : widths;
    for (int index = 0; index < row.size(); index++) {
      widths[index] = Math.max(widths[index], Math.min(MAX_WIDTH, width(row.get(index))));
    }
  }

  private void print(List<String> row) {
    StringBuilder line = new StringBuilder();
    for (int index = 0; index < row.size(); index++) {
      String cell = row.get(index);
      String padding = " ".repeat(Math.max(0, widths[index] - width(cell)));
      line.append(index == 0 ? "" : GAP)
          .append(textual.get(index) ? cell + padding : padding + cell);
    }
    out.line(line.toString().stripTrailing());
  }

  static String visible(String text) {
    StringBuilder shown = new StringBuilder();
    for (int at = 0; at < text.length(); at++) {
      char character = text.charAt(at);
      int named = "\n\r\t".indexOf(character);
      if (named >= 0) {
        shown.append('\\').append("nrt".charAt(named));
      } else if (Character.isISOControl(character)) {
        shown.append("\\x").append(HexFormat.of().toHexDigits((byte) character));
      } else {
        shown.append(character);
      }
    }
    return shown.toString();
  }

  /** In a terminal's cells: none for a mark, and two for East Asian characters and pictures. */
  private static int width(String text) {
    int width = 0;
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      int character = text.codePointAt(at);
      int type = Character.getType(character);
      if (type != Character.NON_SPACING_MARK
          && type != Character.ENCLOSING_MARK
          && type != Character.FORMAT) {
        width += character >= 0x1100 && isWide(character) ? 2 : 1;
      }
    }
    return width;
  }

  private static boolean isWide(int character) {
    return character < 0x1160
        || (character >= 0x2e80 && character < 0xa4d0)
        || (character >= 0xac00 && character < 0xd7a4)
        || (character >= 0xff00 && character < 0xff61)
        || Character.isIdeographic(character)
        || Character.isEmojiPresentation(character);
  }
}
