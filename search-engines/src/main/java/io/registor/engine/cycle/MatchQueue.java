package io.registor.engine.cycle;

/** The latest matches that the resolver has kept, so that a line's can be looked at again. */
final class MatchQueue {
  private static final int CAPACITY = 4096;

  private final long[] attemptStarts = new long[CAPACITY];
  private final long[] starts = new long[CAPACITY];
  private final long[] ends = new long[CAPACITY];
  private final long[] lines = new long[CAPACITY];
  private long first;
  private long count;
  private long completeFrom;

  void clear(long from) {
    first = count;
    completeFrom = from;
  }

  void add(Task match) {
    if (count - first == CAPACITY) {
      completeFrom = attemptStart(first++) + 1;
    }
    int slot = slot(count++);
    attemptStarts[slot] = match.attemptStart;
    starts[slot] = match.start;
    ends[slot] = match.end;
    lines[slot] = match.line;
  }

  /** No match from this place on has been forgotten. */
  long completeFrom() {
    return completeFrom;
  }

  /** How many there have been. Matches are named by their place in that count. */
  long count() {
    return count;
  }

  /** The first match that starts from this place on, or {@link #count}. */
  long firstFrom(long offset) {
    long low = first;
    long high = count;
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (attemptStart(middle) < offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  long attemptStart(long match) {
    return attemptStarts[slot(match)];
  }

  long start(long match) {
    return starts[slot(match)];
  }

  long end(long match) {
    return ends[slot(match)];
  }

  long line(long match) {
    return lines[slot(match)];
  }

  private static int slot(long match) {
    return (int) match & (CAPACITY - 1);
  }
}
