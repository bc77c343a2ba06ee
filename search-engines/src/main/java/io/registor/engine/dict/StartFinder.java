package io.registor.engine.dict;

import io.registor.engine.Slice;
import io.registor.engine.automata.IntList;
import io.registor.engine.kernel.ByteScans;
import io.registor.protocol.dict.Utf8;
import org.jspecify.annotations.Nullable;

/** Finds where keys start in some text, folding it first if need be. One thread uses it. */
final class StartFinder {
  private final Automaton automaton;
  private final Stepper stepper;
  private final @Nullable Prefilter prefilter;
  private byte[] folded = new byte[0];
  private int[] states = new int[0];

  StartFinder(Automaton automaton, Stepper stepper, @Nullable Prefilter prefilter) {
    this.automaton = automaton;
    this.stepper = stepper;
    this.prefilter = prefilter;
  }

  Automaton automaton() {
    return automaton;
  }

  /** The most bytes of text that a hit can have. */
  int maxHitBytes() {
    return automaton.maxLength * (automaton.folding.isWide() ? Utf8.MAX_BYTES : 1);
  }

  /** Up to where the hits that start in these bytes do not depend on later ones. */
  int decidedTo(byte[] bytes, int length) {
    int least = Math.max(0, length - maxHitBytes() + 1);
    int end = length;
    while (end > least && !endsEveryHit(bytes[end - 1])) {
      end--;
    }
    return end;
  }

  private boolean endsEveryHit(byte value) {
    return automaton.classes.isUnused(value) && (value >= 0 || !automaton.folding.isWide());
  }

  /**
   * Lists the keys that start before {@code to} and end by {@code limit}. The array begins at
   * {@code offset} in its stream, and is padded as a slice's is.
   */
  void find(byte[] bytes, int to, int limit, long offset, Starts starts) {
    starts.reset(offset);
    if (!automaton.folding.isWide() || ByteScans.skipAscii(bytes, 0, limit) >= limit) {
      list(bytes, to, limit, starts);
      return;
    }
    int length = fold(bytes, limit, starts.removed);
    int end = Math.max(0, to - starts.removed.size());
    while (starts.unfolded(end) < to) {
      end++;
    }
    list(folded, end, length, starts);
  }

  /** Folds the characters outside ASCII, which the automaton's classes cannot. */
  private int fold(byte[] bytes, int limit, IntList removed) {
    if (folded.length < limit + Slice.PADDING_BYTES) {
      folded = new byte[limit + Slice.PADDING_BYTES];
    }
    int length = 0;
    for (int at = 0; at < limit; ) {
      if (bytes[at] >= 0) {
        int end = Math.min(limit, ByteScans.skipAscii(bytes, at, limit));
        System.arraycopy(bytes, at, folded, length, end - at);
        length += end - at;
        at = end;
        continue;
      }
      int character = Utf8.decode(bytes, at, limit);
      if (character < 0) {
        folded[length++] = bytes[at];
      } else {
        length = Utf8.encode(automaton.folding.fold(character), folded, length);
      }
      at += Utf8.width(character);
      while (length + removed.size() < at) {
        removed.add(length);
      }
    }
    return length;
  }

  private void list(byte[] bytes, int to, int limit, Starts starts) {
    int blockBytes = Math.min(to, stepper.blockBytes());
    if (states.length < blockBytes) {
      states = new int[blockBytes];
    }
    for (int from = 0; from < to; from += blockBytes) {
      int end = Math.min(to, from + blockBytes);
      if (prefilter != null && prefilter.isDue()) {
        prefilter.list(bytes, from, end, limit, starts);
      } else {
        stepper.fill(bytes, from, end, limit, states);
        int before = starts.size();
        starts.addAll(from, states, end - from, automaton.keys);
        if (prefilter != null) {
          prefilter.saw(starts.size() - before, end - from);
        }
      }
    }
    starts.trim();
  }
}
