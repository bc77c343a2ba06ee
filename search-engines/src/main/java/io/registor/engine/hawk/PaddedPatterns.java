package io.registor.engine.hawk;

import java.util.List;

/**
 * What one automaton sees of a shard whose patterns are padded to every alignment: one bit of every
 * W-th byte. This is their NFA, with a bit for each padded pattern and each of the last few
 * windows.
 *
 * <p>A padded pattern is named by its pattern and the lane in which it ends. Those that end too far
 * on to reach back to this lane have only padding here, and are left out. The others make up
 * columns: column {@code c} holds all patterns, ending {@code c} lanes after this one.
 */
final class PaddedPatterns {
  /** The words of all columns, for one window. */
  final int vectorWords;

  /**
   * By the input bit: the padded patterns that allow it, in the last window and then in earlier.
   */
  private final long[][] allowing;

  PaddedPatterns(List<MaskedString> patterns, int width, int lane, int bit) {
    int longest = longest(patterns);
    int columns = Math.min(width, longest);
    int columnWords = Math.ceilDiv(patterns.size(), Long.SIZE);
    int windows = (lane + longest - 1) / width + 1;
    vectorWords = columns * columnWords;
    allowing = new long[2][windows * vectorWords];
    for (int window = 0; window < windows; window++) {
      for (int column = 0; column < columns; column++) {
        int bytesBeforeLast = (lane + column) % width - lane + window * width;
        int first = window * vectorWords + column * columnWords;
        for (int index = 0; index < patterns.size(); index++) {
          for (int value = 0; value < 2; value++) {
            if (patterns.get(index).allows(bytesBeforeLast, bit, value)) {
              allowing[value][first + index / Long.SIZE] |= 1L << index;
            }
          }
        }
      }
    }
  }

  static int longest(List<MaskedString> patterns) {
    return patterns.stream().mapToInt(MaskedString::length).max().orElseThrow();
  }

  /** Before any input, only leading padding has matched. */
  long[] start() {
    long[] state = new long[allowing[0].length];
    for (int word = state.length - 1; word >= 0; word--) {
      state[word] = allowing[0][word] & allowing[1][word] & earlier(state, word);
    }
    return state;
  }

  /** The first {@link #vectorWords} of a state are the padded patterns that it accepts. */
  long[] next(long[] state, int input) {
    long[] next = new long[state.length];
    for (int word = 0; word < next.length; word++) {
      next[word] = allowing[input][word] & earlier(state, word);
    }
    return next;
  }

  private long earlier(long[] state, int word) {
    return word + vectorWords < state.length ? state[word + vectorWords] : -1L;
  }
}
