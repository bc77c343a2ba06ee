package io.registor.query.dict;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.protocol.dict.KeyTable;
import io.registor.protocol.dict.Keys;
import java.nio.charset.CharsetEncoder;
import java.util.Arrays;

/**
 * One dictionary as it is written.
 *
 * @param entries none blank, and none twice
 * @param lines for each entry, the line on which it first stands
 */
@SuppressWarnings("ArrayRecordComponent") // Large, and never compared.
public record WordList(String name, Keys entries, int[] lines) {
  /**
   * Reads an entry from each line. {@code isText} is false if the content is never to be taken for
   * UTF-16, and its lines may hold CRs.
   */
  public static WordList parse(String name, byte[] content, boolean isText) {
    Lines lines = new Lines(name, content, isText);
    Builder list = new Builder(content.length);
    while (lines.next()) {
      list.add(lines.bytes(), lines.from(), lines.to(), lines.number());
    }
    return list.build(name);
  }

  /** Takes entries as they are, but for empty ones. Their lines are their positions, from 1. */
  public static WordList of(String name, Iterable<String> entries) {
    CharsetEncoder encoder = UTF_8.newEncoder();
    Builder list = new Builder(0);
    int line = 0;
    for (String entry : entries) {
      line++;
      byte[] bytes = entry.getBytes(UTF_8);
      // Half a surrogate pair would quietly have become a question mark.
      if (hasSurrogate(entry) && !encoder.canEncode(entry)) {
        throw new DictionaryException(name, line, "half a surrogate pair");
      } else if (bytes.length > 0) {
        list.add(bytes, 0, bytes.length, line);
      }
    }
    return list.build(name);
  }

  private static boolean hasSurrogate(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (Character.isSurrogate(text.charAt(at))) {
        return true;
      }
    }
    return false;
  }

  private static final class Builder {
    private final KeyTable seen;
    private int[] lines = new int[16];

    Builder(int expectedBytes) {
      seen = new KeyTable(new Keys(16, expectedBytes));
    }

    void add(byte[] bytes, int from, int to, int line) {
      int count = seen.keys().size();
      if (seen.intern(bytes, from, to) == count) {
        lines = count < lines.length ? lines : Arrays.copyOf(lines, 2 * count);
        lines[count] = line;
      }
    }

    WordList build(String name) {
      return new WordList(name, seen.keys(), Arrays.copyOf(lines, seen.keys().size()));
    }
  }
}
