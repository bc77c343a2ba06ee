package io.registor.engine.dict;

import io.registor.protocol.dict.Literals;
import io.registor.protocol.dict.Trie;
import java.util.Arrays;

/** Works out a verified trie's failure links, keys and rows, in one breadth-first pass. */
final class AutomatonBuilder {
  /** For the rows of hot states. More would crowd the cache, and take longer to fill. */
  static final int ROW_BYTES = 12 << 20;

  /** So many states have their failure links fetched together. */
  private static final int BATCH = 64;

  private final Trie trie;
  private final Automaton built;
  private final ByteClasses classes;

  /** The states that training has ranked, ascending, each with its rank in the low half. */
  private final long[] ranked;

  private int nextRanked;
  private int nextFreeRow;

  /** The hot states that have been numbered but not yet visited, in the trie's order. */
  private final int[] hotQueue;

  private int hotHead;
  private int hotTail = 1;
  private int nextFork;
  private int nextChild = 1;
  private int keyCount;

  /** Keeps the compiler from dropping loads that are made only for the cache. */
  @SuppressWarnings("unused")
  private long fetched;

  private AutomatonBuilder(Literals literals, int rowBytes, int leastRows) {
    trie = literals.trie();
    classes = new ByteClasses(literals);
    int rows =
        Math.clamp(
            Math.max(2 * leastRows - 1, rowBytes / Integer.BYTES / classes.count),
            1,
            trie.stateCount());
    rows = rows < trie.stateCount() ? Integer.highestOneBit(rows) : rows;
    built = new Automaton(literals, classes, rows);
    hotQueue = new int[rows];
    ranked = new long[Math.clamp(literals.hotStates().length - 1, 0, rows - 1)];
    for (int rank = 1; rank <= ranked.length; rank++) {
      ranked[rank - 1] = (long) literals.hotStates()[rank] << Integer.SIZE | rank;
    }
    Arrays.sort(ranked);
    nextFreeRow = ranked.length + 1;
  }

  /** Gives rows to as many states as fit {@code rowBytes}, but to at least {@code leastRows}. */
  static Automaton build(Literals literals, int rowBytes, int leastRows) {
    AutomatonBuilder builder = new AutomatonBuilder(literals, rowBytes, leastRows);
    for (int state = 0, depth = 0; state < builder.nextChild; depth++) {
      for (int levelEnd = builder.nextChild, end; state < levelEnd; state = end) {
        end = Math.min(levelEnd, state + BATCH);
        builder.fetchFailures(state, end);
        builder.visit(state, end, depth);
      }
    }
    return builder.built;
  }

  /** Failure links lead all over memory. Here no branch waits for one, so their misses overlap. */
  private void fetchFailures(int from, int to) {
    long sum = 0;
    for (int state = from; state < to; state++) {
      int failure = built.failure(state);
      sum += built.keys[failure] + built.nodes[2 * Math.max(0, failure - built.hotCount)];
    }
    fetched = sum;
  }

  private void visit(int from, int to, int depth) {
    for (int state = from; state < to; state++) {
      visit(state, depth);
    }
  }

  private void visit(int state, int depth) {
    int shape = trie.forks()[nextFork] == state ? trie.shapes()[nextFork++] : Trie.PLAIN;
    int failure = built.failure(state);
    int key = built.keys[failure];
    if ((shape & Trie.KEY) != 0) {
      built.shorter[++keyCount] = key;
      built.lengths[keyCount] = depth;
      key = keyCount;
    }
    if (hotHead < hotTail && built.hotStates[hotQueue[hotHead]] == state) {
      built.keys[hotQueue[hotHead]] = key;
      makeRow(hotQueue[hotHead++], failure, shape / 2);
    } else {
      built.keys[built.hotCount + state] = key;
      makeNode(state, failure, shape / 2);
    }
    nextChild += shape / 2;
  }

  private void makeRow(int state, int failure, int children) {
    pass(built.rows, failure, state, built.columnWords);
    for (int child = nextChild; child < nextChild + children; child++) {
      // What the row has inherited is where the child fails to.
      int place = state + built.columns[trie.labels()[child] & 0xff];
      int inherited = built.rows[place];
      setFailure(child, inherited);
      built.rows[place] = inherited < built.hotCount ? number(child) : built.hotCount + child;
    }
  }

  /** Copies a row. */
  private static void pass(int[] rows, int from, int to, int columnWords) {
    for (int column = 0; column < rows.length; column += columnWords) {
      rows[column + to] = rows[column + from];
    }
  }

  private void makeNode(int state, int failure, int children) {
    long bits = 0;
    for (int child = nextChild; child < nextChild + children; child++) {
      byte label = trie.labels()[child];
      long bit = classes.bits[label & 0xff];
      bits |= bit == 0 ? Long.MIN_VALUE : bit;
      setFailure(child, built.next(failure, label));
    }
    built.nodes[2 * state] = bits < 0 ? Long.MIN_VALUE : bits;
    built.nodes[2 * state + 1] |=
        (long) children << (2 * Automaton.STATE_BITS) | (built.hotCount + nextChild);
  }

  private void setFailure(int state, int failure) {
    built.nodes[2 * state + 1] = (long) failure << Automaton.STATE_BITS;
  }

  /** Makes a state hot, if it has a row by its rank or there is one to spare. */
  private int number(int state) {
    while (nextRanked < ranked.length && ranked[nextRanked] >>> Integer.SIZE < state) {
      nextRanked++;
    }
    int number;
    if (nextRanked < ranked.length && ranked[nextRanked] >>> Integer.SIZE == state) {
      number = (int) ranked[nextRanked];
    } else if (nextFreeRow < hotQueue.length) {
      number = nextFreeRow++;
    } else {
      return built.hotCount + state;
    }
    built.hotStates[number] = state;
    hotQueue[hotTail++] = number;
    return number;
  }
}
