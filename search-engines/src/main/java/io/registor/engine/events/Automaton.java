package io.registor.engine.events;

import io.registor.protocol.events.Wiring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A wiring as flat tables. Immutable.
 *
 * <p>Positions that enable the same positions have the same future, so a key needs only the latest
 * start among them: they share a <i>state</i>. A position that enables nothing has none. So {@code
 * A B* C} has one state, and a key that has just matched it takes no memory.
 */
final class Automaton {
  static final int NO_STATE = -1;

  /** The length of every set of positions. */
  final int words;

  final int stateCount;

  /** By position. */
  final int[] stateOf;

  /** By state: one of its positions. */
  final int[] positionOf;

  /** By state: the positions that it enables. One more entry has those that any row may fill. */
  final long[][] enabled;

  /** By entry of {@link #enabled}: the words from the first to the last that is not zero. */
  final int[] fromWord;

  final int[] toWord;

  /** By predicate: its positions. */
  final long[][] filledBy;

  final long[] wildcards;
  final long[] last;

  Automaton(Wiring wiring, int predicateCount) {
    int count = wiring.positions().size();
    words = words(count);
    stateOf = new int[count];
    filledBy = new long[predicateCount][words];
    wildcards = new long[words];
    last = Arrays.copyOf(wiring.last().toLongArray(), words);
    Map<BitSet, Integer> states = new LinkedHashMap<>();
    int[] members = new int[count];
    for (int position = 0; position < count; position++) {
      Wiring.Position wired = wiring.positions().get(position);
      long[] filled = wired.predicate() == Wiring.ANY ? wildcards : filledBy[wired.predicate()];
      filled[position >>> 6] |= 1L << position;
      if (!wired.follow().isEmpty() && !states.containsKey(wired.follow())) {
        members[states.size()] = position;
        states.put(wired.follow(), states.size());
      }
      stateOf[position] = states.getOrDefault(wired.follow(), NO_STATE);
    }
    stateCount = states.size();
    positionOf = Arrays.copyOf(members, stateCount);
    List<BitSet> sets = new ArrayList<>(states.keySet());
    sets.add(wiring.first());
    enabled = new long[sets.size()][];
    fromWord = new int[sets.size()];
    toWord = new int[sets.size()];
    for (int state = 0; state < sets.size(); state++) {
      long[] set = sets.get(state).toLongArray();
      enabled[state] = Arrays.copyOf(set, words);
      fromWord[state] = Math.max(0, sets.get(state).nextSetBit(0)) >>> 6;
      toWord[state] = set.length;
    }
  }

  /** The words that hold so many bits; at least one. */
  static int words(int bits) {
    return Math.max(1, Math.ceilDiv(bits, Long.SIZE));
  }

  /** Sets {@code filled} to the positions whose predicate holds, by the bits at {@code at}. */
  void fill(long[] truths, int at, int truthWords, long[] filled) {
    for (int word = 0; word < words; word++) {
      long positions = wildcards[word];
      for (int index = 0; index < truthWords; index++) {
        for (long bits = truths[at + index]; bits != 0; bits &= bits - 1) {
          positions |= filledBy[index * Long.SIZE + Long.numberOfTrailingZeros(bits)][word];
        }
      }
      filled[word] = positions;
    }
  }
}
