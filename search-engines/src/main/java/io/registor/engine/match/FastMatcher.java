package io.registor.engine.match;

import static java.util.Objects.requireNonNull;

import io.registor.engine.automata.Goal;
import io.registor.engine.automata.LazyDfa;
import io.registor.engine.finder.NeedleSet;
import io.registor.engine.text.Text;
import io.registor.protocol.regex.Opcode;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Answers the two questions about a text, each with the cheapest matcher that is exact for it. One
 * thread uses it.
 *
 * <ul>
 *   <li>Which line matches next? The finder alone if its needles are exact; otherwise a DFA.
 *   <li>Where is the next match? A DFA finds its end, and a reversed DFA its start.
 * </ul>
 *
 * <p>For code that is not regular, the DFA finds the stretches where a match may be, and the
 * backtracker decides.
 */
public final class FastMatcher extends FilteredMatcher {
  /** Reading this little past a match's end is linear, and not worth counting. */
  private static final int FREE_OVERRUN_BYTES = 128;

  private final Prepared prepared;
  private final long dfaBytes;
  private final StepBudget budget;
  private final @Nullable CandidateFinder finder;
  private final boolean finderIsExact;
  private final boolean regular;
  private final boolean dfaFindsSpans;
  private @Nullable ForwardScan earliest;
  private @Nullable ForwardScan leftmost;
  private @Nullable LazyDfa reverse;
  private @Nullable Backtracker backtracker;

  private long lastStart = ForwardScan.ANY_START;
  private long origin;

  /** Up to three caches are made, each of about {@code dfaBytes}. */
  public FastMatcher(Prepared prepared, Text text, long dfaBytes) {
    super(text);
    this.prepared = prepared;
    this.dfaBytes = dfaBytes;
    this.budget = new StepBudget(text);
    NeedleSet needles = prepared.needles();
    this.finder =
        needles == null ? null : new CandidateFinder(text, prepared.program().finder(), needles);
    this.finderIsExact = prepared.program().finder().exact();
    this.regular = prepared.features().isRegular();
    this.dfaFindsSpans = regular && !prepared.features().has(Opcode.KEEP);
  }

  @Override
  public void reset(long from, long line, long to) {
    budget.reset();
  }

  @Override
  public long findLine(long from, long to) throws IOException {
    if (finder != null && finderIsExact) {
      long hit = finder.find(from, to);
      return hit < to ? hit : NONE;
    }
    if (regular) {
      long place = earliest().run(from, lastStart, to);
      origin = earliest().origin();
      return place;
    }
    return backtrack(from, to, true) ? attemptStart : NONE;
  }

  @Override
  public boolean find(long from, long to) throws IOException {
    text.clearStarved();
    if (!dfaFindsSpans) {
      return backtrack(from, to, false);
    }
    ForwardScan scan = leftmost();
    end = scan.run(from, lastStart, to);
    origin = scan.origin();
    if (end == NONE || text.isStarved()) {
      return false;
    }
    if (scan.reached() - end > FREE_OVERRUN_BYTES) {
      budget.attemptAt(end);
      budget.spend(scan.reached() - end, scan.reached());
    }
    start = findStart();
    attemptStart = start;
    return start < to;
  }

  @Override
  public long origin() {
    return origin;
  }

  /**
   * From now on, a search without needles may end once no match that starts by {@code offset} is in
   * progress. {@link #origin} then tells how far it came.
   */
  void giveUpAfter(long offset) {
    lastStart = offset;
  }

  /** Roughly the memory of its caches. */
  long usedBytes() {
    return (earliest == null ? 0 : earliest.usedBytes())
        + (leftmost == null ? 0 : leftmost.usedBytes())
        + (reverse == null ? 0 : reverse.usedBytes())
        + (backtracker == null ? 0 : backtracker.usedBytes());
  }

  @Override
  public FastMatcher whole() {
    return this;
  }

  /** How far the last {@link #find} read, but for backtracking. */
  long reached() {
    ForwardScan scan = dfaFindsSpans ? leftmost : earliest;
    return scan == null ? 0 : scan.reached();
  }

  /** The first needle before {@code to}, or else {@code to}; without needles, {@code from}. */
  long findNeedle(long from, long to) throws IOException {
    return finder == null ? from : finder.find(from, to);
  }

  @Override
  long spentNanos() {
    return (finder == null ? 0 : finder.spentNanos())
        + (earliest == null ? 0 : earliest.spentNanos());
  }

  /** The furthest start of a match with this end is the leftmost start of any. */
  private long findStart() throws IOException {
    if (reverse == null) {
      reverse = prepared.newReverseDfa(dfaBytes);
    }
    LazyDfa dfa = reverse;
    dfa.start(text.charAt(end));
    long furthest = end;
    long at = end;
    while (at >= origin) {
      if (at > origin) {
        int index = text.view(at - 1, 1) + 1;
        int stop = (int) Math.max(0, origin - text.base());
        at = text.base() + dfa.runBackwards(text.bytes(), stop, index);
      }
      int entry = dfa.step(text.charBefore(at));
      furthest = (entry & LazyDfa.MATCH) != 0 ? at : furthest;
      if ((entry & LazyDfa.STATE) == LazyDfa.DEAD) {
        break;
      }
      at -= text.width();
    }
    return furthest;
  }

  private boolean backtrack(long from, long to, boolean anyMatch) throws IOException {
    if (backtracker == null) {
      backtracker = new Backtracker(prepared, text, budget, dfaBytes);
    }
    ForwardScan scan = earliest();
    for (long at = from; at < to; ) {
      long candidateEnd = scan.run(at, lastStart, to);
      origin = scan.origin();
      if (candidateEnd == NONE || text.isStarved()) {
        return false;
      }
      for (at = origin; at <= candidateEnd && at < to; at += text.width()) {
        origin = at;
        end = backtracker.matchAt(at, from, anyMatch);
        if (end != NONE || text.isStarved()) {
          attemptStart = at;
          start = Math.clamp(backtracker.keptStart(), at, Math.max(at, end));
          return !text.isStarved();
        }
        text.charAt(at);
      }
    }
    return false;
  }

  private ForwardScan earliest() {
    if (earliest == null) {
      earliest = newScan(Goal.EARLIEST);
    }
    return earliest;
  }

  private ForwardScan leftmost() {
    if (leftmost == null) {
      leftmost = newScan(Goal.of(prepared.program().stopRule()));
    }
    return leftmost;
  }

  /** Stopping at idle states slows a DFA down, so it stops only where that is of use. */
  private ForwardScan newScan(Goal goal) {
    int idleAfter = prepared.isLineScope() ? LazyDfa.NO_CHARACTER : text.terminator();
    if (prepared.canSkip() || !dfaFindsSpans || lastStart != ForwardScan.ANY_START) {
      idleAfter = LazyDfa.EVERY_CHARACTER;
    }
    LazyDfa dfa = prepared.newDfa(goal, idleAfter, dfaBytes);
    return new ForwardScan(prepared, text, dfa, finder);
  }

  /** As {@link #find}, and works out the match's groups. */
  public boolean capture(long from, long to) throws IOException {
    return backtrack(from, to, false);
  }

  /** Where a group of the last {@link #capture} starts or ends, or {@link #NONE}. */
  public long groupEdge(int group, boolean end) {
    return requireNonNull(backtracker).groupEdge(group, end);
  }
}
