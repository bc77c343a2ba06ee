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

  private static final int EXPECTED_KEYS = 64;

  private final JsonMember[] members = new JsonMember[EXPECTED_KEYS];
  private final Value visitedKey = new Value();
  private int recordStart;

  JsonParser(Layout layout) {
    super(layout);
    for (int index = 0; index < members.length; index++) {
      members[index] = new JsonMember();
    }
  }

  @Override
  void parse(byte[] bytes, int from, int to, @Nullable FieldVisitor visitor)
      throws MalformedRecordException {
    recordStart = from;
    quotes.cover(from, to);
    if (visitor == null) {
      clearFields();
    }
    int at = skipSpace(bytes, from, to);
    if (bytes[at] != '{') {
      throw malformed("an object", at);
    }
    at =
        skipSpace(
            bytes,
            visitor == null ? record(bytes, at, to) : object(bytes, at, to, null, visitor, 1),
            to);
    if (at != to) {
      throw malformed("the end of the line", at);
    }
  }

  /** As {@link #object}, but it expects the keys of the record before. */
  private int record(byte[] bytes, int open, int to) throws MalformedRecordException {
    int at = open;
    for (int index = 0; ; index++) {
      JsonMember member = members[Math.min(index, members.length - 1)];
      if (bytes[at] == '}'
          || (!member.isAt(bytes, at) && !learn(member, bytes, at, to, index == 0))) {
        return skipSpace(bytes, index == 0 ? at + 1 : at, to) + 1;
      }
      at = skipSpace(bytes, at + member.length, to);
      Value value = target(member.node);
      at =
          bytes[at] == '"'
              ? string(value, bytes, at + 1, to, false)
              : value(bytes, at, to, member.node, value, 1);
    }
  }

  /** Reads up to the next value, or returns false at the object's end. */
  private boolean learn(JsonMember member, byte[] bytes, int from, int to, boolean first)
      throws MalformedRecordException {
    int at = nextKey(bytes, from, to, first);
    if (at >= 0) {
      member.learn(bytes, from, at, keys.find(key.bytes(), key.from(), key.to()));
    }
    return at >= 0;
  }

  /**
   * Goes from an object's brace, or from the end of a value, to the next value, and sets the key.
   * At the object's end it gives the complement of the index after that.
   */
  private int nextKey(byte[] bytes, int from, int to, boolean first)
      throws MalformedRecordException {
    int at = skipSpace(bytes, first ? from + 1 : from, to);
    if (bytes[at] == '}') {
      return ~(at + 1);
    } else if (!first && bytes[at] != ',') {
      throw malformed("',' or '}'", at);
    }
    at = first ? at : skipSpace(bytes, at + 1, to);
    if (bytes[at] != '"') {
      throw malformed("a key in quotes", at);
    }
    at = skipSpace(bytes, string(key, bytes, at + 1, to, false), to);
    if (bytes[at] != ':') {
      throw malformed("':'", at);
    }
    return skipSpace(bytes, at + 1, to);
  }

  private int object(
      byte[] bytes,
      int open,
      int to,
      @Nullable Keys wanted,
      @Nullable FieldVisitor visitor,
      int depth)
      throws MalformedRecordException {
    int at = nextKey(bytes, open, to, true);
    while (at >= 0) {
      Keys node = wanted == null ? null : wanted.find(key.bytes(), key.from(), key.to());
      // A nested object reads its own keys.
      Value name = visitor == null ? null : visitedKey.copy(key);
      at = value(bytes, at, to, node, visitor == null ? target(node) : spare, depth);
      if (visitor != null) {
        visitor.field(name, spare);
      }
      at = nextKey(bytes, at, to, false);
    }
    return ~at;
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
