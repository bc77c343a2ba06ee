package io.registor.engine.cycle;

import io.registor.engine.automata.IntList;
import io.registor.engine.text.Text;
import io.registor.protocol.regex.Code;
import io.registor.protocol.regex.RemuListing;
import io.registor.protocol.regex.RemuListing.Action;
import io.registor.protocol.regex.RemuListing.Instruction;
import io.registor.protocol.regex.StopRule;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Runs the paper's instructions, with loop counters and the backward scan.
 *
 * <p>The action pointer is a linked list in order of priority; under the longest and shortest rules
 * the order has no effect, and it is the paper's bitmap. Of two paths on one line the first is
 * kept.
 */
final class ListingCore implements Core {
  private static final int NO_NODE = -1;
  private static final int DEAD = 0;

  private final Instruction[] lines;
  private final int backwardStart;
  private final StopRule stopRule;
  private final int edgeByte;
  private final Text text;
  private final Marks marks;
  private final int[] counts;

  /** Where each counter last went up: paths that reach its loop at one position are one round. */
  private final long[] countedAt;

  // The action pointer, from node 0 on, and those of its nodes that are on control instructions.
  private final IntList lineOf = new IntList();
  private final IntList nextOf = new IntList();
  private IntList control = new IntList();
  private IntList scratch = new IntList();
  private boolean wantsByte;

  private boolean backward;
  private long position;
  private long at;
  private long start;
  private long end;

  ListingCore(RemuListing listing, StopRule stopRule, int edgeByte, Text text, Marks marks) {
    this.lines = listing.lines().toArray(new Instruction[0]);
    this.backwardStart = listing.backwardStart();
    this.stopRule = stopRule;
    this.edgeByte = edgeByte;
    this.text = text;
    this.marks = marks;
    this.counts = new int[listing.counterCount()];
    this.countedAt = new long[counts.length];
  }

  @Override
  public void begin(long position) {
    this.position = position;
    start = position;
    end = NONE;
    scan(Code.START, false);
  }

  @Override
  public boolean isDone() {
    return lineOf.size() == 0;
  }

  @Override
  public long wantedOffset() {
    if (control.size() > 0 || !wantsByte) {
      return NONE;
    }
    return backward ? at - 1 : at;
  }

  @Override
  public int step(long floor) throws IOException {
    marks.clear();
    if (control.size() > 0) {
      return followControl();
    }
    int paths = lineOf.size();
    consume(wantsByte ? read(floor) : Text.EDGE);
    if (isDone() && !backward && backwardStart > 0 && end != NONE) {
      start = NONE;
      scan(backwardStart, true);
    }
    return paths;
  }

  @Override
  public BitSet actionPointer() {
    BitSet active = new BitSet();
    for (int node = 0; node < lineOf.size(); node++) {
      active.set(lineOf.get(node));
    }
    active.clear(DEAD);
    return active;
  }

  @Override
  public long attemptStart() {
    return start;
  }

  @Override
  public long start() {
    return start;
  }

  @Override
  public long end() {
    return start == NONE ? NONE : end;
  }

  private void scan(int firstLine, boolean backwards) {
    backward = backwards;
    at = position;
    Arrays.fill(counts, 0);
    Arrays.fill(countedAt, NONE);
    scratch.truncate(0);
    scratch.add(firstLine);
    pointAt(scratch);
  }

  private void pointAt(IntList activeLines) {
    lineOf.truncate(0);
    nextOf.truncate(0);
    control.truncate(0);
    wantsByte = false;
    for (int node = 0, count = activeLines.size(); node < count; node++) {
      lineOf.add(DEAD);
      nextOf.add(node + 1 < count ? node + 1 : NO_NODE);
      move(node, activeLines.get(node));
    }
  }

  private void move(int node, int line) {
    lineOf.set(node, line);
    Action action = lines[line].action();
    if (action == Action.JMP || action == Action.SPLIT || action == Action.LSPLIT) {
      control.add(node);
    } else {
      wantsByte |= action.consumesByte();
    }
  }

  /** A new path, next in priority. */
  private int fork(int node) {
    lineOf.add(DEAD);
    nextOf.add(nextOf.get(node));
    nextOf.set(node, lineOf.size() - 1);
    return lineOf.size() - 1;
  }

  private int followControl() {
    IntList due = control;
    control = scratch;
    scratch = due;
    control.truncate(0);
    for (int index = 0; index < due.size(); index++) {
      int node = due.get(index);
      int line = lineOf.get(node);
      Instruction instruction = lines[line];
      if (!marks.mark(line)) {
        lineOf.set(node, DEAD);
      } else if (instruction.action() == Action.LSPLIT) {
        countRound(node, line, instruction);
      } else {
        move(node, instruction.a());
        if (instruction.action() == Action.SPLIT) {
          move(fork(node), instruction.b());
        }
      }
    }
    return due.size();
  }

  private void countRound(int node, int line, Instruction loop) {
    int counter = loop.a();
    counts[counter] += countedAt[counter] == at ? 0 : 1;
    countedAt[counter] = at;
    int rounds = counts[counter] - 1;
    move(node, rounds < loop.c() ? line + 1 : DEAD);
    if (rounds >= loop.b()) {
      move(rounds < loop.c() ? fork(node) : node, loop.d());
    }
  }

  private int read(long floor) throws IOException {
    if (backward ? at <= floor : at >= text.limit()) {
      return backward ? Text.EDGE : text.charAt(at);
    }
    int value = text.byteAt(backward ? at - 1 : at);
    return value == edgeByte ? Text.EDGE : value;
  }

  private void consume(int value) {
    IntList survivors = scratch;
    survivors.truncate(0);
    for (int node = 0; node != NO_NODE; node = nextOf.get(node)) {
      int line = lineOf.get(node);
      if (line == DEAD || !marks.mark(line)) {
        continue;
      }
      if (lines[line].action().consumesByte()) {
        if (value != Text.EDGE && lines[line].takes(value)) {
          survivors.add(line + 1);
        }
      } else if (backward) {
        start = at;
      } else {
        end = at;
        if (stopRule == StopRule.SHORTEST) {
          survivors.truncate(0);
        }
        if (stopRule != StopRule.LONGEST) {
          break;
        }
      }
    }
    at += backward ? -1 : 1;
    pointAt(survivors);
  }
}
