package io.registor.query.dict;

import io.registor.protocol.dict.TokenOffsets;
import io.registor.protocol.program.FieldWriter;

/** A list of tokens: on each line a start and an end, in bytes. */
public final class TokenFile {
  private static final String SEPARATORS = " \t,;";

  private final String name;
  private final byte[] content;
  private final TokenOffsets offsets;

  /**
   * Reads and checks the list.
   *
   * @throws DictionaryException if a line is no such pair, or its token is empty or out of order
   */
  public TokenFile(String name, byte[] content) {
    this.name = name;
    this.content = content;
    FieldWriter steps = new FieldWriter();
    long[] pair = new long[2];
    long lastEnd = 0;
    for (Lines lines = new Lines(name, content, true); lines.next(); lastEnd = pair[1]) {
      if (!readPair(lines, pair)) {
        throw new DictionaryException(name, lines.number(), "expected a token's start and end");
      } else if (pair[1] <= pair[0]) {
        throw new DictionaryException(
            name,
            lines.number(),
            "token offsets out of order: the end "
                + pair[1]
                + " is not after the start "
                + pair[0]);
      } else if (pair[0] < lastEnd) {
        throw new DictionaryException(
            name,
            lines.number(),
            "token offsets out of order: the start "
                + pair[0]
                + " is before the last end "
                + lastEnd);
      }
      steps.number(pair[0] - lastEnd);
      steps.number(pair[1] - pair[0]);
    }
    this.offsets = new TokenOffsets(steps.toBytes());
  }

  private static boolean readPair(Lines line, long[] pair) {
    byte[] bytes = line.bytes();
    int count = 0;
    boolean inNumber = false;
    for (int at = line.from(); at < line.to(); at++) {
      int digit = bytes[at] - '0';
      if (digit < 0 || digit > 9) {
        inNumber = false;
        if (SEPARATORS.indexOf(bytes[at]) < 0) {
          return false;
        }
      } else if (inNumber && pair[count - 1] < TokenOffsets.MAX_OFFSET / 10) {
        pair[count - 1] = 10 * pair[count - 1] + digit;
      } else if (!inNumber && count < pair.length) {
        pair[count++] = digit;
        inNumber = true;
      } else {
        return false;
      }
    }
    return count == pair.length;
  }

  public TokenOffsets offsets() {
    return offsets;
  }

  /** Says where the token with this index stands, and that the text is too short for it. */
  public String pastEnd(long token, long textBytes) {
    Lines lines = new Lines(name, content, true);
    for (long index = 0; index <= token && lines.next(); ) {
      index++;
    }
    return name
        + ":"
        + lines.number()
        + ": the token is past the end of the text, which has "
        + textBytes
        + " bytes";
  }
}
