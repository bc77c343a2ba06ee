package io.registor.engine.rows;

import io.registor.engine.kernel.ByteScans;
import io.registor.engine.kernel.Words;
import io.registor.protocol.rows.Layout;
import io.registor.protocol.rows.RowLimits;
import org.jspecify.annotations.Nullable;

/**
 * JSON Lines. It checks the whole record, and decodes the wanted values. An object or an array is a
 * value too, as the record spells it. The line end stops every scan, so few need a bound.
 */
final class JsonParser extends KeyedParser {
  private static final int TRUE = 0x65757274;
  private static final int FALS = 0x736c6166;
  private static final int NULL = 0x6c6c756e;

  private int recordStart;

  JsonParser(Layout layout) {
    super(layout);
  }

  @Override
  void parse(byte[] bytes, int from, int to, @Nullable FieldVisitor visitor)
      throws MalformedRecordException {
    recordStart = from;
    if (visitor == null) {
      clearFields();
    }
    int at = skipSpace(bytes, from, to);
    if (bytes[at] != '{') {
      throw malformed("an object", at);
    }
    at = skipSpace(bytes, object(bytes, at, to, visitor == null ? keys : null, visitor, 1), to);
    if (at != to) {
      throw malformed("the end of the line", at);
    }
  }

  private int object(
      byte[] bytes,
      int open,
      int to,
      @Nullable Keys wanted,
      @Nullable FieldVisitor visitor,
      int depth)
      throws MalformedRecordException {
    int at = skipSpace(bytes, open + 1, to);
    if (bytes[at] == '}') {
      return at + 1;
    }
    while (true) {
      if (bytes[at] != '"') {
        throw malformed("a key in quotes", at);
      }
      Value name = wanted != null || visitor != null ? key : null;
      at = skipSpace(bytes, string(name, bytes, at + 1, to, false), to);
      if (bytes[at] != ':') {
        throw malformed("':'", at);
      }
      Keys node = wanted == null ? null : wanted.find(key.bytes(), key.from(), key.to());
      Value value = visitor == null ? target(node) : spare;
      at = skipSpace(bytes, value(bytes, skipSpace(bytes, at + 1, to), to, node, value, depth), to);
      if (visitor != null) {
        visitor.field(key, spare);
      }
      if (bytes[at] == '}') {
        return at + 1;
      } else if (bytes[at] != ',') {
        throw malformed("',' or '}'", at);
      }
      at = skipSpace(bytes, at + 1, to);
    }
  }

  private int array(byte[] bytes, int open, int to, @Nullable Keys wanted, int depth)
      throws MalformedRecordException {
    int at = skipSpace(bytes, open + 1, to);
    if (bytes[at] == ']') {
      return at + 1;
    }
    for (int index = 0; ; index++) {
      Keys node =
          wanted == null ? null : wanted.find(key.setCount(index).bytes(), key.from(), key.to());
      at = skipSpace(bytes, value(bytes, at, to, node, target(node), depth), to);
      if (bytes[at] == ']') {
        return at + 1;
      } else if (bytes[at] != ',') {
        throw malformed("',' or ']'", at);
      }
      at = skipSpace(bytes, at + 1, to);
    }
  }

  private int value(
      byte[] bytes, int at, int to, @Nullable Keys node, @Nullable Value value, int depth)
      throws MalformedRecordException {
    int first = bytes[at];
    if (first == '"') {
      return string(value, bytes, at + 1, to, false);
    }
    int end = first <= '9' ? number(bytes, at) : other(bytes, at, to, node, depth);
    if (value != null && first == 'n') {
      value.setNull();
    } else if (value != null) {
      value.set(bytes, at, end).bare(true);
    }
    return end;
  }

  private int other(byte[] bytes, int at, int to, @Nullable Keys node, int depth)
      throws MalformedRecordException {
    int word = (int) Words.load(bytes, at);
    if (word == TRUE || word == NULL) {
      return at + 4;
    } else if (word == FALS && bytes[at + 4] == 'e') {
      return at + 5;
    } else if (bytes[at] != '{' && bytes[at] != '[') {
      throw malformed("a value", at);
    } else if (depth == RowLimits.MAX_JSON_DEPTH) {
      throw new MalformedRecordException(
          "JSON is nested over " + RowLimits.MAX_JSON_DEPTH + " deep");
    }
    Keys within = node == null || node.isLeaf() ? null : node;
    return bytes[at] == '{'
        ? object(bytes, at, to, within, null, depth + 1)
        : array(bytes, at, to, within, depth + 1);
  }

  private int number(byte[] bytes, int from) throws MalformedRecordException {
    int start = bytes[from] == '-' ? from + 1 : from;
    int at = digits(bytes, start);
    if (bytes[start] == '0' && at > start + 1) {
      throw malformed("a number without a leading zero", start);
    }
    if (bytes[at] == '.') {
      at = digits(bytes, at + 1);
    }
    if ((bytes[at] | 0x20) == 'e') {
      at = digits(bytes, bytes[at + 1] == '+' || bytes[at + 1] == '-' ? at + 2 : at + 1);
    }
    return at;
  }

  private int digits(byte[] bytes, int from) throws MalformedRecordException {
    int at = ByteScans.skipDigits(bytes, from);
    if (at == from) {
      throw malformed("a value", at);
    }
    return at;
  }

  private static int skipSpace(byte[] bytes, int from, int to) {
    return bytes[from] > ' ' ? from : skipSomeSpace(bytes, from, to);
  }

  private static int skipSomeSpace(byte[] bytes, int from, int to) {
    int at = from;
    while (at != to && (bytes[at] == ' ' || bytes[at] == '\t' || bytes[at] == '\r')) {
      at++;
    }
    return at;
  }

  private MalformedRecordException malformed(String wanted, int at) {
    return new MalformedRecordException(
        "malformed JSON: expected " + wanted + " at column " + (at - recordStart + 1));
  }
}
