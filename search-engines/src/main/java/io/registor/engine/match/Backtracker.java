package io.registor.engine.match;

import static io.registor.engine.match.Matcher.NONE;

import io.registor.engine.automata.Peeks;
import io.registor.engine.text.Text;
import io.registor.protocol.regex.Code;
import io.registor.protocol.regex.Opcode;
import io.registor.protocol.regex.StopRule;
import java.io.IOException;
import java.util.Arrays;

/**
 * Runs any canonical code, one path at a time: the matcher for backreferences, lookaround and
 * atomic groups. Once a line proves costly it remembers outcomes, which makes code without
 * backreferences linear. Otherwise the worst case is exponential, and the step budget ends it.
 */
final class Backtracker {
  private static final int STEPS_PER_CHARGE = 4096;

  /** Each group has its start, its end, and the start of a round that has not closed yet. */
  private static final int SLOTS_PER_GROUP = 3;

  private final Code code;
  private final StopRule stopRule;

  private final Text text;
  private final StepBudget budget;
  private final ChoiceStack stack = new ChoiceStack();
  private final SplitMemo memo;
  private final boolean mayRemember;
  private final boolean remembersSuccess;
  private final long[] slots;
  private final int keepSlot;

  /**
   * For each class, whether each of the first 256 characters is out (1), in (2) or not yet known.
   */
  private final byte[] smallMembers;

  private boolean remembering;
  private long stepsLeft;
  private boolean firstMatchWins;
  private long searchStart;
  private long attemptStart;
  private long bestEnd;
  private long keptStart;

  // The registers of the path in hand.
  private int line;
  private long at;
  private int emptyRounds;

  /** Where the last character started, if consuming it was the last move of {@link #at}. */
  private long previous;

  Backtracker(Prepared prepared, Text text, StepBudget budget, long memoryBytes) {
    this.code = prepared.program().code();
    this.stopRule = prepared.program().stopRule();

    this.text = text;
    this.budget = budget;
    this.memo = new SplitMemo(code, 2 * memoryBytes);
    this.mayRemember =
        !prepared.features().has(Opcode.BACKREF) && !prepared.features().has(Opcode.RESUMED);
    this.remembersSuccess = !prepared.features().has(Opcode.KEEP);
    this.keepSlot = SLOTS_PER_GROUP * code.groupCount();
    this.slots = new long[keepSlot + 1];
    this.smallMembers = new byte[256 * Math.min(code.classes().size(), 1024)];
  }

  /** The end of the match that starts here, or {@link Matcher#NONE}. Stops if the text starves. */
  long matchAt(long start, long searchStart, boolean anyMatch) throws IOException {
    if (budget.attemptAt(start)) {
      remembering = false;
      stepsLeft = STEPS_PER_CHARGE;
    }
    firstMatchWins = anyMatch || stopRule == StopRule.PRIORITY;
    this.searchStart = searchStart;
    attemptStart = start;
    bestEnd = NONE;
    Arrays.fill(slots, NONE);
    stack.truncate(0);
    run(Code.START, start);
    // Paths that accepted and were then given up must not pass for failures.
    remembering &= !text.isStarved() && (firstMatchWins || bestEnd == NONE);
    return bestEnd;
  }

  long usedBytes() {
    return stack.usedBytes() + memo.usedBytes() + (long) Long.BYTES * slots.length;
  }

  /** Where the last match's {@code \K} was, or {@link Matcher#NONE}. */
  long keptStart() {
    return keptStart;
  }

  /** Runs the program or a body, and returns where it ends. Leaves only frames that restore. */
  private long run(int firstLine, long start) throws IOException {
    int base = stack.size();
    jump(firstLine, start, 0);
    while (!text.isStarved()) {
      if (--stepsLeft < 0) {
        charge();
      }
      int opcode = code.opcode(line);
      long known = opcode == Opcode.SPLIT ? recall() : SplitMemo.UNKNOWN;
      if (opcode == Opcode.RETURN || known >= 0) {
        return succeed(base, known >= 0 ? known : at);
      }
      if (opcode == Opcode.ACCEPT && accept()) {
        return at;
      }
      if ((known == NONE || !execute(opcode, base)) && !backtrack(base)) {
        break;
      }
    }
    return NONE;
  }

