package io.registor.engine.rows;

import io.registor.engine.kernel.ByteScans;
import io.registor.protocol.rows.Layout;
import org.jspecify.annotations.Nullable;

/** {@code key=value key="quoted value" flag}. A key without a value has the empty one. */
final class LogfmtParser extends KeyedParser {
  LogfmtParser(Layout layout) {
    super(layout);
  }

  @Override
  void parse(byte[] bytes, int from, int to, @Nullable FieldVisitor visitor)
      throws MalformedRecordException {
    if (visitor == null) {
      clearFields();
    }
    quotes.cover(from, to);
    boolean paired = false;
    int at = from;
    while (at < to) {
      if (bytes[at] == ' ' || bytes[at] == '\t') {
        at++;
        continue;
      }
      int keyEnd = ByteScans.indexOfEither(bytes, at, to, '=', ' ');
      if (keyEnd == at) {
        throw new MalformedRecordException("malformed logfmt: no key at column " + (at - from + 1));
      }
      key.set(bytes, at, keyEnd);
      Value value = visitor == null ? target(keys.find(bytes, at, keyEnd)) : spare;
      paired |= bytes[keyEnd] == '=';
      at = value(value, bytes, bytes[keyEnd] == '=' ? keyEnd + 1 : keyEnd, to);
      if (visitor != null) {
        visitor.field(key, spare);
      }
    }
    if (!paired) {
      throw new MalformedRecordException("malformed logfmt: expected key=value");
    }
  }

  private int value(@Nullable Value value, byte[] bytes, int from, int to)
      throws MalformedRecordException {
    if (bytes[from] == '"') {
      int end = string(value, bytes, from + 1, to, true);
      if (end < to && bytes[end] != ' ' && bytes[end] != '\t') {
        throw new MalformedRecordException("malformed logfmt: text follows a closing quote");
      }
      return end;
    }
    int end = ByteScans.indexOfEither(bytes, from, to, ' ', '\t');
    if (value != null) {
      value.set(bytes, from, end);
    }
    return end;
  }
}
