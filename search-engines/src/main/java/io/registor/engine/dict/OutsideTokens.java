package io.registor.engine.dict;

import io.registor.protocol.dict.TokenOffsets;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.PayloadReader;

/** One stream's place in a list of tokens that are given from outside. */
final class OutsideTokens {
  private final PayloadReader steps;
  private long index = -1;
  private long start;
  private long end;
  private boolean ended;

  OutsideTokens(TokenOffsets offsets) {
    steps = new PayloadReader().wrap(offsets.steps(), 0, offsets.steps().length);
  }

  /** Whether there is a token that ends after this offset. If so, moves to the first. */
  boolean endsAfter(long offset) throws MalformedResultException {
    while (!ended && end <= offset) {
      ended = steps.remaining() == 0;
      if (!ended) {
        start = end + steps.number();
        end = start + steps.number();
        index++;
      }
    }
    return !ended;
  }

  long index() {
    return index;
  }

  long start() {
    return start;
  }

  long end() {
    return end;
  }
}