  private void jump(int toLine, long offset, int rounds) {
    line = toLine;
    at = offset;
    emptyRounds = rounds;
    previous = NONE;
  }

  private void charge() throws BudgetException {
    budget.spend(STEPS_PER_CHARGE - stepsLeft, at);
    stepsLeft = STEPS_PER_CHARGE;
    if (mayRemember && !remembering) {
      memo.reset(attemptStart);
      remembering = true;
    }
  }

  /** Returns whether the search is over. */
  private boolean accept() throws IOException {
    if (bestEnd == NONE || (stopRule == StopRule.SHORTEST ? at < bestEnd : at > bestEnd)) {
      bestEnd = at;
      keptStart = slots[keepSlot];
    }
    return firstMatchWins || (stopRule == StopRule.LONGEST && text.charAt(at) == Text.EDGE);
  }

  /** Returns false if the path fails. */
  private boolean execute(int opcode, int base) throws IOException {
    int here = line++;
    switch (opcode) {
      case Opcode.PPAIR, Opcode.NPAIR, Opcode.PRANGE, Opcode.NRANGE, Opcode.CLASS -> {
        return consume(here, opcode);
      }
      case Opcode.PEEK_AHEAD -> {
        return Peeks.holds(code, here, text.charAt(at));
      }
      case Opcode.PEEK_BEHIND -> {
        return Peeks.holds(code, here, text.charBefore(at));
      }
      case Opcode.RESUMED -> {
        return at == searchStart || (at > searchStart && text.charBefore(at) == Text.EDGE);
      }
      case Opcode.BACKREF -> {
        return consumeGroup(code.a(here), code.b(here) == 1);
      }
      case Opcode.BACK -> {
        return stepBack(code.a(here));
      }
      case Opcode.LOOK, Opcode.ATOMIC -> {
        return runBody(here, opcode);
      }
      case Opcode.JMP -> line = code.a(here);
      case Opcode.SPLIT -> split(here, base);
      case Opcode.ENTER -> emptyRounds++;
      case Opcode.LEAVE -> {
        line = emptyRounds > 0 ? code.a(here) : line;
        emptyRounds = Math.max(0, emptyRounds - 1);
      }
      case Opcode.SAVE -> save(SLOTS_PER_GROUP * code.a(here), code.b(here) == 1);
      case Opcode.KEEP -> set(keepSlot, at);
      default -> {
        return false;
      }
    }
    return true;
  }

  private boolean consume(int here, int opcode) throws IOException {
    int character = text.charAt(at);
    if (character == Text.EDGE || !takes(here, opcode, character)) {
      return false;
    }
    previous = at;
    at += text.width();
    emptyRounds = 0;
    return true;
  }

  private boolean takes(int here, int opcode, int character) {
    int index = 256 * code.a(here) + character;
    if (opcode != Opcode.CLASS || character >= 256 || index >= smallMembers.length) {
      return code.consumes(here, character);
    }
    if (smallMembers[index] == 0) {
      smallMembers[index] = (byte) (code.consumes(here, character) ? 2 : 1);
    }
    return smallMembers[index] == 2;
  }

  private boolean isRemembered() {
    return remembering && emptyRounds == 0 && memo.covers(at);
  }

  private long recall() {
    return isRemembered() ? memo.get(line, at) : SplitMemo.UNKNOWN;
  }

  private void split(int here, int base) throws IOException {
    boolean loops = code.a(here) == here - 1 && Opcode.consumesCharacter(code.opcode(here - 1));
    if (loops && !remembering && emptyRounds == 0) {
      consumeRun(here - 1);
      line = code.b(here);
      return;
    }
    // Half of the stack is kept for the choices themselves.
    if (isRemembered() && stack.size() < ChoiceStack.MAX_FRAMES / 2) {
      stack.push(ChoiceStack.TRIED, here, 0, at);
    }
    if (stack.size() == base || !stack.extendChoice(code.b(here), emptyRounds, previous, at)) {
      stack.push(ChoiceStack.CHOICE, code.b(here), emptyRounds, at);
    }
    line = code.a(here);
  }

