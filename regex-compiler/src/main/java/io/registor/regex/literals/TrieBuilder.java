package io.registor.regex.literals;

import io.registor.protocol.dict.Keys;
import io.registor.protocol.dict.Trie;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Builds a {@link Trie} from sorted strings. Each string adds the states below what it shares with
 * the one before, and within a level sorted order is breadth-first order. So every state is written
 * once, straight to its place.
 */
public final class TrieBuilder {
  private final Keys reversed;
  private final int[] order;
  private final int[] shared;

  /** For each depth, its next free state and its next free key. */
  private final int[] nextState;

  private final int[] nextKey;

  /**
   * The result.
   *
   * @param keyOf for each string, its key; equal strings have the same
   */
  @SuppressWarnings("ArrayRecordComponent") // Large, and never compared.
  public record Built(Trie trie, int[] keyOf) {}

  private TrieBuilder(Keys strings, boolean shortest) {
    reversed = new Keys(strings.size(), strings.totalBytes());
    for (int index = 0; index < strings.size(); index++) {
      addReversed(strings, index);
    }
    KeySorter.Sorted sorted =
        shortest ? KeySorter.sortShortest(reversed) : KeySorter.sort(reversed);
    order = sorted.order();
    shared = sorted.shared();
    nextState = new int[strings.maxLength() + 2];
    nextKey = new int[nextState.length];
  }

  /**
   * There must be a string, and each must have from 1 to {@link Trie#MAX_KEY_BYTES} bytes. Returns
   * null if they need more than {@link Trie#MAX_STATES}.
   */
  public static @Nullable Built build(Keys strings) {
    return build(strings, false);
  }

  /** With {@code shortest}, a string that ends with another is left out, and has key 0. */
  static @Nullable Built build(Keys strings, boolean shortest) {
    TrieBuilder builder = new TrieBuilder(strings, shortest);
    int stateCount = builder.layOutLevels();
    return stateCount > Trie.MAX_STATES ? null : builder.fill(stateCount);
  }

  private void addReversed(Keys strings, int index) {
    reversed.add(strings.bytes(), strings.start(index), strings.end(index));
    byte[] bytes = reversed.bytes();
    for (int low = reversed.start(index), high = reversed.end(index) - 1;
        low < high;
        low++, high--) {
      byte swapped = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = swapped;
    }
  }

  private int layOutLevels() {
    for (int index = 0; index < order.length; index++) {
      int length = reversed.length(order[index]);
      nextState[shared[index] + 1]++;
      nextState[length + 1]--;
      nextKey[length] += shared[index] < length ? 1 : 0;
    }
    int states = 1;
    for (int depth = 1, width = 0, keys = 1; depth < nextState.length; depth++) {
      width += nextState[depth];
      nextState[depth] = states;
      states += width;
      int keysHere = nextKey[depth];
      nextKey[depth] = keys;
      keys += keysHere;
    }
    nextState[0] = 1;
    return states;
  }

  private Built fill(int stateCount) {
    byte[] labels = new byte[stateCount];
    char[] shapes = new char[stateCount];
    int[] keyOf = new int[reversed.size()];
    for (int index = 0; index < order.length; index++) {
      keyOf[order[index]] = add(order[index], shared[index], labels, shapes);
    }
    // A key or a fork for each string, and as many again that branch.
    int[] forks = new int[2 * order.length + 1];
    int forkCount = 0;
    for (int state = 0; state < stateCount; state++) {
      char shape = shapes[state];
      forks[forkCount] = state;
      shapes[forkCount] = shape;
      forkCount += shape == Trie.PLAIN ? 0 : 1;
    }
    int depth = nextKey.length - 1;
    while (nextState[depth] == nextState[depth - 1]) {
      depth--;
    }
    Trie trie =
        new Trie(
            labels,
            Arrays.copyOf(forks, forkCount),
            Arrays.copyOf(shapes, forkCount),
            nextKey[depth] - 1,
            depth);
    return new Built(trie, keyOf);
  }

  private int add(int string, int known, byte[] labels, char[] shapes) {
    byte[] bytes = reversed.bytes();
    int start = reversed.start(string);
    int length = reversed.length(string);
    int state = nextState[known] - 1;
    for (int depth = known; depth < length; depth++) {
      shapes[state] = (char) (shapes[state] + Trie.PLAIN);
      state = nextState[depth + 1]++;
      labels[state] = bytes[start + depth];
    }
    shapes[state] = (char) (shapes[state] | Trie.KEY);
    return known < length ? nextKey[length]++ : nextKey[length] - 1;
  }
}
