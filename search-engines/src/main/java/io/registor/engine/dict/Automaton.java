package io.registor.engine.dict;

import io.registor.protocol.dict.Folding;
import io.registor.protocol.dict.Literals;
import io.registor.protocol.dict.Trie;

/**
 * Aho-Corasick for reversed keys, run from the end of a text towards its start. The state at a
 * place thus names the longest key that <em>starts</em> there, the others being its prefixes, and
 * hits need no sorting. Immutable.
 *
 * <p>Hot states are numbered first, so that one comparison tells them apart. Each has a row, with
 * the next state for every class of bytes. The cold ones follow in the trie's order, and have a
 * node of two words:
 *
 * <pre>
 * a bit for each common label among the children; or the sign alone, if one is not common
 * the number of children | the failure link | the first child
 * </pre>
 *
 * A cold step follows failure links until it finds a child or a hot state, which is linear over a
 * text. The parent and the failure link of a hot state are hot, and the root, state 0, is.
 */
final class Automaton {
  static final int ROOT = 0;
  static final int STATE_BITS = 27;
  static final int STATE_MASK = (1 << STATE_BITS) - 1;

  private static final int LINE_WORDS = 16;

  final ByteClasses classes;
  final int hotCount;

  /** A state is cold if it has any of these bits. */
  final int coldBits;

  /** Stored a column at a time, so that the columns of rare bytes never reach the cache. */
  final int[] rows;

  final int columnWords;

  /** For each byte, where its column starts. */
  final int[] columns = new int[256];

  final long[] nodes;

  /** For each state of the trie, the byte that leads to it. */
  final byte[] labels;

  /** For each hot state, its number in the trie. */
  final int[] hotStates;

  /** For each state, the longest key that starts where it is reached, or 0. */
  final int[] keys;

  /** For each key, its length, and its longest proper prefix that is a key, or 0. */
  final int[] lengths;

  final int[] shorter;
  final int maxLength;
  final Folding folding;

  /** An empty one, for {@link AutomatonBuilder} to fill. Unless all are hot, a power of two are. */
  Automaton(Literals literals, ByteClasses classes, int hotCount) {
    Trie trie = literals.trie();
    this.classes = classes;
    this.hotCount = hotCount;
    this.coldBits = hotCount == trie.stateCount() ? 0 : -hotCount;
    // An odd number of cache lines, or one state's words would all compete for one set.
    this.columnWords = (Math.ceilDiv(hotCount, LINE_WORDS) | 1) * LINE_WORDS;
    this.rows = new int[columnWords * classes.count];
    for (int value = 0; value < columns.length; value++) {
      columns[value] = classes.columns[value] * columnWords;
    }
    this.nodes = new long[2 * trie.stateCount()];
    this.labels = trie.labels();
    this.hotStates = new int[hotCount];
    this.keys = new int[hotCount + trie.stateCount()];
    this.lengths = new int[trie.keyCount() + 1];
    this.shorter = new int[lengths.length];
    this.maxLength = trie.depth();
    this.folding = literals.folding();
  }

  int next(int state, byte value) {
    int current = state;
    while (current >= hotCount) {
      int child = child(current, value & 0xff);
      if (child != ROOT) {
        return child;
      }
      current = failure(current - hotCount);
    }
    return rows[current + columns[value & 0xff]];
  }

  /** Of a cold state; the root if there is none. */
  int child(int state, int value) {
    long children = nodes[2 * (state - hotCount)];
    long links = nodes[2 * (state - hotCount) + 1];
    int first = (int) links & STATE_MASK;
    if (children >= 0) {
      long bit = classes.bits[value];
      return (children & bit) == 0 ? ROOT : first + Long.bitCount(children & (bit - 1));
    }
    int end = first + (int) (links >>> (2 * STATE_BITS));
    for (int child = first; child < end; child++) {
      if (labels[child - hotCount] == classes.labels[value]) {
        return child;
      }
    }
    return ROOT;
  }

  int failure(int trieState) {
    return (int) (nodes[2 * trieState + 1] >>> STATE_BITS) & STATE_MASK;
  }

  /** The furthest that a key which starts before {@code at} can reach, up to {@code limit}. */
  int reach(byte[] bytes, int at, int limit) {
    int most = Math.min(limit, at + maxLength - 1);
    int end = at;
    while (end < most && !classes.isUnused(bytes[end])) {
      end++;
    }
    return end;
  }

  /** The state after the bytes from {@code to - 1} down to {@code from}. */
  int run(int state, byte[] bytes, int from, int to) {
    int current = state;
    for (int at = to - 1; at >= from; at--) {
      current = next(current, bytes[at]);
    }
    return current;
  }

  int trieState(int state) {
    return state < hotCount ? hotStates[state] : state - hotCount;
  }

  long sizeBytes() {
    return labels.length
        + (long) Long.BYTES * nodes.length
        + (long) Integer.BYTES * (rows.length + hotCount + keys.length + 2L * lengths.length);
  }
}
