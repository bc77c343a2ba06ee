package io.registor.tools.rows;

import io.registor.engine.kernel.Words;
import io.registor.protocol.rows.Decimal;
import io.registor.tools.process.OsText;
import io.registor.tools.process.Output;

/** Writes RFC 4180 CSV with {@code \n} line ends, quoted only where needed. */
public final class CsvWriter {
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private final Output out;
  private final boolean safe;
  private final Decimal number = new Decimal();
  private int cells;
  private boolean onlyEmptyText;

  /** If {@code safe}, text that a spreadsheet would take for a formula gets an apostrophe. */
  public CsvWriter(Output out, boolean safe) {
    this.out = out;
    this.safe = safe;
  }

  public void cell(String text) {
    byte[] bytes = OsText.encode(text);
    cell(bytes, 0, bytes.length);
  }

  /** Writes a number that is not negative. */
  public void cell(long count) {
    nullCell();
    out.number(count);
  }

  public void nullCell() {
    onlyEmptyText = false;
    if (cells++ > 0) {
      out.write(',');
    }
  }

  public void cell(byte[] bytes, int from, int to) {
    nullCell();
    onlyEmptyText = cells == 1 && from == to;
    boolean quoted = needsQuotes(bytes, from, to);
    if (quoted || safe) {
      writeWithCare(bytes, from, to, quoted);
    } else {
      out.write(bytes, from, to - from);
    }
  }

  private void writeWithCare(byte[] bytes, int from, int to, boolean quoted) {
    if (quoted) {
      out.write('"');
    }
    if (safe && isFormula(bytes, from, to)) {
      out.write('\'');
    }
    int start = from;
    for (int at = from; quoted && at < to; at++) {
      if (bytes[at] == '"') {
        out.write(bytes, start, at + 1 - start);
        start = at;
      }
    }
    out.write(bytes, start, to - start);
    if (quoted) {
      out.write('"');
    }
  }

  public void endRow() {
    // Readers pass over an empty line.
    if (onlyEmptyText) {
      out.ascii("\"\"");
    }
    out.write('\n');
    cells = 0;
    onlyEmptyText = false;
  }

  private boolean isFormula(byte[] bytes, int from, int to) {
    int first = from;
    while (first < to && bytes[first] == ' ') {
      first++;
    }
    return first < to
        && FORMULA_STARTS.indexOf(bytes[first]) >= 0
        && !number.parse(bytes, from, to);
  }

  private static boolean needsQuotes(byte[] bytes, int from, int to) {
    int at = from;
    // All four bytes lie below the hyphen, so most words are passed over whole.
    while (at < to
        && at <= bytes.length - Long.BYTES
        && Words.first(Words.below(Words.load(bytes, at), '-'), to - at) == 0) {
      at += Long.BYTES;
    }
    for (; at < to; at++) {
      int value = bytes[at];
      if (value <= ',' && (value == ',' || value == '"' || value == '\n' || value == '\r')) {
        return true;
      }
    }
    return false;
  }
}