  /** A greedy loop over one character, in one go. */
  private void consumeRun(int body) throws IOException {
    long first = at;
    int opcode = code.opcode(body);
    while (consume(body, opcode)) {
      stepsLeft--;
    }
    if (at > first) {
      stack.push(ChoiceStack.CHOICE, code.b(body + 1), 0, first);
      stack.setLast(stack.size() - 1, previous);
    }
  }

  private void save(int group, boolean closes) throws BudgetException {
    if (closes) {
      set(group, slots[group + 2]);
      set(group + 1, at);
    } else {
      set(group + 2, at);
    }
  }

  private void set(int slot, long value) throws BudgetException {
    stack.push(ChoiceStack.RESTORE, slot, 0, slots[slot]);
    slots[slot] = value;
  }

  private boolean consumeGroup(int group, boolean ignoreCase) throws IOException {
    long from = slots[SLOTS_PER_GROUP * group];
    long to = slots[SLOTS_PER_GROUP * group + 1];
    previous = NONE;
    for (long offset = from; offset < to && from != NONE; stepsLeft--) {
      int wanted = text.charAt(offset);
      offset += text.width();
      int found = text.charAt(at);
      if (found == Text.EDGE
          || (found != wanted && !(ignoreCase && text.fold(found) == text.fold(wanted)))) {
        return false;
      }
      at += text.width();
      emptyRounds = 0;
    }
    return from != NONE;
  }

  private boolean stepBack(int characters) throws IOException {
    previous = NONE;
    for (int left = characters; left > 0; left--, stepsLeft--) {
      if (text.charBefore(at) == Text.EDGE) {
        return false;
      }
      at -= text.width();
    }
    return true;
  }

  private boolean runBody(int here, int opcode) throws IOException {
    long start = at;
    int rounds = emptyRounds;
    long end = run(here + 1, start);
    if (opcode == Opcode.ATOMIC) {
      jump(code.a(here), end, end == start ? rounds : 0);
      return end != NONE;
    }
    jump(code.a(here), start, rounds);
    return (end != NONE) != (code.b(here) == 1);
  }

  /** Drops a body's open choices. The SPLITs on its path all lead to this end. */
  private long succeed(int base, long end) {
    int kept = base;
    for (int frame = base; frame < stack.size(); frame++) {
      if (stack.kind(frame) == ChoiceStack.RESTORE) {
        stack.move(frame, kept++);
      } else if (stack.kind(frame) == ChoiceStack.TRIED && remembersSuccess) {
        memo.put(stack.line(frame), stack.first(frame), end);
      }
    }
    stack.truncate(kept);
    return end;
  }

  /** Goes back to the last open choice, if there is one. */
  private boolean backtrack(int base) throws IOException {
    while (stack.size() > base && !text.isStarved()) {
      int top = stack.size() - 1;
      int kind = stack.kind(top);
      if (kind == ChoiceStack.CHOICE) {
        jump(stack.line(top), stack.last(top), stack.emptyRounds(top));
        if (at > stack.first(top)) {
          text.charBefore(at);
          stack.setLast(top, at - text.width());
        } else {
          stack.truncate(top);
        }
        return true;
      }
      if (kind == ChoiceStack.RESTORE) {
        slots[stack.line(top)] = stack.first(top);
      } else {
        memo.put(stack.line(top), stack.first(top), NONE);
      }
      stack.truncate(top);
    }
    return false;
  }

  /** Where a group of the last match starts or ends, or {@link Matcher#NONE}. */
  long groupEdge(int group, boolean end) {
    return slots[SLOTS_PER_GROUP * group + (end ? 1 : 0)];
  }
}
