package io.registor.engine.automata;

import io.registor.protocol.regex.Code;
import io.registor.protocol.regex.Opcode;
import java.util.Arrays;

/**
 * Turns regular code round, so that a DFA can walk from a match's end to its start. Priorities are
 * lost, since only the furthest start is wanted.
 *
 * <p>Each line becomes a block that chooses among the moves into that line. A move is three lines:
 * a SPLIT to the next move, the instruction that it passes, and a JMP to the block that it left.
 */
public final class ReversedCode {
  private static final int MOVE_LINES = 3;

  /** Line 0 stands for the end of a match: every ACCEPT leads there, and its block comes first. */
  private static final int END = 0;

  private final Code code;
  private final int[] blockStarts;
  private final int[] filled;
  private int[] words = new int[0];

  private ReversedCode(Code code) {
    this.code = code;
    this.blockStarts = new int[code.size() + 1];
    this.filled = new int[code.size()];
  }

  public static Code of(Code code) {
    return new ReversedCode(code).build();
  }

  private Code build() {
    addMoves();
    blockStarts[END] = Code.START;
    for (int line = 0; line < code.size(); line++) {
      blockStarts[line + 1] = blockStarts[line] + MOVE_LINES * filled[line] + 1;
    }
    words = new int[3 * blockStarts[code.size()]];
    Arrays.fill(filled, 0);
    addMoves();
    // Any other block ends in the reserved instruction, which leads nowhere.
    write(blockStarts[Code.START + 1] - 1, Opcode.ACCEPT, 0, 0);
    return new Code(words, code.classes(), 0);
  }

  /** Counts the moves into each line and, once there is room, writes them. */
  private void addMoves() {
    for (int line = Code.START; line < code.size(); line++) {
      int opcode = code.opcode(line);
      if (opcode == Opcode.ACCEPT) {
        addMove(line, END);
      } else if (Opcode.consumesCharacter(opcode)) {
        addMove(line, line + 1);
      } else {
        addMove(line, Moves.first(code, line));
        if (Moves.second(code, line) != Moves.NONE) {
          addMove(line, Moves.second(code, line));
        }
      }
    }
  }

  private void addMove(int from, int to) {
    int at = blockStarts[to] + MOVE_LINES * filled[to]++;
    if (words.length == 0) {
      return;
    }
    write(at, Opcode.SPLIT, at + 1, at + MOVE_LINES);
    int opcode = code.opcode(from);
    if (opcode == Opcode.PEEK_AHEAD || opcode == Opcode.PEEK_BEHIND) {
      int turned = opcode == Opcode.PEEK_AHEAD ? Opcode.PEEK_BEHIND : Opcode.PEEK_AHEAD;
      write(at + 1, turned, code.a(from), code.b(from));
    } else if (Opcode.consumesCharacter(opcode)) {
      write(at + 1, opcode, code.a(from), code.b(from));
    } else {
      write(at + 1, Opcode.JMP, at + 2, 0);
    }
    write(at + 2, Opcode.JMP, blockStarts[from], 0);
  }

  private void write(int line, int opcode, int a, int b) {
    words[3 * line] = opcode;
    words[3 * line + 1] = a;
    words[3 * line + 2] = b;
  }
}
