package io.registor.engine.dict;

import io.registor.engine.ByteSource;
import io.registor.engine.Engine;
import io.registor.engine.Hardware;
import io.registor.engine.Simulation;
import io.registor.engine.Slice;
import io.registor.engine.automata.IntList;
import io.registor.engine.kernel.Kernels;
import io.registor.protocol.dict.DictionaryProgram.Anywhere;
import io.registor.protocol.dict.DictionaryProgram.Detail;
import io.registor.protocol.result.RecordWriter;
import org.jspecify.annotations.Nullable;

/**
 * Finds strings anywhere in a text. A scan lists the keys that start in its slice, but for the last
 * few bytes, where a hit might go on into the next. The commit carries those over and searches them
 * with the next slice's first bytes. So every hit belongs to the slice in which it starts.
 */
final class StringEngine implements Engine<StringEngine.State, StringEngine.Partial> {
  /** With a hit at most bytes, this is a quarter faster than 512 KiB: the words stay in cache. */
  private static final int LISTED_SLICE_BYTES = 128 * 1024;

  private static final int KEYS_PER_SLICE = 64;

  private final Detail detail;
  private final boolean longest;
  private final Anywhere target;
  private final Tables tables;
  private int @Nullable [] prefixWeights;

  /** One stream. */
  static final class State {
    final Carry carry = new Carry();
    final HitReporter reporter;

    State(Detail detail) {
      reporter = new HitReporter(detail);
    }
  }

  /** One slice. */
  static final class Partial {
    final Starts border = new Starts();
    final Starts body = new Starts();
    int decidedTo;
    long bodyCount;
    boolean joined;
  }

  StringEngine(Detail detail, boolean longest, Anywhere target, Tables tables) {
    this.detail = detail;
    this.longest = longest;
    this.target = target;
    this.tables = tables;
  }

  @Override
  public Worker<State, Partial> newWorker(long memoryBytes) {
    return new StringWorker(tables.newFinder());
  }

  @Override
  public int maxSliceBytes() {
    int forLongKeys = KEYS_PER_SLICE * target.literals().trie().depth();
    return detail == Detail.HITS ? Math.max(LISTED_SLICE_BYTES, forLongKeys) : Integer.MAX_VALUE;
  }

  @Override
  public Simulation simulate(Hardware hardware) {
    return new SerialSimulation<>(this, new WangMachine(this, tables.literals(), hardware));
  }

  @Override
  public State newState() {
    return new State(detail);
  }

  @Override
  public Partial newPartial() {
    return new Partial();
  }

  Worker<State, Partial> newWorker(StartFinder finder) {
    return new StringWorker(finder);
  }

  private int weight(int key) {
    return target.weights().length == 0 ? 1 : target.weights()[key - 1];
  }

  /** For each key, the entries that it and its prefixes stand for. */
  private synchronized int[] prefixWeights(int[] shorter) {
    if (prefixWeights == null) {
      prefixWeights = new int[shorter.length];
      for (int key = 1; key < shorter.length; key++) {
        prefixWeights[key] = weight(key) + prefixWeights[shorter[key]];
      }
    }
    return prefixWeights;
  }

  private final class StringWorker implements Worker<State, Partial> {
    private final StartFinder finder;
    private final int[] lengths;
    private final int[] shorter;
    private final IntList prefixes = new IntList();
    private final boolean onlyCounts = detail == Detail.COUNT && !longest;

    StringWorker(StartFinder finder) {
      this.finder = finder;
      this.lengths = finder.automaton().lengths;
      this.shorter = finder.automaton().shorter;
    }

    @Override
    public void scan(Slice slice, Partial partial) {
      Kernels.searching(slice.length());
      int length = slice.length();
      partial.joined = false;
      partial.decidedTo = slice.isLast() ? length : finder.decidedTo(slice.bytes(), length);
      finder.find(slice.bytes(), partial.decidedTo, length, slice.offset(), partial.body);
      partial.bodyCount = onlyCounts ? partial.body.weigh(prefixWeights(shorter)) : 0;
    }

    @Override
    public Progress commit(
        State state, Slice slice, Partial partial, ByteSource source, RecordWriter out) {
      if (!partial.joined) {
        join(state.carry, slice, partial);
        partial.joined = true;
      }
      if (onlyCounts) {
        state.reporter.count(partial.border.weigh(prefixWeights(shorter)) + partial.bodyCount);
        return Progress.DONE;
      }
      return report(partial.border, state.reporter, out)
              && report(partial.body, state.reporter, out)
          ? Progress.DONE
          : Progress.PAUSED;
    }

    private void join(Carry carry, Slice slice, Partial partial) {
      int reach = finder.maxHitBytes();
      int decided = carry.length();
      long offset = slice.offset() - carry.length();
      carry.append(slice.bytes(), 0, Math.min(slice.length(), reach));
      boolean waits = partial.decidedTo == 0 && !slice.isLast();
      if (waits) {
        // Deciding no less than is kept makes the work linear, however short the slices are.
        decided = carry.length() >= 2 * reach ? carry.length() - reach : 0;
      }
      finder.find(
          carry.bytes(), decided, decided == 0 ? 0 : carry.length(), offset, partial.border);
      if (waits) {
        carry.remove(0, decided);
      } else {
        carry.clear();
        carry.append(slice.bytes(), partial.decidedTo, slice.length());
      }
    }

    /** Returns false if the output filled up first. */
    private boolean report(Starts starts, HitReporter reporter, RecordWriter out) {
      if (detail == Detail.HITS && !longest && starts.isPlain()) {
        return starts.send(out);
      }
      int key = -1;
      while (!out.isFull() && (key = starts.next()) != 0) {
        if (longest) {
          if (starts.offset(0) >= reporter.lastEnd()) {
            reporter.hit(starts.offset(0), starts.offset(lengths[key]), key, weight(key), out);
          }
        } else if (detail == Detail.TALLIES) {
          reporter.tally(key);
        } else {
          reportWithPrefixes(starts, key, reporter, out);
        }
      }
      reporter.flush(out);
      return key == 0;
    }

    private void reportWithPrefixes(
        Starts starts, int key, HitReporter reporter, RecordWriter out) {
      for (int prefix = key; prefix != 0; prefix = shorter[prefix]) {
        prefixes.add(prefix);
      }
      while (prefixes.size() > 0) {
        int prefix = prefixes.pop();
        reporter.hit(starts.offset(0), starts.offset(lengths[prefix]), prefix, weight(prefix), out);
      }
    }

    @Override
    public Progress finish(State state, ByteSource source, RecordWriter out) {
      if (!longest) {
        state.reporter.tallyPrefixes(shorter);
      }
      return state.reporter.finish(out);
    }
  }
}
