package io.registor.engine.cycle;

import io.registor.engine.automata.Peeks;
import io.registor.engine.match.BudgetException;
import io.registor.engine.text.Text;
import io.registor.protocol.regex.Code;
import io.registor.protocol.regex.Opcode;
import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.StopRule;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs canonical code, for a program that has no listing. A lookaround, an atomic group or a
 * backreference is a breakpoint, as in the paper's section 4.3: the action pointer goes on the
 * stack, the breakpoint runs alone, and the pointer comes back.
 *
 * <p>A path that a breakpoint has moved on waits until the others have caught up. Paths that differ
 * in their groups are kept apart, so their number can grow exponentially, up to a limit.
 */
final class CodeCore implements Core {
  private static final int MAX_PATHS = 20_000;

  /** An action pointer: that of the task, or that of a breakpoint's body. */
  private static final class Frame {
    final Trail head = new Trail(Trail.DEAD, 0, new long[0]);
    final StopRule stopRule;
    final ArrayDeque<Trail> control = new ArrayDeque<>(2);
    final ArrayDeque<Trail> breakpoints = new ArrayDeque<>(0);

    /** The least position of its paths. */
    long at;

    @Nullable Trail accepted;

    Frame(Trail first, StopRule stopRule) {
      this.head.next = first;
      this.stopRule = stopRule;
    }
  }

  private record Suspended(Frame frame, Trail breakpoint) {}

  private final Code code;
  private final StopRule stopRule;
  private final Text text;
  private final Marks marks;
  private final long[] noGroups;
  private final ArrayDeque<Suspended> stack = new ArrayDeque<>();

  /** The first path on each marked line, and copies of the further ones. */
  private final Trail[] firstOn;

  private Set<Trail> others = new HashSet<>();

  private Frame frame;
  private long position;
  private int work;

  /** The path at a backreference, and how far its group has been compared. */
  private @Nullable Trail comparing;

  private long comparedTo;

  CodeCore(RegexProgram program, StopRule stopRule, Text text, Marks marks) {
    this.code = program.code();
    this.stopRule = stopRule;
    this.text = text;
    this.marks = marks;
    this.noGroups = new long[3 * code.groupCount()];
    Arrays.fill(noGroups, NONE);
    this.firstOn = new Trail[code.size()];
    this.frame = new Frame(new Trail(Trail.DEAD, 0, noGroups), stopRule);
  }

  static boolean isBreakpoint(int opcode) {
    return opcode == Opcode.LOOK || opcode == Opcode.ATOMIC || opcode == Opcode.BACKREF;
  }

  @Override
  public void begin(long position) throws IOException {
    this.position = position;
    stack.clear();
    comparing = null;
    frame =
        new Frame(
            new Trail(startsCharacter(position) ? Code.START : Trail.DEAD, position, noGroups),
            stopRule);
    settle();
  }

  @Override
  public boolean isDone() {
    return frame.head.next == null;
  }

  @Override
  public long wantedOffset() {
    if (comparing != null) {
      return comparing.at;
    }
    return frame.control.isEmpty() && frame.breakpoints.isEmpty() ? frame.at : NONE;
  }

  @Override
  public int step(long floor) throws IOException {
    work = 0;
    if (comparing != null) {
      compare(comparing);
    } else if (!frame.control.isEmpty()) {
      followControl(floor);
    } else if (!frame.breakpoints.isEmpty()) {
      suspend(frame.breakpoints.pop());
    } else {
      consume();
    }
    settle();
    return work + 1;
  }

  @Override
  public BitSet actionPointer() {
    BitSet active = new BitSet();
    for (Trail trail = frame.head.next; trail != null; trail = trail.next) {
      active.set(comparing != null ? comparing.line : trail.line);
    }
    active.clear(Trail.DEAD);
    return active;
  }

  @Override
  public long attemptStart() {
    return position;
  }

  @Override
  public long start() {
    return frame.accepted == null
        ? NONE
        : Math.clamp(frame.accepted.kept, position, frame.accepted.at);
  }

