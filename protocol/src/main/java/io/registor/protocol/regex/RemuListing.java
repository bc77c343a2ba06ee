package io.registor.protocol.regex;

import java.util.List;

/**
 * A regex in the form that the paper's hardware runs: the instructions of its Table 1, over bytes.
 *
 * <p>A task starts on line 1 at one position of the text, with its counters at zero, and follows
 * all paths at once. Its match ends where the program's {@link StopRule} says. Of all tasks'
 * matches the one that starts first counts and, among those, the one that ends last. In line scope
 * the terminator is an edge, as it is for the canonical code.
 *
 * @param lines from line 0 on
 * @param caret if not empty, tasks start only at the start of the text or after one of these bytes,
 *     which the candidate finder sees to
 */
public record RemuListing(List<Instruction> lines, ByteSet caret) {
  public static final int MAX_LINES = 4096;

  /** What an instruction does with its operands, a to d. The ordinal is the wire value. */
  public enum Action {
    RESERVED(0),
    /** Consumes byte a or byte b. */
    PPAIR(2),
    /** Consumes any other byte. */
    NPAIR(2),
    /** Consumes a byte from a to b. */
    PRANGE(2),
    /** Consumes any other byte. */
    NRANGE(2),
    /** Goes to line a. */
    JMP(1),
    /** Goes to line a and, with lower priority, to line b. */
    SPLIT(2),
    /**
     * Heads a counted loop. If counter a is below c, goes to the next line. With lower priority, if
     * it is at least b, goes to line d. Then adds one to the counter.
     */
    LSPLIT(4),
    /**
     * Ends the forward part, as ACCEPT would. The lines after it then run backwards from the task's
     * position, and the match starts at the furthest position at which they accept.
     */
    NOP(0),
    ACCEPT(0);

    private final int operandCount;

    Action(int operandCount) {
      this.operandCount = operandCount;
    }

    public int operandCount() {
      return operandCount;
    }

    public boolean consumesByte() {
      return this == PPAIR || this == NPAIR || this == PRANGE || this == NRANGE;
    }
  }

  /** Operands that the action does not have are zero. */
  public record Instruction(Action action, int a, int b, int c, int d) {
    public static Instruction of(Action action, int a, int b) {
      return new Instruction(action, a, b, 0, 0);
    }

    /** Whether it consumes this byte. */
    public boolean takes(int value) {
      return switch (action) {
        case PPAIR -> value == a || value == b;
        case NPAIR -> value != a && value != b;
        case PRANGE -> value >= a && value <= b;
        case NRANGE -> value < a || value > b;
        case RESERVED, JMP, SPLIT, LSPLIT, NOP, ACCEPT -> false;
      };
    }
  }

  public RemuListing {
    lines = List.copyOf(lines);
  }

  /** The first line of the backward part, or 0 if there is none. */
  public int backwardStart() {
    for (int line = 1; line < lines.size(); line++) {
      if (lines.get(line).action() == Action.NOP) {
        return line + 1;
      }
    }
    return 0;
  }

  /** How many loop counters the lines use. */
  public int counterCount() {
    int count = 0;
    for (Instruction line : lines) {
      count = line.action() == Action.LSPLIT ? Math.max(count, line.a() + 1) : count;
    }
    return count;
  }
}
