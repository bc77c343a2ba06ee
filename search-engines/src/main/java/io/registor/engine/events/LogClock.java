package io.registor.engine.events;

import io.registor.protocol.events.EventProgram;

/**
 * The time of the last row, for a rule without a key. One clock costs no memory, so it outlives the
 * partial matches and sees every row that runs backwards.
 */
final class LogClock {
  long whole = Long.MIN_VALUE;
  long fraction;

  /** If so, this clock counts the rows that run backwards, and whatever steps the key must not. */
  static boolean suits(EventProgram program) {
    return program.window() != null && program.key().isEmpty();
  }

  int countBackwards(Events events) {
    int count = 0;
    for (int index = 0; index < events.size; index++) {
      if (events.fraction(index) != Events.NO_TIME) {
        count +=
            Moments.isBefore(events.whole(index), events.fraction(index), whole, fraction) ? 1 : 0;
        whole = events.whole(index);
        fraction = events.fraction(index);
      }
    }
    return count;
  }
}
