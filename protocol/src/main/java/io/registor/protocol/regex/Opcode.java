package io.registor.protocol.regex;

/**
 * The instructions of the canonical code. Each has two operands, {@code a} and {@code b}, and falls
 * through to the next line unless it says otherwise. The first eight are from the paper's Table 1.
 *
 * <p>Operands are characters as {@link CharSet} defines them. In line scope the terminator is an
 * edge of the text: nothing consumes it or sees it.
 */
public final class Opcode {
  /** Line 0, which never runs. */
  public static final int RESERVED = 0;

  /** Consumes character a or character b. */
  public static final int PPAIR = 1;

  /** Consumes a character other than a and b, but no stray byte. */
  public static final int NPAIR = 2;

  /** Consumes a character from a to b. */
  public static final int PRANGE = 3;

  /** Consumes a character outside a to b, but no stray byte. */
  public static final int NRANGE = 4;

  /** Goes to line a. */
  public static final int JMP = 5;

  /** Goes to line a and, with lower priority, to line b. */
  public static final int SPLIT = 6;

  /** The match ends here. */
  public static final int ACCEPT = 7;

  /** Consumes a member of class a. */
  public static final int CLASS = 8;

  /**
   * Passes if the next character is in class a; an edge is in no class. The result is reversed if b
   * is 1. Anchors and word boundaries are made of this and {@link #PEEK_BEHIND}.
   */
  public static final int PEEK_AHEAD = 9;

  /** As {@link #PEEK_AHEAD}, for the previous character. */
  public static final int PEEK_BEHIND = 10;

  /** Starts one round of a loop whose body can match the empty string. */
  public static final int ENTER = 11;

  /** Ends that round. If it consumed nothing, goes to line a, which lies after the loop. */
  public static final int LEAVE = 12;

  /**
   * Opens (b is 0) or closes (b is 1) group a, from 0. Only groups that are referred to are saved,
   * and a group's text changes when it closes.
   */
  public static final int SAVE = 13;

  /** Consumes the text of group a, ignoring case if b is 1. Fails if the group is unset. */
  public static final int BACKREF = 14;

  /** The reported match starts here: Perl's {@code \K}. */
  public static final int KEEP = 15;

  /**
   * Runs the body that follows, up to its {@link #RETURN} on line a - 1. If it matches (or, where b
   * is 1, if it does not), goes to line a without consuming anything.
   */
  public static final int LOOK = 16;

  /** Steps back over a characters, or fails at an edge. Starts each branch of a lookbehind. */
  public static final int BACK = 17;

  /**
   * Runs the body up to its {@link #RETURN} on line a - 1, keeps its first match, and goes to a.
   */
  public static final int ATOMIC = 18;

  /** Ends the body of a {@link #LOOK} or an {@link #ATOMIC}. */
  public static final int RETURN = 19;

  /**
   * Passes where the search was taken up: at the start of a line or the end of its last match.
   * Perl's {@code \G}. Line scope only.
   */
  public static final int RESUMED = 20;

  private Opcode() {}

  /** Whether the instruction consumes exactly one character. */
  public static boolean consumesCharacter(int opcode) {
    return (opcode >= PPAIR && opcode <= NRANGE) || opcode == CLASS;
  }
}