  @Override
  public long end() {
    return frame.accepted == null ? NONE : frame.accepted.at;
  }

  /** The finder compares bytes, so it may point into a character. */
  private boolean startsCharacter(long offset) throws IOException {
    long boundary = text.boundaryAtOrBefore(offset, text.floor());
    if (boundary == offset) {
      return true;
    }
    text.charAt(boundary);
    return boundary + text.width() <= offset;
  }

  /** Works out what the next step is, popping the frames that have no path left. */
  private void settle() throws BudgetException {
    while (comparing == null && frame.control.isEmpty() && frame.breakpoints.isEmpty()) {
      survey();
      if (frame.head.next != null || stack.isEmpty()) {
        return;
      }
      resume(stack.pop());
    }
  }

  /** Drops dead and repeated paths, and sorts the rest by what they do next. */
  private void survey() throws BudgetException {
    forgetPaths();
    frame.at = Long.MAX_VALUE;
    Trail last = frame.head;
    int count = 0;
    for (Trail trail = last.next; trail != null; trail = trail.next, work++) {
      if (trail.line != Trail.DEAD && isNew(trail)) {
        last.next = trail;
        last = trail;
        frame.at = Math.min(frame.at, trail.at);
        sort(trail);
        count++;
      }
    }
    last.next = null;
    checkPaths(count);
    if (!frame.control.isEmpty()) {
      frame.breakpoints.clear();
    }
  }

  /** As in the paper, a lookahead goes before a backreference. */
  private void sort(Trail trail) {
    int opcode = code.opcode(trail.line);
    if (isControl(opcode)) {
      frame.control.add(trail);
    } else if (opcode == Opcode.LOOK) {
      frame.breakpoints.addFirst(trail);
    } else if (isBreakpoint(opcode)) {
      frame.breakpoints.addLast(trail);
    }
  }

  private static boolean isControl(int opcode) {
    return !(Opcode.consumesCharacter(opcode)
        || isBreakpoint(opcode)
        || opcode == Opcode.ACCEPT
        || opcode == Opcode.RETURN
        || opcode == Opcode.RESERVED);
  }

  private void forgetPaths() {
    marks.clear();
    others = others.isEmpty() ? others : new HashSet<>();
  }

  private boolean isNew(Trail trail) {
    if (marks.mark(trail.line)) {
      firstOn[trail.line] = trail;
      return true;
    }
    return !trail.equals(firstOn[trail.line]) && others.add(trail.copyOn(trail.line));
  }

  private void followControl(long floor) throws IOException {
    forgetPaths();
    for (Trail trail : frame.control) {
      trail.line = isNew(trail) ? trail.line : Trail.DEAD;
    }
    int due = frame.control.size();
    for (work += due; due > 0; due--) {
      Trail trail = frame.control.pop();
      int line = trail.line;
      Trail second = code.opcode(line) == Opcode.SPLIT ? trail.fork(code.b(line)) : null;
      trail.line = line == Trail.DEAD ? line : follow(trail, floor);
      keepIfControl(trail);
      if (second != null) {
        keepIfControl(second);
      }
    }
    checkPaths(frame.control.size());
  }

  private void checkPaths(int count) throws BudgetException {
    if (count > MAX_PATHS + code.size()) {
      throw new BudgetException("limit of " + MAX_PATHS + " paths in a REMU", position);
    }
  }

  private void keepIfControl(Trail trail) {
    if (isControl(code.opcode(trail.line))) {
      frame.control.add(trail);
    }
  }

