package io.registor.engine.match;

import io.registor.engine.automata.LazyDfa;
import io.registor.engine.text.Text;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a match ends. The finder skips to a needle, which may lie anywhere inside the match;
 * the DFA starts as far before it as a match can, and runs until no match is in progress. Neither
 * ever goes back over what the DFA has read, so the scan is linear. A pattern that starts with
 * {@code ^} also skips the rest of each line in which it has failed.
 */
final class ForwardScan {
  static final long NONE = -1;
  static final long ANY_START = Long.MAX_VALUE;

  private static final int RESTART_NANOS = 20;
  private static final int BYTE_NANOS = 2;
  private static final int TRANSITION_NANOS = 300;

  private final Text text;
  private final LazyDfa dfa;
  private final @Nullable CandidateFinder finder;
  private final boolean lineScope;
  private final boolean anchored;
  private final boolean regular;
  private long origin;
  private long offset;
  private long matchEnd;
  private long spentNanos;

  ForwardScan(Prepared prepared, Text text, LazyDfa dfa, @Nullable CandidateFinder finder) {
    this.text = text;
    this.dfa = dfa;
    this.finder = finder;
    this.lineScope = prepared.isLineScope();
    this.anchored = prepared.isAnchored();
    this.regular = prepared.features().isRegular();
  }

  /**
   * The end of the match that the DFA's goal picks, or {@link #NONE} if none starts before {@code
   * to}, which is the start of a line. In stream scope the match may start later, and if the text
   * is starved only {@link #origin} holds. A match that starts after {@code lastStart} may be
   * missed.
   */
  long run(long from, long lastStart, long to) throws IOException {
    origin = from;
    matchEnd = NONE;
    while (origin < to && origin <= lastStart) {
      // A backtracker or a line's start needs the DFA to say at once when it is idle.
      long hit = lastStart == ANY_START || anchored || !regular ? origin : lastStart;
      if (finder != null) {
        long bound = lineScope ? to : Math.max(origin, Math.min(to, finder.horizon()));
        hit = finder.findForMatchFrom(origin, bound);
        if (lineScope && hit == to) {
          return NONE;
        }
        origin = finder.earliestStart(origin, hit);
        hit = finder.latestStart(hit);
      }
      long start = origin;
      boolean idle = runDfa(hit, lineScope ? to : Long.MAX_VALUE);
      spentNanos += RESTART_NANOS + BYTE_NANOS * (offset - start);
      if (!idle) {
        break;
      }
      if (anchored) {
        origin = text.lineEnd(origin - 1) + 1;
      }
    }
    return matchEnd;
  }

  /** Returns true if it stopped because, after {@code hit}, no match was in progress. */
  private boolean runDfa(long hit, long to) throws IOException {
    dfa.start(text.charBefore(origin));
    long at = origin;
    boolean idle = false;
    while (at < to) {
      if (at < text.limit()) {
        int index = text.view(at, 1);
        if (at < hit && matchEnd == NONE) {
          index = dfa.runThroughIdle(text.bytes(), index, text.clip(hit));
        }
        at = text.base() + dfa.run(text.bytes(), index, text.clip(to));
        if (at == to) {
          break;
        }
      }
      int entry = dfa.step(text.charAt(at));
      if (text.isStarved()) {
        break;
      }
      matchEnd = (entry & LazyDfa.MATCH) != 0 ? at : matchEnd;
      at += text.width();
      if ((entry & LazyDfa.IDLE) != 0) {
        origin = at;
        idle = at > hit;
      }
      if (idle || (entry & LazyDfa.STATE) == LazyDfa.DEAD || at > text.limit()) {
        break;
      }
    }
    offset = at;
    return idle && at <= text.limit();
  }

  /** No match starts from where the last run began up to here. */
  long origin() {
    return origin;
  }

  long usedBytes() {
    return dfa.usedBytes();
  }

  /** How far the last run read. */
  long reached() {
    return offset;
  }

  /** An estimate of the time spent so far. States count only if they do not last. */
  long spentNanos() {
    return spentNanos + (dfa.clearCount() == 0 ? 0 : TRANSITION_NANOS * dfa.builtTransitions());
  }
}
