package io.registor.engine.dict;

import io.registor.protocol.dict.DictionaryRecords;
import io.registor.protocol.dict.Literals;
import io.registor.protocol.dict.Trie;
import java.util.Arrays;

/** Works out a verified trie's failure links, keys and rows, in one breadth-first pass. */
final class AutomatonBuilder {
  /** For the rows of hot states. More would rarely be visited, and would take longer to fill. */
  static final int ROW_BYTES = 16 << 20;

  /** Counts are cut off here, to fit an {@code int} beside a byte. */
  private static final int MAX_COUNT = 1 << 22;

  private final Trie trie;
  private final Automaton built;
  private final int[] table;

  /** The states that training has ranked, ascending, each with its row in the low half. */
  private final long[] ranked;

  private int nextRanked;
  private int nextFreeRow;

  /** The hot states that have been given a row but not yet visited, in the trie's order. */
  private final int[] hotQueue;

  private int hotHead;
  private int hotTail = 1;
  private int nextFork;
  private int nextChild = 1;
  private int keys;

  private AutomatonBuilder(Literals literals, int rowBytes, int leastRows) {
    trie = literals.trie();
    int[] columns = new int[256];
    int unusedColumn = classify(literals, columns);
    int rowWords = 0;
    for (int column : columns) {
      rowWords = Math.max(rowWords, column + 1);
    }
    int rows =
        Math.clamp(Math.max(leastRows, rowBytes / Integer.BYTES / rowWords), 1, trie.stateCount());
    built = new Automaton(literals, columns, unusedColumn, rowWords, rows);
    table = built.table;
    hotQueue = new int[rows];
    ranked = new long[Math.clamp(literals.hotStates().length - 1, 0, rows - 1)];
    for (int row = 1; row <= ranked.length; row++) {
      ranked[row - 1] = (long) literals.hotStates()[row] << Integer.SIZE | row;
    }
    Arrays.sort(ranked);
    nextFreeRow = ranked.length + 1;
  }

  /** Gives rows to as many states as fit {@code rowBytes}, but to at least {@code leastRows}. */
  static Automaton build(Literals literals, int rowBytes, int leastRows) {
    AutomatonBuilder builder = new AutomatonBuilder(literals, rowBytes, leastRows);
    for (int state = 0, depth = 0; state < builder.nextChild; depth++) {
      int levelEnd = builder.nextChild;
      for (; state < levelEnd; state++) {
        builder.visit(state, depth);
      }
    }
    // ASCII is folded by the classes, at no cost. Downwards, so that each reads an original class.
    int[] columns = builder.built.columns;
    for (int value = Byte.MAX_VALUE; value >= 0; value--) {
      columns[value] = columns[literals.folding().fold(value)];
    }
    return builder.built;
  }

  /**
   * Numbers the classes by how common their bytes are, so that the columns most in use share a
   * cache line with the key. Returns the class of all other bytes, which is the first.
   */
  private static int classify(Literals literals, int[] columns) {
    byte[] labels = literals.trie().labels();
    int[] counts = new int[256];
    count(labels, counts);
    int[] order = new int[256];
    int used = 0;
    for (int value = 0; value < 256; value++) {
      if (counts[value] > 0) {
        order[used++] = Math.min(counts[value], MAX_COUNT) << Byte.SIZE | value;
      }
    }
    Arrays.sort(order, 0, used);
    int unusedColumn = used < 256 ? 1 : 0;
    Arrays.fill(columns, unusedColumn);
    for (int rank = 0; rank < used; rank++) {
      columns[order[rank] & 0xff] = unusedColumn + used - rank;
    }
    return unusedColumn;
  }

  private static void count(byte[] labels, int[] counts) {
    for (int state = 1; state < labels.length; state++) {
      counts[labels[state] & 0xff]++;
    }
  }

  private void visit(int state, int depth) {
    int shape = trie.forks()[nextFork] == state ? trie.shapes()[nextFork++] : Trie.PLAIN;
    int children = shape / 2;
    int cold = cold(state);
    int failure = built.failure(state);
    int key = built.key(failure);
    if ((shape & Trie.KEY) != 0) {
      built.shorter[++keys] = key;
      built.lengths[keys] = depth;
      key = keys;
    }
    table[cold + 2] = cold(nextChild);
    table[cold + 1] |= Math.min(children, Automaton.MANY);
    int row = -1;
    if (hotHead < hotTail && built.hotStates[hotQueue[hotHead]] == state) {
      row = hotQueue[hotHead++] * built.rowWords;
      System.arraycopy(table, failure, table, row, built.rowWords);
      table[row] = key;
    }
    for (int child = nextChild; child < nextChild + children; child++) {
      link(child, state == 0 ? -1 : failure, row);
    }
    int firstLabel = children == 0 ? 0 : built.labels[nextChild];
    table[cold] = firstLabel << DictionaryRecords.KEY_BITS | key;
    nextChild += children;
  }

  /** The parent has no failure link if it is the root, and no row if it is cold: both are -1. */
  private void link(int child, int parentFailure, int parentRow) {
    int column = built.columns[trie.labels()[child] & 0xff];
    int failure = parentFailure < 0 ? Automaton.ROOT : built.step(parentFailure, column);
    built.labels[child] = (byte) (column - 1);
    table[cold(child) + 1] = failure << Automaton.COUNT_BITS;
    if (parentRow >= 0) {
      table[parentRow + column] = failure < built.firstCold ? place(child) : cold(child);
    }
  }

  /** Gives a state that may be hot its row, if it has one by rank or there is one to spare. */
  private int place(int state) {
    while (nextRanked < ranked.length && ranked[nextRanked] >>> Integer.SIZE < state) {
      nextRanked++;
    }
    int row;
    if (nextRanked < ranked.length && ranked[nextRanked] >>> Integer.SIZE == state) {
      row = (int) ranked[nextRanked];
    } else if (nextFreeRow < hotQueue.length) {
      row = nextFreeRow++;
    } else {
      return cold(state);
    }
    built.hotStates[row] = state;
    hotQueue[hotTail++] = row;
    return row * built.rowWords;
  }

  private int cold(int state) {
    return built.firstCold + Automaton.COLD_WORDS * state;
  }
}