  /** Runs a control instruction, and returns the path's next line. */
  private int follow(Trail trail, long floor) throws IOException {
    int line = trail.line;
    boolean passes = true;
    switch (code.opcode(line)) {
      case Opcode.JMP, Opcode.SPLIT -> {
        return code.a(line);
      }
      case Opcode.LEAVE -> {
        if (trail.emptyRounds > 0) {
          trail.emptyRounds--;
          return code.a(line);
        }
      }
      case Opcode.ENTER -> trail.emptyRounds++;
      case Opcode.SAVE -> trail.save(code.a(line), code.b(line) == 1);
      case Opcode.KEEP -> trail.kept = trail.at;
      case Opcode.PEEK_AHEAD -> passes = Peeks.holds(code, line, text.charAt(trail.at));
      case Opcode.PEEK_BEHIND -> passes = Peeks.holds(code, line, text.charBefore(trail.at));
      case Opcode.RESUMED ->
          passes =
              trail.at == floor || (trail.at > floor && text.charBefore(trail.at) == Text.EDGE);
      case Opcode.BACK -> passes = stepBack(trail, code.a(line));
      default -> throw new IllegalStateException("line " + line + " is no control instruction");
    }
    return passes ? line + 1 : Trail.DEAD;
  }

  private boolean stepBack(Trail trail, int characters) throws IOException {
    for (int left = characters; left > 0; left--, work++) {
      if (text.charBefore(trail.at) == Text.EDGE) {
        return false;
      }
      trail.at -= text.width();
    }
    return true;
  }

  private void consume() throws IOException {
    for (Trail trail = frame.head.next; trail != null; trail = trail.next) {
      if (trail.at != frame.at) {
        continue;
      }
      if (!Opcode.consumesCharacter(code.opcode(trail.line))) {
        accept(trail);
        continue;
      }
      int character = text.charAt(trail.at);
      boolean takes = character != Text.EDGE && code.consumes(trail.line, character);
      trail.line = takes ? trail.line + 1 : Trail.DEAD;
      trail.at += text.width();
      trail.emptyRounds = 0;
    }
  }

  private void accept(Trail trail) {
    frame.accepted = trail;
    trail.line = Trail.DEAD;
    if (frame.stopRule != StopRule.LONGEST) {
      trail.next = null;
    }
    if (frame.stopRule == StopRule.SHORTEST) {
      frame.head.next = null;
    }
  }

  private void suspend(Trail breakpoint) {
    int line = breakpoint.line;
    if (code.opcode(line) == Opcode.BACKREF) {
      comparedTo = breakpoint.groups[3 * code.a(line)];
      comparing = comparedTo == NONE ? null : breakpoint;
      breakpoint.line = comparedTo == NONE ? Trail.DEAD : line;
      return;
    }
    // Which way a lookaround matches matters only to the groups inside it.
    boolean anyWay =
        code.opcode(line) == Opcode.LOOK && (code.b(line) == 1 || noGroups.length == 0);
    Trail first = breakpoint.copyOn(line + 1);
    first.emptyRounds = 0;
    stack.push(new Suspended(frame, breakpoint));
    frame = new Frame(first, anyWay ? StopRule.SHORTEST : StopRule.PRIORITY);
  }

  private void resume(Suspended suspended) {
    Trail body = frame.accepted;
    Trail trail = suspended.breakpoint;
    boolean looks = code.opcode(trail.line) == Opcode.LOOK;
    boolean negated = looks && code.b(trail.line) == 1;
    frame = suspended.frame;
    trail.line = (body != null) != negated ? code.a(trail.line) : Trail.DEAD;
    if (body != null) {
      trail.groups = body.groups;
      trail.kept = body.kept;
      if (!looks && body.at != trail.at) {
        trail.at = body.at;
        trail.emptyRounds = 0;
      }
    }
  }

  /** Compares one character of a backreference. */
  private void compare(Trail trail) throws IOException {
    long groupEnd = trail.groups[3 * code.a(trail.line) + 1];
    boolean same = true;
    if (comparedTo < groupEnd) {
      int wanted = text.charAt(comparedTo);
      comparedTo += text.width();
      int found = text.charAt(trail.at);
      same =
          found != Text.EDGE
              && (found == wanted
                  || (code.b(trail.line) == 1 && text.fold(found) == text.fold(wanted)));
      trail.at += text.width();
      trail.emptyRounds = 0;
    }
    if (!same || comparedTo >= groupEnd) {
      trail.line = same ? trail.line + 1 : Trail.DEAD;
      comparing = null;
    }
  }
}
