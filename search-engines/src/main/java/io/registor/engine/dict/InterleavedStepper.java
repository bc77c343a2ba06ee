package io.registor.engine.dict;

/**
 * Cuts a block into segments and steps them in turn, as Wang's virtual threads do. Each step ends
 * by loading the new state's key, on which nothing branches: so the misses of many segments
 * overlap, and a state is in the cache when its turn comes again.
 *
 * <p>A segment first reads as far beyond its end as a key could reach, and notes only the keys that
 * start within it. So each hit is found once.
 */
final class InterleavedStepper implements Stepper {
  private static final int LANES = 16;

  /** No power of two, at which the lanes would compete for one set of the cache. */
  private static final int SEGMENT_BYTES = 2000;

  /** A segment is at least this many times as long as its overlap. */
  private static final int OVERLAPS_PER_SEGMENT = 4;

  private final Automaton automaton;
  private final int[] states = new int[LANES];

  InterleavedStepper(Automaton automaton) {
    this.automaton = automaton;
  }

  @Override
  public int blockBytes() {
    return Math.max(LANES * SEGMENT_BYTES, OVERLAPS_PER_SEGMENT * automaton.maxLength);
  }

  @Override
  public void fill(byte[] bytes, int from, int to, int limit, int[] keys) {
    int lanes = Math.clamp((to - from) / OVERLAPS_PER_SEGMENT / automaton.maxLength, 1, LANES);
    int segment = (to - from) / lanes;
    for (int lane = 0; lane < lanes; lane++) {
      int end = lane == lanes - 1 ? to : from + (lane + 1) * segment;
      states[lane] = automaton.run(Automaton.ROOT, bytes, end, automaton.reach(bytes, end, limit));
    }
    for (int at = to - 1; at >= from + lanes * segment; at--) {
      states[lanes - 1] = automaton.next(states[lanes - 1], bytes[at]);
      keys[at - from] = automaton.key(states[lanes - 1]);
    }
    pass(bytes, from, segment, lanes, keys);
  }

  private void pass(byte[] bytes, int from, int segment, int lanes, int[] keys) {
    int[] table = automaton.table;
    int[] columns = automaton.columns;
    int[] current = states;
    int firstCold = automaton.firstCold;
    for (int step = segment - 1; step >= 0; step--) {
      for (int lane = 0, at = step; lane < lanes; lane++, at += segment) {
        int column = columns[bytes[from + at] & 0xff];
        int state = current[lane];
        state = state < firstCold ? table[state + column] : automaton.stepCold(state, column);
        current[lane] = state;
        keys[at] = table[state] & Automaton.KEY_MASK;
      }
    }
  }
}
