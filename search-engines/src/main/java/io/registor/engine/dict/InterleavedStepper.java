package io.registor.engine.dict;

/**
 * Cuts a block into segments and steps them in turn, as Wang's virtual threads do, so that their
 * cache misses overlap. A segment first reads as far beyond its end as a key could reach, and notes
 * only the states within it. So each hit is found once.
 *
 * <p>While cold states are rare, six lanes move in step and in registers, and leave their loop for
 * a cold one: about 1.5 ns a byte on a Zen 3. Where cold states are common, each would cost a
 * mispredicted branch and then a whole miss. So sixteen lanes each make one move a turn, without a
 * branch: to a child, along a row, or along a failure link, which consumes nothing.
 */
final class InterleavedStepper implements Stepper {
  private static final int LANES_IN_STEP = 6;
  private static final int LANES_APART = 16;

  /** Of a lane in step. As a constant it needs no register. */
  private static final int SEGMENT = 680;

  private static final int GROUP_BYTES = LANES_IN_STEP * SEGMENT;
  private static final int BLOCK_BYTES = 8 * GROUP_BYTES;

  /** Apart, a segment is at least this many times as long as its overlap. */
  private static final int OVERLAPS_PER_SEGMENT = 4;

  private static final int SAMPLE_STRIDE = 61;

  /** The lanes go apart once one visit in so many is to a cold state. */
  private static final int VISITS_PER_COLD = 24;

  private final Automaton automaton;
  private final int[] current = new int[LANES_APART];

  /** For each lane, its next byte and its last, from the start of the block. */
  private final int[] places = new int[LANES_APART];

  private final int[] floors = new int[LANES_APART];
  private boolean mostlyHot = true;
  private boolean mostlyCold;

  /** Keeps the compiler from dropping loads that are made only for the cache. */
  @SuppressWarnings("unused")
  private long fetched;

  InterleavedStepper(Automaton automaton) {
    this.automaton = automaton;
  }

  @Override
  public int blockBytes() {
    return Math.max(BLOCK_BYTES, OVERLAPS_PER_SEGMENT * automaton.maxLength);
  }

  @Override
  public void fill(byte[] bytes, int from, int to, int limit, int[] states) {
    int done = 0;
    while (mostlyHot && automaton.maxLength <= SEGMENT && to - from - done >= GROUP_BYTES) {
      deal(bytes, from, done, done + GROUP_BYTES, limit, LANES_IN_STEP);
      runInStep(bytes, from + done, states, done);
      done += GROUP_BYTES;
    }
    if (from + done < to) {
      int lanes =
          Math.clamp(
              (to - from - done) / OVERLAPS_PER_SEGMENT / automaton.maxLength, 1, LANES_APART);
      deal(bytes, from, done, to - from, limit, lanes);
      runApart(bytes, from, lanes, states);
    }
    int cold = 0;
    for (int at = 0; at < to - from; at += SAMPLE_STRIDE) {
      cold += (automaton.hotCount - 1 - states[at]) >>> 31;
    }
    mostlyHot = cold * SAMPLE_STRIDE <= (to - from) / VISITS_PER_COLD;
    mostlyCold = cold * SAMPLE_STRIDE > (to - from) / 2;
  }

  /** Divides a part of the block at {@code from} among the lanes, and runs their overlaps. */
  private void deal(byte[] bytes, int from, int start, int end, int limit, int lanes) {
    int segment = (end - start) / lanes;
    for (int lane = 0; lane < lanes; lane++) {
      floors[lane] = start + lane * segment;
      places[lane] = (lane == lanes - 1 ? end : floors[lane] + segment) - 1;
      int after = from + places[lane] + 1;
      current[lane] =
          automaton.run(Automaton.ROOT, bytes, after, automaton.reach(bytes, after, limit));
    }
  }

  private void runInStep(byte[] bytes, int from, int[] states, int first) {
    for (int step = SEGMENT - 1; (step = pass(bytes, from, states, first, step)) >= 0; step--) {
      for (int lane = 0, at = step; lane < LANES_IN_STEP; lane++, at += SEGMENT) {
        current[lane] = automaton.next(current[lane], bytes[from + at]);
        states[first + at] = current[lane];
      }
    }
  }

