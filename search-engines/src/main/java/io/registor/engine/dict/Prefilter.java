package io.registor.engine.dict;

import io.registor.engine.finder.NeedleFinder;
import io.registor.engine.finder.NeedleSet;
import io.registor.engine.kernel.Filter;
import io.registor.engine.kernel.KernelSet;
import io.registor.engine.kernel.Kernels;
import io.registor.protocol.dict.Trie;
import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.FinderPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Skips text in which no key can start. The regex engine's vector and hashed filters look for the
 * keys' first bytes, and the automaton reads only as far as a key could reach from each of those.
 * One thread uses it. It counts its work, and rests while reading everything would be cheaper.
 */
final class Prefilter {
  /** Beyond these, the filter's tables leave the cache and take long to build. */
  private static final int MAX_KEYS = 32 * 1024;

  private static final int MAX_STATES = 1 << 20;

  /** Among many keys, shorter ones than this would pass nearly everything. */
  private static final int MIN_LENGTH = 3;

  private static final int HEAD_BYTES = 16;
  private static final int STEP_NANOS = 4;
  private static final double AUTOMATON_NANOS_PER_BYTE = 1.5;
  private static final int RESTING_BLOCKS = 127;

  private final Automaton automaton;
  private final NeedleFinder finder;
  private int resting;

  Prefilter(Automaton automaton, NeedleSet heads) {
    this.automaton = automaton;
    this.finder = new NeedleFinder(heads, Kernels.current());
  }

  /** The first bytes of all keys, or null if they would make no useful filter. */
  static @Nullable NeedleSet heads(Trie trie, Automaton automaton) {
    boolean few = trie.keyCount() <= KernelSet.MAX_BUCKETED_NEEDLES;
    if (trie.keyCount() > MAX_KEYS
        || trie.stateCount() > MAX_STATES
        || (!few && automaton.lengths[1] < MIN_LENGTH)) {
      return null;
    }
    ByteSet[] classes = new ByteSet[automaton.rowWords];
    Arrays.fill(classes, ByteSet.EMPTY);
    for (int value = 0; value < 256; value++) {
      classes[automaton.columns[value]] =
          classes[automaton.columns[value]].union(ByteSet.of(value));
    }
    int[] parents = trie.parents();
    List<FinderPlan.Needle> needles = new ArrayList<>();
    for (int fork = 0, key = 0; fork < trie.forks().length; fork++) {
      if ((trie.shapes()[fork] & Trie.KEY) != 0) {
        ByteSet[] head = new ByteSet[Math.min(HEAD_BYTES, automaton.lengths[++key])];
        for (int at = 0, state = trie.forks()[fork]; at < head.length; state = parents[state]) {
          head[at++] = classes[(automaton.labels[state] & 0xff) + 1];
        }
        List<ByteSet> positions = Arrays.asList(head);
        // Only a crafted program has a label that folding never gives.
        if (positions.contains(ByteSet.EMPTY)) {
          return null;
        }
        needles.add(new FinderPlan.Needle(positions));
      }
    }
    return NeedleSet.of(needles);
  }

  /** Whether the next block should be filtered. */
  boolean isDue() {
    resting = Math.max(0, resting - 1);
    return resting == 0;
  }

  /**
   * Lists the places where keys start, less {@code from}, and sets {@code keys} at those as a
   * {@link Stepper} would. Returns their number.
   */
  int list(byte[] bytes, int from, int to, int limit, int[] places, int[] keys) {
    finder.forget();
    finder.use(Kernels.current());
    long nanos = -finder.spentNanos();
    int candidates = 0;
    for (int at = from; (at = finder.find(bytes, at, to, limit)) < to; at++) {
      places[candidates++] = at - from;
    }
    nanos += finder.spentNanos();
    int state = Automaton.ROOT;
    for (int candidate = candidates - 1, read = limit; candidate >= 0; candidate--) {
      int start = from + places[candidate];
      int end = automaton.reach(bytes, start + 1, read);
      state = automaton.run(end < read ? Automaton.ROOT : state, bytes, start, end);
      keys[start - from] = automaton.key(state);
      nanos += (long) STEP_NANOS * (end - start);
      read = start;
    }
    if (nanos > AUTOMATON_NANOS_PER_BYTE * Math.max(to - from, Filter.MAX_BLOCK_BYTES)) {
      resting = RESTING_BLOCKS;
    }
    int count = 0;
    for (int candidate = 0; candidate < candidates; candidate++) {
      places[count] = places[candidate];
      count += keys[places[candidate]] != 0 ? 1 : 0;
    }
    return count;
  }
}
