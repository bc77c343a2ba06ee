package io.registor.engine.cycle;

import io.registor.engine.automata.Features;
import io.registor.engine.text.Text;
import io.registor.protocol.regex.Opcode;
import io.registor.protocol.regex.RemuListing;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The stage that the paper lacks: of the overlapping results of all tasks, it keeps the leftmost
 * ones that do not overlap. The end of the last is its floor, and tasks below that are ruled out.
 *
 * <p>With a backward scan, a later task may find a match that starts earlier or ends later. So a
 * match is held until the tasks have passed a byte that no backward scan can cross. A task that
 * scanned back past what has since become the floor is clipped, and is issued again.
 */
final class Resolver {
  static final long NOWHERE = Long.MAX_VALUE;

  private final Text text;
  private final boolean firstOfLine;
  private final boolean tasksDependOnFloor;
  private final MatchQueue out;

  /** The bytes that a backward scan can take, and the most that it takes; none without one. */
  private final boolean[] crossable = new boolean[256];

  private final long reachBytes;

  private long floor;
  private long lineFloor;
  private final Task held = new Task();
  private boolean holding;

  /** Tasks up to here may still beat the held match. */
  private long horizon;

  /** The last task that was dropped for the held match, or -1. */
  private long lastDropped;

  /** The finder must go back to this place, in the line with this number. */
  long replayFrom = NOWHERE;

  long replayLine;

  /** The place and line of a task that cannot be decided yet. Nothing comes after it. */
  long starvedAt = NOWHERE;

  long starvedLine;
  long busyCycles;
  long stalledCycles;

  Resolver(Fit fit, Text text, MatchQueue out) {
    RemuListing listing = fit.listing();
    this.text = text;
    this.firstOfLine = fit.firstOfLine();
    this.tasksDependOnFloor =
        listing == null && Features.of(fit.program().code()).has(Opcode.RESUMED);
    this.out = out;
    this.reachBytes = listing == null ? 0 : fit.bytesBehind();
    if (listing != null && reachBytes > 0) {
      for (RemuListing.Instruction instruction :
          listing.lines().subList(listing.backwardStart(), listing.lines().size())) {
        for (int value = 0; value < crossable.length; value++) {
          crossable[value] |= instruction.takes(value) && value != text.terminator();
        }
      }
    }
  }

  /** Starts afresh, with no match in progress at this place. */
  void open(long from) {
    floor = from;
    lineFloor = Long.MIN_VALUE;
    holding = false;
    replayFrom = NOWHERE;
    starvedAt = NOWHERE;
  }

  long floor() {
    return floor;
  }

  boolean isHolding() {
    return holding;
  }

  boolean rulesOut(long position, long line) {
    return position < floor || line < lineFloor;
  }

  /**
   * No further match starts before this place, given that no task is left before {@code passed}.
   */
  long decidedTo(long passed) {
    return holding ? Math.min(held.start, passed) : passed;
  }

  /**
   * One cycle.
   *
   * @param result what leaves the merge tree
   * @param passed no task before this place is left, other than that
   */
  void tick(@Nullable Task result, long passed) throws IOException {
    if (holding && (result == null ? passed : result.position) > horizon) {
      holding = false;
      keep(held, lastDropped);
    }
    if (result == null) {
      stalledCycles += holding ? 1 : 0;
      return;
    }
    busyCycles++;
    if (replayFrom != NOWHERE || rulesOut(result.position, result.line)) {
      return;
    }
    if (result.state == Task.State.STARVED) {
      starvedAt = result.position;
      starvedLine = result.line;
    } else if (reachBytes == 0 || firstOfLine) {
      keep(result, -1);
    } else if (result.start < floor) {
      replay(result.position, result.line);
    } else {
      compete(result);
    }
  }

  private void compete(Task result) throws IOException {
    boolean better =
        !holding
            || result.start < held.start
            || (result.start == held.start && result.end > held.end);
    if (!holding) {
      lastDropped = -1;
      horizon = result.position;
    } else {
      lastDropped = Math.max(lastDropped, better ? held.position : result.position);
    }
    if (better) {
      holding = true;
      held.position = result.position;
      held.line = result.line;
      held.attemptStart = result.start;
      held.start = result.start;
      held.end = result.end;
      long furthest = Math.min(result.start + reachBytes, text.limit());
      while (horizon < furthest && crossable[text.byteAt(horizon)]) {
        horizon++;
      }
    }
  }

  private void keep(Task match, long dropped) throws IOException {
    out.add(match);
    floor = text.afterMatch(match.start, match.end);
    if (firstOfLine) {
      lineFloor = match.line + 1;
    } else if (dropped >= floor || tasksDependOnFloor) {
      replay(floor, match.line + text.countLines(match.position, floor));
    }
  }

  private void replay(long from, long line) {
    replayFrom = from;
    replayLine = line;
  }
}
