package io.registor.engine.rows;

import io.registor.engine.kernel.ByteScans;
import io.registor.engine.kernel.Words;
import io.registor.protocol.rows.ByteList;
import io.registor.protocol.rows.Layout;
import io.registor.protocol.rows.RowSummary;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code ip ident user [time] "method url protocol" status bytes "referer" "agent"}. The last two
 * may be missing, more may follow, and a virtual host before them all is passed over.
 */
final class AccessLogParser extends PositionalParser {
  static final List<String> NAMES =
      List.of(
          "ip",
          "ident",
          "user",
          "time",
          "method",
          "url",
          "protocol",
          "status",
          "bytes",
          "referer",
          "agent");

  private static final int TIME = 3;
  private static final int METHOD = 4;
  private static final int STATUS = 7;
  private static final int AGENT = 10;
  private static final long HTTP = 0x2f50545448L; // HTTP/
  private static final long TIME_END = 0x22205dL; // ] "
  private static final int USUAL_PROTOCOL_BYTES = "HTTP/1.1".length();

  private final boolean strict;
  private final boolean wantsRequest;
  private final Marks spaces = new Marks(' ', false);
  private final Marks quotes = new Marks('"', true);
  private final Value request = new Value();

  AccessLogParser(Layout layout, boolean strict) {
    super(layout);
    this.strict = strict;
    this.wantsRequest =
        target(METHOD, null) != null
            || target(METHOD + 1, null) != null
            || target(METHOD + 2, null) != null;
  }

  @Override
  void attach(byte[] bytes, int from, int to, boolean all) {
    spaces.attach(bytes, from, to, all);
    quotes.attach(bytes, from, to, all);
  }

  @Override
  void parse(byte[] bytes, int from, int to, @Nullable FieldVisitor visitor)
      throws MalformedRecordException {
    spaces.cover(from, to);
    quotes.cover(from, to);
    int quote = quotes.next(from, to);
    while (quote < to
        && (quote - from < 2 || (Words.load(bytes, quote - 2) & 0xffffff) != TIME_END)) {
      quote = quotes.next(quote + 1, to);
    }
    if (quote == to) {
      throw malformed("a [time] and a quoted request");
    }
    put(TIME, bytes, client(bytes, from, quote - 2, visitor), quote - 2, visitor);
    int at = quoted(request, bytes, quote + 1, to);
    if (at == to) {
      throw new MalformedRecordException("the quote of the request never closes");
    }
    if (visitor != null || wantsRequest) {
      request(request.bytes(), request.from(), request.to(), visitor);
    }
    rest(bytes, at + 1, to, visitor);
  }

  /** Reads what stands before the time, and returns where that starts. */
  private int client(byte[] bytes, int from, int to, @Nullable FieldVisitor visitor)
      throws MalformedRecordException {
    int start = from;
    int first = spaces.next(from, to);
    int second = spaces.next(first + 1, to);
    int third = spaces.next(second + 1, to);
    if (bytes[third + 1] != '[' && second - first > 2) {
      start = first + 1;
      first = second;
      second = third;
    }
    // A user's name may hold spaces.
    while (third < to && bytes[third + 1] != '[') {
      third = spaces.next(third + 1, to);
    }
    if (third == to) {
      throw malformed("an address, an identity, a user and a [time]");
    }
    put(0, bytes, start, first, visitor);
    put(1, bytes, first + 1, second, visitor);
    put(2, bytes, second + 1, third, visitor);
    return third + 2;
  }

  /** A request that is no HTTP, such as "-", is all method. */
  private void request(byte[] bytes, int from, int to, @Nullable FieldVisitor visitor) {
    int first = ByteScans.indexOf(bytes, from, to, ' ');
    int last = to - USUAL_PROTOCOL_BYTES - 1;
    if (last <= first || bytes[last] != ' ' || bytes[last + 1] != 'H') {
      last = ByteScans.lastIndexOf(bytes, from, to, ' ');
    }
    boolean versioned =
        last > first && to - last > 5 && (Words.load(bytes, last + 1) & 0xffffffffffL) == HTTP;
    put(METHOD, bytes, from, first, visitor);
    put(
        METHOD + 1,
        bytes,
        first < to ? first + 1 : -1,
        first == to ? -1 : versioned ? last : to,
        visitor);
    put(METHOD + 2, bytes, versioned ? last + 1 : -1, versioned ? to : -1, visitor);
  }

  private void rest(byte[] bytes, int from, int to, @Nullable FieldVisitor visitor)
      throws MalformedRecordException {
    int column = STATUS;
    int at = from;
    while (at < to) {
      if (bytes[at] == ' ') {
        at++;
      } else if (bytes[at - 1] != ' ') {
        throw malformed("a space after a closing quote");
      } else if (bytes[at] != '"') {
        int end = spaces.next(at, to);
        put(column++, bytes, at, end, visitor);
        at = end;
      } else {
        Value wanted = target(column, visitor);
        Value value = wanted == null ? spare : wanted;
        at = quoted(value, bytes, at + 1, to) + 1;
        if (at > to) {
          cutShort(column, value, visitor);
        }
        if (visitor != null) {
          visitor.field(null, value);
        }
        column++;
      }
    }
    endAt(column, visitor);
  }

  /** Loggers cut long lines, and then only the end of the agent is lost. */
  private void cutShort(int column, Value value, @Nullable FieldVisitor visitor)
      throws MalformedRecordException {
    if (strict || column != AGENT) {
      throw new MalformedRecordException("a quote never closes");
    } else if ((visitor == null) == (target(AGENT, null) != null)) {
      // Once for a row, and only if the agent is read.
      row.remark(RowSummary.Remark.CUT_SHORT, value);
    }
  }

  /** Reads up to the closing quote, whose index it gives, or else {@code to}. */
  private int quoted(Value value, byte[] bytes, int from, int to) {
    int at = quotes.next(from, to);
    value.set(bytes, from, at);
    return bytes[at] == '\\' ? escaped(value, bytes, from, to) : at;
  }

  private static int escaped(Value value, byte[] bytes, int from, int to) {
    int at;
    // Other escapes, such as \xe4, stand for bytes that were not fit to print, and stay.
    ByteList text = value.build();
    for (at = from; at < to && bytes[at] != '"'; at++) {
      at +=
          bytes[at] == '\\' && at + 1 < to && (bytes[at + 1] == '"' || bytes[at + 1] == '\\')
              ? 1
              : 0;
      text.add(bytes[at]);
    }
    value.built();
    return at;
  }

  private static MalformedRecordException malformed(String wanted) {
    return new MalformedRecordException("not a line of an access log: expected " + wanted);
  }
}
