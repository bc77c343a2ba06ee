package io.registor.protocol.dict;

import io.registor.protocol.program.FieldReader;
import io.registor.protocol.program.InvalidProgramException;

/**
 * Tokens that are given from outside.
 *
 * @param steps for each token, the bytes since the last one and its length, as LEB128 numbers
 */
@SuppressWarnings("ArrayRecordComponent") // Large, and never compared.
public record TokenOffsets(byte[] steps) {
  public static final long MAX_OFFSET = 1L << 60;

  static TokenOffsets read(FieldReader in) throws InvalidProgramException {
    byte[] steps = in.block("token offsets");
    FieldReader numbers = new FieldReader(steps, 0);
    for (long end = 0; numbers.remaining() > 0; ) {
      end += numbers.number("token offset", MAX_OFFSET - end);
      long length = numbers.number("token length", MAX_OFFSET - end);
      if (length == 0) {
        throw in.outOfRange("token length");
      }
      end += length;
    }
    return new TokenOffsets(steps);
  }
}
