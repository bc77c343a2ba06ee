package io.registor.engine.events;

import io.registor.protocol.events.EventRecords;
import io.registor.protocol.events.Tally;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.result.RecordWriter;

/** A count for each {@link Tally}. */
@SuppressWarnings("EnumOrdinal") // The wire format's own numbering.
public final class Tallies {
  private final long[] counts = new long[Tally.values().length];

  public long get(Tally tally) {
    return counts[tally.ordinal()];
  }

  void add(Tally tally, long count) {
    counts[tally.ordinal()] += count;
  }

  /** Writes the counts that are not zero, and starts them afresh. */
  void flush(RecordWriter out) {
    for (int index = 0; index < counts.length; index++) {
      if (counts[index] != 0) {
        out.begin(EventRecords.TALLY).number(index).number(counts[index]).end();
        counts[index] = 0;
      }
    }
  }

  /** Adds what {@link #flush} wrote. */
  void read(PayloadReader payload) throws MalformedResultException {
    long index = payload.number();
    if (index < 0 || index >= counts.length) {
      throw new MalformedResultException("an unknown tally");
    }
    counts[(int) index] += payload.number();
  }
}
