package io.registor.engine.cycle;

import io.registor.engine.CycleLog;
import io.registor.engine.match.BudgetException;
import io.registor.engine.match.StepBudget;
import io.registor.engine.text.Text;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The stages of the paper's Fig. 2 from the finder on, and their clock.
 *
 * <pre>
 * finder - dispatch - REMUs - merge tree - resolver - matches
 *                       |
 *                  data buffers
 * </pre>
 *
 * Each cycle runs the stages from last to first, so that what one hands on arrives a cycle later.
 * Every queue is bounded, and a full one stalls the stage before it. While only the finder has
 * work, it runs alone. The text is taken to be at hand: waiting for flash is the drive's model.
 */
final class Pipeline {
  private static final int PATHS_PER_CHARGE = 1 << 16;

  final MatchQueue matches = new MatchQueue();
  private final Text text;
  private final Meter meter = new Meter();
  private final Finder finder;
  private final Dispatch dispatch;
  private final Remu[] remus;
  private final DataBuffers buffers;
  private final MergeTree merge;
  private final Resolver resolver;
  private final StepBudget budget;
  private long now;
  private long unchargedPaths;

  Pipeline(Fit fit, Design design, Text text) {
    this.text = text;
    budget = new StepBudget(text);
    finder = new Finder(design, fit.startPoint(), text, meter);
    merge = new MergeTree(design);
    buffers = new DataBuffers(design, fit.bytesBehind(), merge);
    resolver = new Resolver(fit, text, matches);
    Marks marks = new Marks(fit.instructions());
    remus = new Remu[design.remus()];
    for (int index = 0; index < remus.length; index++) {
      remus[index] = new Remu(design, fit.newCore(text, marks), text, buffers, merge, resolver);
    }
    dispatch = new Dispatch(design, finder, remus, merge, resolver);
  }

  /**
   * Starts on the text from a place where no match is in progress, in the line with this number.
   */
  void open(long from, long line, long to) throws IOException {
    flush();
    budget.reset();
    matches.clear(from);
    resolver.open(from);
    finder.open(from, line, to);
  }

  /**
   * Runs until there is another match, or until none can start before {@code to}, or it starves.
   */
  void run(long to) throws IOException {
    long known = matches.count();
    while (matches.count() == known && decidedTo() < to && !isStarved()) {
      tick(to);
    }
  }

  /** Lets the rest of the text go by without starting tasks. */
  void drain(long to) throws IOException {
    if (!isStarved()) {
      flush();
      resolver.open(to);
      run(to);
    }
  }

  boolean isStarved() {
    return resolver.starvedAt != Resolver.NOWHERE;
  }

  /** All matches that start before this place have been found. */
  long decidedTo() {
    return isStarved() ? resolver.starvedAt : resolver.decidedTo(passed());
  }

  /** The number of the line at this place, from the finder's counter. */
  long lineAt(long offset) throws IOException {
    long known = isStarved() ? resolver.starvedAt : finder.offset();
    long line = isStarved() ? resolver.starvedLine : finder.line();
    if (offset == known) {
      return line;
    }
    return offset < known
        ? line - text.countLines(offset, known)
        : line + text.countLines(known, offset);
  }

  CycleLog takeLog() {
    Remu busiest =
        Collections.max(List.of(remus), Comparator.comparingLong(remu -> remu.busyCycles));
    List<CycleLog.Stage> stages =
        List.of(
            new CycleLog.Stage("hand_over", finder.handOverCycles, 0),
            new CycleLog.Stage(
                "finder", finder.busyCycles + finder.handOverCycles, finder.stalledCycles),
            new CycleLog.Stage("dispatch", dispatch.busyCycles, dispatch.stalledCycles),
            new CycleLog.Stage("remus", busiest.busyCycles, busiest.stalledCycles),
            new CycleLog.Stage("data_buffers", buffers.busiestPortCycles(), 0),
            new CycleLog.Stage("merge_tree", merge.busyCycles, merge.stalledCycles),
            new CycleLog.Stage("resolver", resolver.busyCycles, resolver.stalledCycles));
    List<CycleLog.Unit> units =
        Arrays.stream(remus).map(remu -> new CycleLog.Unit(remu.tasks, remu.busyCycles)).toList();
    String limit =
        Collections.max(stages, Comparator.comparingLong(CycleLog.Stage::busyCycles)).name();
    // The hand-over is a part of the finder's time, and can be the greater part.
    boolean handOver = limit.equals("finder") && finder.handOverCycles > finder.busyCycles;
    return new CycleLog(meter.take(now), now, stages, handOver ? "hand_over" : limit, units);
  }

  /** No task is left before this place. */
  private long passed() {
    Task oldest = merge.oldest();
    return oldest == null ? finder.offset() : oldest.position;
  }

  private void tick(long to) throws IOException {
    if (merge.oldest() == null && !resolver.isHolding() && !finder.hasCandidate()) {
      now = finder.skip(now, to);
      return;
    }
    now++;
    Task result = merge.tick(now);
    resolver.tick(result, passed());
    if (resolver.replayFrom != Resolver.NOWHERE) {
      flush();
      finder.replay(resolver.replayFrom, resolver.replayLine);
      resolver.replayFrom = Resolver.NOWHERE;
      return;
    }
    for (Remu remu : remus) {
      if (remu.readyAt <= now) {
        unchargedPaths += remu.tick(now);
      }
    }
    dispatch.tick(now);
    finder.tick(now, buffers.bufferedTo());
    if (unchargedPaths > PATHS_PER_CHARGE) {
      charge();
    }
  }

  /** All REMUs' work counts against the line that holds up the rest. */
  private void charge() throws IOException {
    budget.attemptAt(Math.min(passed(), text.limit()));
    try {
      budget.spend(unchargedPaths, buffers.furthestRead());
    } catch (BudgetException e) {
      throw new IOException(
          e.getMessage() + ", in the simulated pipeline; fast fidelity may answer it", e);
    }
    unchargedPaths = 0;
  }

  private void flush() {
    for (Remu remu : remus) {
      remu.flush(now);
    }
    merge.flush();
    buffers.flush();
  }
}
