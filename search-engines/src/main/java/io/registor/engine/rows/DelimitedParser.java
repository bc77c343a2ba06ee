package io.registor.engine.rows;

import io.registor.engine.kernel.ByteScans;
import io.registor.protocol.rows.ByteList;
import io.registor.protocol.rows.Layout;
import io.registor.protocol.rows.RowDialect;
import org.jspecify.annotations.Nullable;

/** CSV and its kin. It steps through the mask of separators, and reads only the wanted fields. */
final class DelimitedParser extends PositionalParser {
  private final Records records;
  private final int delimiterBytes;
  private final boolean padded;
  private final boolean emptyIsNull;
  private final boolean backslashes;

  DelimitedParser(Layout layout, Records records) {
    super(layout);
    this.records = records;
    this.delimiterBytes = layout.delimiter().length;
    this.padded = layout.padded();
    this.emptyIsNull = layout.dialect() != RowDialect.USUAL;
    this.backslashes = layout.dialect() == RowDialect.SPARK_BACKSLASH;
  }

  @Override
  void attach(byte[] bytes, int from, int to, boolean all) {
    if (all && columns.length > 0) {
      records.separators(from, to);
    }
  }

  @Override
  void parse(byte[] bytes, int from, int to, @Nullable FieldVisitor visitor) {
    int count = visitor == null ? columns.length : Integer.MAX_VALUE;
    if (count == 0) {
      return;
    }
    long[] separators = records.separators(from, to);
    int base = records.base();
    int word = (from - base) >>> 6;
    int lastWord = (to - base) >>> 6;
    long bits = separators[word] & (-1L << (from - base));
    int start = from;
    int column = 0;
    do {
      while (bits == 0 && word != lastWord) {
        bits = separators[++word];
      }
      int end = Math.min(to, base + (word << 6) + Long.numberOfTrailingZeros(bits));
      bits &= bits - 1;
      Value value = visitor == null ? columns[column] : spare;
      if (value != null) {
        start += padded && column > 0 && bytes[start] == ' ' ? 1 : 0;
        if (records.hasQuotes() && bytes[start] == '"') {
          unquote(value, bytes, start + 1, end);
        } else {
          value.set(bytes, start, end);
        }
        if (emptyIsNull && value.length() == 0) {
          value.setNull();
        }
        if (visitor != null) {
          visitor.field(null, value);
        }
      }
      column++;
      if (end == to) {
        endAt(column, visitor);
        return;
      }
      start = end + delimiterBytes;
    } while (column != count);
  }

  private static void unescape(Value value, byte[] bytes, int from, int to) {
    ByteList text = value.build();
    for (int at = from; at < to; at++) {
      boolean pair =
          at + 1 < to
              && (bytes[at] == '"' || bytes[at] == '\\')
              && (bytes[at + 1] == '"' || bytes[at + 1] == bytes[at]);
      if (!pair && bytes[at] == '"') {
        break;
      }
      at += pair ? 1 : 0;
      text.add(bytes[at]);
    }
    value.built();
  }

  private void unquote(Value value, byte[] bytes, int from, int to) {
    if (backslashes && ByteScans.indexOf(bytes, from, to, '\\') < to) {
      unescape(value, bytes, from, to);
      return;
    }
    int quote = ByteScans.indexOf(bytes, from, to, '"');
    if (quote + 1 >= to || bytes[quote + 1] != '"') {
      value.set(bytes, from, quote);
      return;
    }
    ByteList text = value.build();
    int start = from;
    while (quote + 1 < to && bytes[quote + 1] == '"') {
      text.add(bytes, start, quote + 1);
      start = quote + 2;
      quote = ByteScans.indexOf(bytes, start, to, '"');
    }
    text.add(bytes, start, quote);
    value.built();
  }
}
