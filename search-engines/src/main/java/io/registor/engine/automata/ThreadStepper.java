package io.registor.engine.automata;

import io.registor.engine.text.Text;
import io.registor.protocol.regex.Code;
import io.registor.protocol.regex.Opcode;
import java.util.Arrays;

/**
 * Moves a list of threads over one character: the subset construction, one step at a time.
 *
 * <p>A thread is the line that it will run next. Its empty moves are made only once the next
 * character is known, so a peek is an ordinary test, and a match shows one character late. Threads
 * are in priority order where the goal has one. For the longest and shortest goals, those that
 * started at one place form a group, and an earlier group wins.
 */
final class ThreadStepper {
  /** Stands between two groups. No thread is on line 0. */
  static final int GROUP_BORDER = 0;

  private final Code code;
  private final Goal goal;
  private final boolean grouped;
  private final IntList pending = new IntList();

  // A line has been visited, or added, in this step if its stamp is the step's.
  private final int[] visitedIn;
  private final int[] addedIn;

  /** For each visited line, a bit for each count of empty rounds that it was visited with. */
  private final long[] visitedRounds;

  private int stamp;
  private int previous;
  private int next;
  private IntList out = pending;
  private int groupStart;

  ThreadStepper(Code code, Features features, Goal goal) {
    this.code = code;
    this.goal = goal;
    this.grouped = goal == Goal.LEFTMOST_LONGEST || goal == Goal.LEFTMOST_SHORTEST;
    this.visitedIn = new int[code.size()];
    this.addedIn = new int[code.size()];
    boolean countsRounds = goal == Goal.LEFTMOST_PRIORITY && features.has(Opcode.ENTER);
    this.visitedRounds = new long[countsRounds ? code.size() : 0];
  }

  long usedBytes() {
    return 2L * Integer.BYTES * visitedIn.length + (long) Long.BYTES * visitedRounds.length;
  }

  /** Starts a step between two characters. Surviving threads are appended to {@code out}. */
  void begin(int previous, int next, IntList out) {
    if (++stamp == 0) {
      Arrays.fill(visitedIn, 0);
      Arrays.fill(addedIn, 0);
      stamp = 1;
    }
    this.previous = previous;
    this.next = next;
    this.out = out;
    this.groupStart = out.size();
  }

  /** Returns whether a match ends here, in which case the threads that it beats are dropped. */
  boolean advance(int[] threads, int from, int to) {
    boolean matched = false;
    for (int index = from; index < to; index++) {
      if (threads[index] == GROUP_BORDER) {
        if (matched) {
          break;
        }
        closeGroup();
      } else if (follow(threads[index])) {
        matched = true;
        if (goal == Goal.EARLIEST || goal == Goal.LEFTMOST_SHORTEST) {
          out.truncate(groupStart);
        }
        if (goal != Goal.LEFTMOST_LONGEST && goal != Goal.ANCHORED_LONGEST) {
          break;
        }
      }
    }
    return matched;
  }

  /** Appends threads that have made this step already, as the last group. */
  void join(int[] threads, int from) {
    closeGroup();
    for (int index = from; index < threads.length; index++) {
      add(threads[index]);
    }
  }

  /** Brings the list to its one form, so that equal states are found equal. */
  void end(int listStart) {
    closeGroup();
    if (goal != Goal.LEFTMOST_PRIORITY && !grouped) {
      Arrays.sort(out.array(), listStart, out.size());
    }
    if (out.size() > listStart && out.get(out.size() - 1) == GROUP_BORDER) {
      out.pop();
    }
  }

  private void closeGroup() {
    if (grouped && out.size() > groupStart) {
      Arrays.sort(out.array(), groupStart, out.size());
      out.add(GROUP_BORDER);
      groupStart = out.size();
    }
  }

  /**
   * Makes a thread's empty moves, depth first. Each path counts the enclosing loops whose present
   * round has consumed nothing: those are always the innermost ones, so a count says it all.
   */
  private boolean follow(int thread) {
    boolean matched = false;
    pending.truncate(0);
    push(thread, 0);
    while (pending.size() > 0) {
      int emptyRounds = pending.pop();
      int line = pending.pop();
      if (!visit(line, emptyRounds)) {
        continue;
      }
      int opcode = code.opcode(line);
      if (opcode == Opcode.ACCEPT) {
        if (goal == Goal.LEFTMOST_PRIORITY) {
          return true;
        }
        matched = true;
      } else if (!Opcode.consumesCharacter(opcode)) {
        move(line, opcode, emptyRounds);
      } else if (next != Text.EDGE && code.consumes(line, next)) {
        add(code.opcode(line + 1) == Opcode.JMP ? code.a(line + 1) : line + 1);
      }
    }
    return matched;
  }

  private void move(int line, int opcode, int emptyRounds) {
    boolean countsRounds = visitedRounds.length > 0;
    if (opcode == Opcode.PEEK_AHEAD || opcode == Opcode.PEEK_BEHIND) {
      if (Peeks.holds(code, line, opcode == Opcode.PEEK_AHEAD ? next : previous)) {
        push(line + 1, emptyRounds);
      }
    } else if (opcode == Opcode.ENTER && countsRounds) {
      push(line + 1, Math.min(emptyRounds + 1, Long.SIZE - 1));
    } else if (opcode == Opcode.LEAVE && countsRounds) {
      push(emptyRounds > 0 ? code.a(line) : line + 1, Math.max(0, emptyRounds - 1));
    } else {
      if (opcode == Opcode.BACKREF && next != Text.EDGE) {
        add(line);
      }
      push(Moves.second(code, line), emptyRounds);
      push(Moves.first(code, line), emptyRounds);
    }
  }

  private void push(int line, int emptyRounds) {
    if (line != Moves.NONE) {
      pending.add(line);
      pending.add(emptyRounds);
    }
  }

  private boolean visit(int line, int emptyRounds) {
    boolean fresh = visitedIn[line] != stamp;
    visitedIn[line] = stamp;
    if (visitedRounds.length == 0) {
      return fresh;
    }
    long rounds = fresh ? 0 : visitedRounds[line];
    visitedRounds[line] = rounds | 1L << emptyRounds;
    return (rounds >>> emptyRounds & 1) == 0;
  }

  private void add(int thread) {
    if (addedIn[thread] != stamp) {
      addedIn[thread] = stamp;
      out.add(thread);
    }
  }
}
