package io.registor.engine.automata;

import io.registor.protocol.regex.CharSet;
import io.registor.protocol.regex.Code;
import io.registor.protocol.regex.Opcode;
import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.Scope;
import java.util.BitSet;

/** Recognises programs that start with {@code ^}, for which most of each line can be skipped. */
public final class Anchors {
  private Anchors() {}

  /** Whether, in line scope, every path tests for a line's start before it consumes or accepts. */
  public static boolean startsAtLineStart(RegexProgram program, Features features) {
    if (program.scope() != Scope.LINE || !features.has(Opcode.PEEK_BEHIND)) {
      return false;
    }
    Code code = program.code();
    CharSet inLine =
        CharSet.range(0, program.utf8() ? CharSet.MAX_CHARACTER : 0xff)
            .minus(CharSet.of(program.terminator()));
    BitSet unanchored = Moves.reach(code, Code.START, line -> !isNotAfter(code, line, inLine));
    for (int line = unanchored.nextSetBit(0); line >= 0; line = unanchored.nextSetBit(line + 1)) {
      if (Moves.first(code, line) == Moves.NONE || code.opcode(line) == Opcode.BACKREF) {
        return false;
      }
    }
    return true;
  }

  private static boolean isNotAfter(Code code, int line, CharSet characters) {
    return code.opcode(line) == Opcode.PEEK_BEHIND
        && code.b(line) == 1
        && code.classes().get(code.a(line)).containsAll(characters);
  }
}
