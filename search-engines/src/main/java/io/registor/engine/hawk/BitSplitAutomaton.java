package io.registor.engine.hawk;

import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The table of one pattern automaton: for each state, the next one for a 0 and for a 1, and the
 * partial match vector (PMV) of the padded patterns that may just have ended. It starts in state 0.
 */
final class BitSplitAutomaton {
  private final int[] next;
  private final long[] vectors;
  private final int vectorWords;

  /**
   * The subset construction.
   *
   * @throws StatusException as soon as the table outgrows the hardware's or {@code budgetBytes}
   */
  BitSplitAutomaton(PaddedPatterns patterns, Resources resources, long budgetBytes)
      throws StatusException {
    List<long[]> states = new ArrayList<>(List.<long[]>of(patterns.start()));
    Map<LongBuffer, Integer> numbers = new HashMap<>(Map.of(LongBuffer.wrap(states.getFirst()), 0));
    IntStream.Builder edges = IntStream.builder();
    for (int state = 0; state < states.size(); state++) {
      for (int input = 0; input < 2; input++) {
        long[] target = patterns.next(states.get(state), input);
        Integer known = numbers.putIfAbsent(LongBuffer.wrap(target), states.size());
        edges.add(known != null ? known : states.size());
        if (known == null) {
          states.add(target);
        }
        StatusException.require(
            resources.bytesOfTable(states.size()) <= resources.tableBytes()
                && (long) states.size() * target.length * Long.BYTES <= budgetBytes,
            Status.HAWK_TABLES);
      }
    }
    next = edges.build().toArray();
    vectorWords = patterns.vectorWords;
    vectors = new long[states.size() * vectorWords];
    for (int state = 0; state < states.size(); state++) {
      System.arraycopy(states.get(state), 0, vectors, state * vectorWords, vectorWords);
    }
  }

  int states() {
    return next.length / 2;
  }

  long heapBytes() {
    return (long) next.length * Integer.BYTES + (long) vectors.length * Long.BYTES;
  }

  int next(int state, int input) {
    return next[2 * state + input];
  }

  /** A word of a state's PMV, by the columns of {@link PaddedPatterns}. */
  long partialMatches(int state, int word) {
    return vectors[state * vectorWords + word];
  }
}
