package io.registor.engine.automata;

import io.registor.protocol.regex.Code;
import io.registor.protocol.regex.Opcode;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * The moves that consume nothing, in the regular language that contains a program's matches. That
 * language skips a lookaround, lets an atomic group give back, and takes any text for a
 * backreference. For a program without those it is exact.
 */
final class Moves {
  static final int NONE = 0;

  private Moves() {}

  /** Where the line leads first. A peek leads on only if it holds. */
  static int first(Code code, int line) {
    int opcode = code.opcode(line);
    return switch (opcode) {
      case Opcode.JMP, Opcode.SPLIT, Opcode.LOOK -> code.a(line);
      case Opcode.ACCEPT, Opcode.RESERVED -> NONE;
      default -> Opcode.consumesCharacter(opcode) ? NONE : line + 1;
    };
  }

  /** Where else it leads, with lower priority. */
  static int second(Code code, int line) {
    return switch (code.opcode(line)) {
      case Opcode.SPLIT -> code.b(line);
      case Opcode.LEAVE -> code.a(line);
      default -> NONE;
    };
  }

  /** The lines that {@code start} leads to if every peek holds, itself included. */
  static BitSet reach(Code code, int start) {
    return reach(code, start, _ -> true);
  }

  /** The same, leaving out the lines that are not {@code passable}. */
  static BitSet reach(Code code, int start, IntPredicate passable) {
    BitSet reached = new BitSet();
    IntList pending = new IntList();
    pending.add(start);
    while (pending.size() > 0) {
      int line = pending.pop();
      if (line != NONE && !reached.get(line) && passable.test(line)) {
        reached.set(line);
        pending.add(first(code, line));
        pending.add(second(code, line));
      }
    }
    return reached;
  }

  static boolean accepts(Code code, BitSet lines) {
    for (int line = lines.nextSetBit(0); line >= 0; line = lines.nextSetBit(line + 1)) {
      if (code.opcode(line) == Opcode.ACCEPT) {
        return true;
      }
    }
    return false;
  }
}
