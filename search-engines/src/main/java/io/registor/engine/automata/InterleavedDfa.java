package io.registor.engine.automata;

import io.registor.engine.kernel.ByteScans;
import io.registor.engine.text.Text;
import java.io.IOException;

/**
 * Runs one DFA over four parts of a slice at once. A lone DFA waits for each load before it can
 * start the next; four independent ones keep the core busy, and are about three times as fast.
 */
public final class InterleavedDfa {
  private static final int LANES = 4;

  private final LazyDfa dfa;
  private final Alphabet alphabet;
  private final int[] indexes = new int[LANES];
  private final int[] ends = new int[LANES];
  private final int[] states = new int[LANES];
  private final IntList[] hits = {new IntList(), new IntList(), new IntList(), new IntList()};

  /** The DFA's goal is the earliest match, and it flags no idle transitions. */
  public InterleavedDfa(LazyDfa dfa, Alphabet alphabet) {
    this.dfa = dfa;
    this.alphabet = alphabet;
  }

  /**
   * Appends the terminator's index for each matching line among the whole lines in view from {@code
   * from} up to {@code to}. Gives up, appending nothing, if the DFA runs out of memory or has built
   * more than {@code maxTransitions} in its life.
   */
  public boolean sift(Text text, int from, int to, long maxTransitions, IntList lineEnds)
      throws IOException {
    int start = dfa.startState(Alphabet.EDGE);
    int clearCount = dfa.clearCount();
    divide(text, from, to, start);
    for (int lane = runTogether(text.bytes()); lane >= 0; lane = runTogether(text.bytes())) {
      step(text, lane, start);
      if (dfa.clearCount() != clearCount || dfa.builtTransitions() > maxTransitions) {
        return false;
      }
    }
    for (IntList laneHits : hits) {
      for (int hit = 0; hit < laneHits.size(); hit++) {
        lineEnds.add(laneHits.get(hit));
      }
    }
    return true;
  }

  private void divide(Text text, int from, int to, int start) {
    int border = from;
    for (int lane = 0; lane < LANES; lane++) {
      indexes[lane] = border;
      int share = Math.max(border, from + (int) ((long) (to - from) * (lane + 1) / LANES) - 1);
      border = Math.min(to, ByteScans.indexOf(text.bytes(), share, to, text.terminator()) + 1);
      ends[lane] = border;
      states[lane] = start;
      hits[lane].truncate(0);
    }
  }

  /** Returns a lane whose next byte needs the slow path, or -1 when all are done. */
  private int runTogether(byte[] bytes) {
    while (true) {
      int busy = -1;
      int steps = Integer.MAX_VALUE;
      for (int lane = 0; lane < LANES; lane++) {
        if (indexes[lane] < ends[lane]) {
          busy = lane;
          steps = Math.min(steps, ends[lane] - indexes[lane]);
        }
      }
      int stopped = busy < 0 ? -1 : run(bytes, busy, steps);
      if (busy < 0 || stopped >= 0) {
        return stopped;
      }
    }
  }

  /** A lane that is done shadows a busy one, so that one loop serves to the end. */
  private int run(byte[] bytes, int busy, int steps) {
    int laneA = indexes[0] < ends[0] ? 0 : busy;
    int laneB = indexes[1] < ends[1] ? 1 : busy;
    int laneC = indexes[2] < ends[2] ? 2 : busy;
    int laneD = busy;
    int[] rows = dfa.table();
    int[] columns = alphabet.columnOfByte();
    int fromA = indexes[laneA];
    int fromB = indexes[laneB];
    int fromC = indexes[laneC];
    int fromD = indexes[laneD];
    int a = states[laneA];
    int b = states[laneB];
    int c = states[laneC];
    int d = states[laneD];
    int stopped = -1;
    int done = 0;
    for (; done < steps; done++) {
      int nextA = rows[a + columns[bytes[fromA + done] & 0xff]];
      int nextB = rows[b + columns[bytes[fromB + done] & 0xff]];
      int nextC = rows[c + columns[bytes[fromC + done] & 0xff]];
      int nextD = rows[d + columns[bytes[fromD + done] & 0xff]];
      if (nextA <= 0 || nextB <= 0 || nextC <= 0 || nextD <= 0) {
        stopped = nextA <= 0 ? laneA : nextB <= 0 ? laneB : nextC <= 0 ? laneC : laneD;
        break;
      }
      a = nextA;
      b = nextB;
      c = nextC;
      d = nextD;
    }
    save(laneA, fromA + done, a);
    save(laneB, fromB + done, b);
    save(laneC, fromC + done, c);
    save(laneD, fromD + done, d);
    return stopped;
  }

  private void save(int lane, int index, int state) {
    indexes[lane] = index;
    states[lane] = state;
  }

  /** Takes the lane over its slow characters, of which text outside ASCII has long runs. */
  private void step(Text text, int lane, int start) throws IOException {
    int index = indexes[lane];
    int state = states[lane];
    int clearCount = dfa.clearCount();
    do {
      state = dfa.entry(state, alphabet.column(text.charAt(text.base() + index)));
      if (state < 0) {
        index = ByteScans.indexOf(text.bytes(), index, ends[lane], text.terminator());
        hits[lane].add(index);
        save(lane, index + 1, start);
        return;
      }
      index += text.width();
    } while (text.bytes()[index] < 0 && index < ends[lane] && dfa.clearCount() == clearCount);
    save(lane, index, state);
  }
}
