package io.registor.engine.rows;

import io.registor.engine.kernel.ByteScans;
import io.registor.protocol.rows.Format;
import io.registor.protocol.rows.Layout;
import io.registor.protocol.rows.RowDialect;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The definition of quoting in delimited text, a byte at a time. A quote opens only at the start of
 * a field, and within quotes two stand for one. {@link Records} is faster where the text is
 * regular.
 */
final class Quoting {
  private final byte[] delimiter;
  private final int terminator;
  private final boolean padded;
  private final boolean quoted;
  private final RowDialect dialect;
  private final boolean lines;
  private int lastOpened;

  Quoting(Layout layout) {
    this.delimiter = layout.delimiter();
    this.terminator = layout.terminator();
    this.padded = layout.padded();
    this.quoted = layout.quoted();
    this.dialect = layout.dialect();
    this.lines = layout.format() == Format.LINES;
  }

  /**
   * Walks from the start of a line, and marks ends, separators and faults in {@code marks}.
   *
   * @return whether it ends within quotes
   */
  boolean walk(byte[] bytes, int from, int to, boolean startsInside, @Nullable Records marks) {
    boolean inside = startsInside;
    boolean fieldStart = true;
    int at = from;
    while (at < to) {
      if (inside) {
        at = nextQuote(bytes, at, to) + 1;
        if (at < to && bytes[at] == '"') {
          at++;
        } else if (at <= to) {
          inside = false;
          fieldStart = false;
          if (marks != null && !endsField(bytes, at, to)) {
            marks.markFault(at);
          }
        }
      } else if (bytes[at] == terminator) {
        if (marks != null) {
          marks.markEnd(at);
        }
        at++;
        fieldStart = true;
      } else if (isDelimiterAt(bytes, at, to)) {
        if (marks != null) {
          marks.markSeparator(at);
        }
        at += delimiter.length;
        at += padded && at < to && bytes[at] == ' ' ? 1 : 0;
        fieldStart = true;
      } else {
        inside = fieldStart && quoted && bytes[at] == '"';
        lastOpened = inside ? at : lastOpened;
        fieldStart = false;
        at++;
      }
    }
    return inside;
  }

  /** The next quote that no backslash escapes, from within quotes, or {@code to}. */
  private int nextQuote(byte[] bytes, int from, int to) {
    if (dialect != RowDialect.SPARK_BACKSLASH) {
      return ByteScans.indexOf(bytes, from, to, '"');
    }
    int at = from;
    while (at < to && bytes[at] != '"') {
      at += bytes[at] == '\\' ? 2 : 1;
    }
    return Math.min(at, to);
  }

  /** Where the last quoted field of the last walk opened. */
  int lastOpened() {
    return lastOpened;
  }

  private boolean endsField(byte[] bytes, int from, int to) {
    for (int at = from; at < to && bytes[at] != terminator && !isDelimiterAt(bytes, at, to); at++) {
      if (bytes[at] != ' ' && bytes[at] != '\r') {
        return false;
      }
    }
    return true;
  }

  private boolean isDelimiterAt(byte[] bytes, int at, int to) {
    int length = delimiter.length;
    return bytes[at] == delimiter[0]
        && (length == 1
            || (at + length <= to && Arrays.equals(bytes, at, at + length, delimiter, 0, length)));
  }

  /** Whether a record holds nothing but blanks and delimiters, as an empty row of a sheet does. */
  boolean isBlank(byte[] bytes, int from, int to) {
    if (lines) {
      return false;
    }
    int at = from;
    while (dialect != RowDialect.USUAL && at < to) {
      if ((bytes[at++] & 0xff) > ' ') {
        return false;
      }
    }
    while (at < to) {
      if (delimiter.length > 0 && isDelimiterAt(bytes, at, to)) {
        at += delimiter.length;
      } else if (bytes[at] == ' ' || bytes[at] == '\t' || bytes[at] == '\r') {
        at++;
      } else {
        return false;
      }
    }
    return true;
  }

  /**
   * Guesses where the first record of a slice starts, or gives {@code to}. The first quote that
   * plainly opens or plainly closes a field tells whether the slice starts within quotes.
   */
  int guessStart(byte[] bytes, int to) {
    boolean inside = quoted && startsInside(bytes, to);
    int at = 0;
    while (at < to) {
      int lineEnd = ByteScans.indexOf(bytes, at, to, terminator);
      for (; quoted && at < lineEnd; at++) {
        // A stray quote in the middle of a field opens nothing.
        inside ^= bytes[at] == '"' && (inside || at == 0 || isEdge(bytes[at - 1]));
      }
      at = lineEnd + 1;
      if (!inside) {
        break;
      }
    }
    return Math.min(at, to);
  }

  private boolean startsInside(byte[] bytes, int to) {
    boolean odd = false;
    // A longer quoted field is rare, and costs only a second scan.
    int end = Math.min(to - 1, 16 * 1024);
    for (int at = ByteScans.indexOf(bytes, 0, end, '"');
        at < end;
        at = ByteScans.indexOf(bytes, at + 1, end, '"')) {
      if (at > 0 && isEdge(bytes[at - 1]) != isEdge(bytes[at + 1])) {
        return isEdge(bytes[at - 1]) == odd;
      }
      odd = !odd;
    }
    return false;
  }

  private boolean isEdge(byte value) {
    return value == '"'
        || value == '\n'
        || value == '\r'
        || value == delimiter[0]
        || value == delimiter[delimiter.length - 1]
        || (padded && value == ' ');
  }
}