  /** Takes the steps from this one down, and returns the first at which a state is cold, or -1. */
  private int pass(byte[] bytes, int from, int[] states, int first, int highest) {
    int[] rows = automaton.rows;
    int[] columns = automaton.columns;
    int coldBits = automaton.coldBits;
    int a = current[0];
    int b = current[1];
    int c = current[2];
    int d = current[3];
    int e = current[4];
    int f = current[5];
    int step = highest;
    for (; step >= 0 && ((a | b | c | d | e | f) & coldBits) == 0; step--) {
      a = rows[a + columns[bytes[from + step] & 0xff]];
      b = rows[b + columns[bytes[from + step + SEGMENT] & 0xff]];
      c = rows[c + columns[bytes[from + step + 2 * SEGMENT] & 0xff]];
      d = rows[d + columns[bytes[from + step + 3 * SEGMENT] & 0xff]];
      e = rows[e + columns[bytes[from + step + 4 * SEGMENT] & 0xff]];
      f = rows[f + columns[bytes[from + step + 5 * SEGMENT] & 0xff]];
      states[first + step] = a;
      states[first + step + SEGMENT] = b;
      states[first + step + 2 * SEGMENT] = c;
      states[first + step + 3 * SEGMENT] = d;
      states[first + step + 4 * SEGMENT] = e;
      states[first + step + 5 * SEGMENT] = f;
    }
    current[0] = a;
    current[1] = b;
    current[2] = c;
    current[3] = d;
    current[4] = e;
    current[5] = f;
    return step;
  }

  /** No lane can pass its floor in as many turns as the nearest has bytes left. */
  private void runApart(byte[] bytes, int from, int allLanes, int[] states) {
    for (int lanes = allLanes; lanes > 0; ) {
      int turns = Integer.MAX_VALUE;
      for (int lane = lanes - 1; lane >= 0; lane--) {
        if (places[lane] >= floors[lane]) {
          turns = Math.min(turns, places[lane] - floors[lane] + 1);
        } else {
          lanes--;
          current[lane] = current[lanes];
          places[lane] = places[lanes];
          floors[lane] = floors[lanes];
        }
      }
      pass(bytes, from, lanes, lanes == 0 ? 0 : turns, states);
    }
  }

  /** Masks are all ones for yes. A hot state reads the root's node, and a cold one its row. */
  private void pass(byte[] bytes, int from, int lanes, int turns, int[] states) {
    int[] rows = automaton.rows;
    long[] nodes = automaton.nodes;
    int[] columns = automaton.columns;
    long[] bits = automaton.classes.bits;
    int hotCount = automaton.hotCount;
    int fetching = mostlyCold ? lanes : 0;
    for (int turn = 0; turn < turns; turn++) {
      // A move is long, so few are under way at once. This loop gets all the misses going, which
      // saves a third with a million phrases of the text, and costs a fifth with 348,000 words.
      long sum = 0;
      for (int lane = 0; lane < fetching; lane++) {
        int cold = current[lane] - hotCount;
        sum += nodes[2 * cold & ~(cold >> 31)];
      }
      fetched = sum;
      for (int lane = 0; lane < lanes; lane++) {
        int at = places[lane];
        int value = bytes[from + at] & 0xff;
        int state = current[lane];
        int hot = (state - hotCount) >> 31;
        int node = 2 * (state - hotCount) & ~hot;
        long children = nodes[node];
        long links = nodes[node + 1];
        int child =
            ((int) links & Automaton.STATE_MASK) + Long.bitCount(children & (bits[value] - 1));
        int found = (int) (-(children & bits[value]) >> 63);
        if (children < 0) {
          child = automaton.child(state, value);
          found = -child >> 31;
        }
        int failure = (int) (links >>> Automaton.STATE_BITS) & Automaton.STATE_MASK;
        int next =
            (rows[(state & hot) + columns[value]] & hot) | (child & found) | (failure & ~found);
        current[lane] = next;
        states[at] = next;
        places[lane] = at + (hot | found);
      }
    }
  }
}
