package io.registor.engine.dict;

import io.registor.protocol.dict.DictionaryRecords;
import io.registor.protocol.dict.Folding;
import io.registor.protocol.dict.Literals;
import io.registor.protocol.dict.Trie;

/**
 * Aho-Corasick for reversed keys, run from the end of a text towards its start. The state at a
 * place thus names the longest key that <em>starts</em> there, the others being its prefixes, and
 * hits need no sorting. Immutable.
 *
 * <p>A state is its offset in one table, hot states first, so that one comparison tells them apart.
 *
 * <pre>
 * hot   key | the next state for each class of bytes
 * cold  key, label of the first child | failure link, child count | first child
 * </pre>
 *
 * A cold step follows failure links until it finds a child or a hot state, which is linear over a
 * text. The parent and the failure link of a hot state are hot, and the root, state 0, is.
 */
final class Automaton {
  static final int ROOT = 0;
  static final int KEY_MASK = DictionaryRecords.MAX_KEY;
  static final int COLD_WORDS = 3;
  static final int COUNT_BITS = 4;

  /** This child count means at least so many. */
  static final int MANY = (1 << COUNT_BITS) - 1;

  /** For each byte, its class, which is its place in a row: from 1 to 256. */
  final int[] columns;

  /** The class of the bytes that no key holds, or 0 if there are none. */
  final int unusedColumn;

  final int rowWords;
  final int firstCold;
  final int[] table;

  /** For each state of the trie, the class that leads to it, less one. */
  final byte[] labels;

  /** For each row, its state in the trie. */
  final int[] hotStates;

  /** For each key, its length, and its longest proper prefix that is a key, or 0. */
  final int[] lengths;

  final int[] shorter;
  final int maxLength;
  final Folding folding;

  /** An empty one, for {@link AutomatonBuilder} to fill. */
  Automaton(Literals literals, int[] columns, int unusedColumn, int rowWords, int rows) {
    Trie trie = literals.trie();
    this.columns = columns;
    this.unusedColumn = unusedColumn;
    this.rowWords = rowWords;
    this.firstCold = rows * rowWords;
    this.table = new int[firstCold + COLD_WORDS * (trie.stateCount() + 1)];
    this.labels = new byte[trie.stateCount()];
    this.hotStates = new int[rows];
    this.lengths = new int[trie.keyCount() + 1];
    this.shorter = new int[lengths.length];
    this.maxLength = trie.depth();
    this.folding = literals.folding();
  }

  int next(int state, byte value) {
    return step(state, columns[value & 0xff]);
  }

  int step(int state, int column) {
    return state < firstCold ? table[state + column] : stepCold(state, column);
  }

  int stepCold(int cold, int column) {
    int[] words = table;
    int state = cold;
    do {
      int link = words[state + 1];
      int children = link & MANY;
      if (children != 0 && words[state] >>> DictionaryRecords.KEY_BITS == column - 1) {
        return words[state + 2];
      }
      int child = children > 1 ? laterChild(state, column) : ROOT;
      if (child != ROOT) {
        return child;
      }
      state = link >>> COUNT_BITS;
    } while (state >= firstCold);
    return words[state + column];
  }

  private int laterChild(int state, int column) {
    int first = table[state + 2];
    int count = table[state + 1] & MANY;
    if (count == MANY) {
      count = (table[state + COLD_WORDS + 2] - first) / COLD_WORDS;
    }
    int firstLabel = (first - firstCold) / COLD_WORDS;
    for (int child = 1; child < count; child++) {
      if (labels[firstLabel + child] == (byte) (column - 1)) {
        return first + COLD_WORDS * child;
      }
    }
    return ROOT;
  }

  /** The longest key that starts where this state was reached, or 0. */
  int key(int state) {
    return table[state] & KEY_MASK;
  }

  /** The furthest that a key which starts before {@code at} can reach, up to {@code limit}. */
  int reach(byte[] bytes, int at, int limit) {
    int most = Math.min(limit, at + maxLength - 1);
    int end = at;
    while (end < most && columns[bytes[end] & 0xff] != unusedColumn) {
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
    return state < firstCold ? hotStates[state / rowWords] : (state - firstCold) / COLD_WORDS;
  }

  int failure(int trieState) {
    return table[firstCold + COLD_WORDS * trieState + 1] >>> COUNT_BITS;
  }

  long sizeBytes() {
    return labels.length
        + (long) Integer.BYTES * (table.length + hotStates.length + 2L * lengths.length);
  }
}
