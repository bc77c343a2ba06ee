package io.registor.engine.match;

import io.registor.engine.automata.BitNfa;
import io.registor.engine.automata.Goal;
import io.registor.engine.automata.IntList;
import io.registor.engine.automata.InterleavedDfa;
import io.registor.engine.automata.LazyDfa;
import io.registor.engine.text.Text;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Selects a slice's lines by reading every byte, for text that the finder cannot skip: the pattern
 * has no needles, or they are everywhere. It runs interleaved DFAs or, once the DFA proves to have
 * too many states, the bit-parallel NFA. One thread uses it, in line scope only.
 *
 * <p>The choice follows counts of work, not a clock, and never changes an answer.
 */
public final class LineSieve {
  private static final double DFA_NANOS_PER_BYTE = 1.2;

  /** The finder gets another try after this many slices, in case the text has changed. */
  private static final int SLICES_BETWEEN_TRIALS = 15;

  /** A DFA has exploded if it builds more transitions than these two allow. */
  private static final int FREE_TRANSITIONS = 4096;

  private static final int BYTES_PER_TRANSITION = 512;

  /** Ten times what a member of a set adds to the building of a transition. */
  private static final long MATCHER_NANOS_PER_MEMBER_STEP = 100;

  private final Prepared prepared;
  private final FilteredMatcher matcher;
  private final long memoryBytes;
  private @Nullable InterleavedDfa dfa;
  private @Nullable BitNfa nfa;
  private long[] nfaScratch = new long[0];
  private long siftedBytes;
  private int slicesBeforeTrial;
  private boolean onTrial = true;
  private long finderNanos;

  public LineSieve(Prepared prepared, FilteredMatcher matcher, long memoryBytes) {
    this.prepared = prepared;
    this.matcher = matcher;
    this.memoryBytes = memoryBytes;
  }

  /** Whether the matcher should search a small sample, for {@link #review} to judge it by. */
  public boolean wantsSample() {
    return onTrial && prepared.isLineScope() && !isDue();
  }

  /** Whether the rest of the slice should be sifted. */
  public boolean isDue() {
    return prepared.isLineScope() && (!prepared.canSkip() || nfa != null || slicesBeforeTrial > 0);
  }

  /** Compares what the matcher spent on some text with what sifting it would have cost. */
  public void review(long searchedBytes) {
    long spent = matcher.spentNanos() - finderNanos;
    finderNanos += spent;
    if (slicesBeforeTrial > 0) {
      slicesBeforeTrial--;
      return;
    }
    onTrial = spent > searchedBytes * DFA_NANOS_PER_BYTE;
    slicesBeforeTrial = onTrial ? SLICES_BETWEEN_TRIALS : 0;
  }

  /**
   * Appends the terminator's index for each line that may match, among the whole lines in view from
   * {@code from} up to {@code to}. They all do if the code is regular. Returns false, appending
   * nothing, if the matcher must do it.
   */
  public boolean sift(Text text, int from, int to, IntList lineEnds) throws IOException {
    int members = prepared.program().branches().size();
    if (members > 0) {
      // A transition of a whole set is so dear that it gets a share of what the matcher has spent.
      long allowed = finderNanos / (members * MATCHER_NANOS_PER_MEMBER_STEP);
      return allowed >= FREE_TRANSITIONS / 16 && dfa().sift(text, from, to, allowed, lineEnds);
    }
    siftedBytes += to - from;
    if (nfa == null) {
      long allowed = FREE_TRANSITIONS + siftedBytes / BYTES_PER_TRANSITION;
      if (dfa().sift(text, from, to, allowed, lineEnds)) {
        return true;
      }
      nfa = prepared.bitNfa();
      if (nfa == null) {
        return dfa().sift(text, from, to, Long.MAX_VALUE, lineEnds);
      }
      dfa = null;
      nfaScratch = nfa.newScratch();
    }
    sift(nfa, text, from, to, lineEnds);
    return true;
  }

  private InterleavedDfa dfa() {
    if (dfa == null) {
      LazyDfa states = prepared.newDfa(Goal.EARLIEST, LazyDfa.NO_CHARACTER, memoryBytes);
      dfa = new InterleavedDfa(states, prepared.alphabet());
    }
    return dfa;
  }

  /** The NFA is slow enough that even a common needle is worth looking for first. */
  private void sift(BitNfa nfa, Text text, int from, int to, IntList lineEnds) throws IOException {
    long end = text.base() + to;
    long line = text.base() + from;
    for (long hit; (hit = matcher.whole().findNeedle(line, end)) < end; ) {
      int start = text.clip(text.lineStart(hit, line));
      line = text.lineEnd(hit) + 1;
      int next = text.clip(line);
      if (nfa.find(text, start, next, nfaScratch) < next) {
        lineEnds.add(next - 1);
      }
    }
  }
}
