package io.registor.engine.dict;

import io.registor.engine.automata.IntList;
import io.registor.engine.finder.NeedleFinder;
import io.registor.engine.finder.NeedleSet;
import io.registor.engine.kernel.Filter;
import io.registor.engine.kernel.GramSieve;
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
  /**
   * Beyond these, its tables leave the cache and take long to build, and {@link HeadCascade}
   * serves.
   */
  private static final int MAX_KEYS = 8 * 1024;

  private static final int MAX_STATES = 1 << 20;

  /** Among many keys, shorter ones than this would pass nearly everything. */
  private static final int MIN_LENGTH = 4;

  private static final int HEAD_BYTES = 16;
  private static final int STEP_NANOS = 4;
  private static final double AUTOMATON_NANOS_PER_BYTE = 1.5;
  private static final int SPARSE_BYTES_PER_START = 32;
  private static final int RESTING_BLOCKS = 127;

  private final Automaton automaton;
  private final Tables tables;

  /** Null if there are too many keys, and the cascade serves. */
  private final @Nullable NeedleFinder finder;

  private int[] places = new int[0];
  private byte[] marks = new byte[0];
  private final IntList candidates = new IntList();
  private final IntList found = new IntList();
  private int resting;

  Prefilter(Tables tables, @Nullable NeedleSet heads) {
    this.tables = tables;
    this.automaton = tables.automaton();
    this.finder = heads == null ? null : new NeedleFinder(heads, Kernels.current());
    // The cascade is built only for a text that has shown few hits.
    this.resting = heads == null ? 2 : 0;
  }

  static boolean suitsCascade(Trie trie, Automaton automaton) {
    return trie.keyCount() > MAX_KEYS && automaton.lengths[1] >= HeadCascade.MIN_LENGTH;
  }

  /** The automaton has found so many starts in a block. */
  void saw(int starts, int blockBytes) {
    if (starts > blockBytes / SPARSE_BYTES_PER_START) {
      resting = Math.max(resting, 2);
    }
  }

  /** The first bytes of all keys, or null if they would make no useful filter. */
  static @Nullable NeedleSet heads(Trie trie, Automaton automaton) {
    boolean few = trie.keyCount() <= KernelSet.MAX_BUCKETED_NEEDLES;
    if (trie.keyCount() > MAX_KEYS
        || trie.stateCount() > MAX_STATES
        || (!few && automaton.lengths[1] < MIN_LENGTH)) {
      return null;
    }
    ByteSet[] matching = new ByteSet[256];
    Arrays.fill(matching, ByteSet.EMPTY);
    for (int value = 0; value < matching.length; value++) {
      int label = automaton.classes.labels[value] & 0xff;
      matching[label] = matching[label].union(ByteSet.of(value));
    }
    int[] parents = trie.parents();
    List<FinderPlan.Needle> needles = new ArrayList<>();
    for (int fork = 0, key = 0; fork < trie.forks().length; fork++) {
      if ((trie.shapes()[fork] & Trie.KEY) != 0) {
        ByteSet[] head = new ByteSet[Math.min(HEAD_BYTES, automaton.lengths[++key])];
        for (int at = 0, state = trie.forks()[fork]; at < head.length; state = parents[state]) {
          head[at++] = matching[automaton.labels[state] & 0xff];
        }
        needles.add(new FinderPlan.Needle(Arrays.asList(head)));
      }
    }
    return NeedleSet.of(needles);
  }

  /** Whether the next block should be filtered. */
  boolean isDue() {
    resting = Math.max(0, resting - 1);
    return resting == 0;
  }

  /** Adds the keys that start from {@code from} up to {@code to}, and end by {@code limit}. */
  void list(byte[] bytes, int from, int to, int limit, Starts starts) {
    long nanos = finder != null ? findHeads(finder, bytes, from, to, limit) : sift(bytes, from, to);
    for (int read = limit, state = Automaton.ROOT; candidates.size() > 0; ) {
      int start = candidates.pop();
      int end = automaton.reach(bytes, start + 1, read);
      state = automaton.run(end < read ? Automaton.ROOT : state, bytes, start, end);
      if (automaton.keys[state] != 0) {
        found.add(automaton.keys[state]);
        found.add(start);
      }
      nanos += (long) STEP_NANOS * (end - start);
      read = start;
    }
    while (found.size() > 0) {
      int start = found.pop();
      starts.add(start, found.pop());
    }
    if (nanos > AUTOMATON_NANOS_PER_BYTE * Math.max(to - from, Filter.MAX_BLOCK_BYTES)) {
      resting = RESTING_BLOCKS;
    }
  }

  /** Both list the candidates, and return what those that passed have cost. */
  private long findHeads(NeedleFinder heads, byte[] bytes, int from, int to, int limit) {
    heads.forget();
    heads.use(Kernels.current());
    long before = heads.spentNanos();
    for (int at = from; (at = heads.find(bytes, at, to, limit)) < to; at++) {
      candidates.add(at);
    }
    return heads.spentNanos() - before;
  }

  private long sift(byte[] bytes, int from, int to) {
    if (places.length < to - from) {
      places = new int[to - from];
      marks = new byte[GramSieve.marksFor(to - from)];
    }
    int count = tables.cascade().list(bytes, from, to, marks, places);
    for (int index = 0; index < count; index++) {
      candidates.add(places[index] >>> HeadCascade.MARK_BITS);
    }
    return count;
  }
}
