package io.registor.protocol.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.result.RecordType;
import io.registor.protocol.result.RecordWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The records of a plug-in engine. They describe themselves, so a host needs no plug-in to read
 * them. A value is a {@link Long}, a {@link Double}, a {@code byte[]} of text, or null.
 */
public final class PluginRecords {
  /** A stream's first record: the number of columns, and the name of each. */
  public static final int COLUMNS = RecordType.FIRST_OF_KIND;

  /** For each column a tag, and the value that the tag announces. */
  public static final int RESULT = COLUMNS + 1;

  /** In place of the columns: why the engine cannot run at all, in UTF-8. */
  public static final int REFUSED = COLUMNS + 2;

  public static final int MAX_COLUMNS = 64;

  /** Of one result. With the tags and numbers of all columns, that fits a record. */
  public static final int MAX_TEXT_BYTES = 64 << 10;

  private static final int MAX_REFUSAL_CHARACTERS = 16 << 10;
  private static final int NULL = 0;
  private static final int INTEGER = 1;
  private static final int REAL = 2;
  private static final int TEXT = 3;

  private PluginRecords() {}

  public static void writeColumns(List<String> names, RecordWriter out) {
    out.begin(COLUMNS).number(names.size());
    for (String name : names) {
      out.word(name);
    }
    out.end();
  }

  public static List<String> readColumns(PayloadReader payload) throws MalformedResultException {
    long count = payload.number();
    if (count < 1 || count > MAX_COLUMNS) {
      throw new MalformedResultException("an engine has " + count + " columns");
    }
    List<String> names = new ArrayList<>();
    while (names.size() < count) {
      names.add(payload.word());
    }
    return List.copyOf(names);
  }

  public static void writeResult(@Nullable Object[] values, RecordWriter out) {
    out.begin(RESULT);
    for (Object value : values) {
      if (value == null) {
        out.number(NULL);
      } else if (value instanceof Long integer) {
        out.number(INTEGER).number(integer << 1 ^ integer >> 63);
      } else if (value instanceof Double real) {
        out.number(REAL).number(Double.doubleToLongBits(real));
      } else {
        out.number(TEXT).counted((byte[]) value);
      }
    }
    out.end();
  }

  /** The next value of a result. */
  public static @Nullable Object readValue(PayloadReader payload) throws MalformedResultException {
    long tag = payload.number();
    if (tag == NULL) {
      return null;
    }
    if (tag == INTEGER) {
      long zigzag = payload.number();
      return zigzag >>> 1 ^ -(zigzag & 1);
    }
    if (tag == REAL) {
      return Double.longBitsToDouble(payload.number());
    }
    if (tag == TEXT) {
      return payload.counted();
    }
    throw new MalformedResultException("a value has the unknown tag " + tag);
  }

  public static void writeRefusal(String reason, RecordWriter out) {
    byte[] text =
        reason.substring(0, Math.min(reason.length(), MAX_REFUSAL_CHARACTERS)).getBytes(UTF_8);
    out.begin(REFUSED).bytes(text, 0, text.length).end();
  }

  public static String readRefusal(PayloadReader payload) {
    return new String(payload.rest(), UTF_8);
  }
}
