package io.registor.engine.automata;

import io.registor.protocol.regex.Code;
import io.registor.protocol.regex.Opcode;

/**
 * What a program's code uses, which decides the matchers that can run it.
 *
 * @param opcodes a bit for each opcode that occurs
 * @param lookbehindCharacters no lookbehind reaches further back than this
 */
public record Features(int opcodes, long lookbehindCharacters) {
  public static Features of(Code code) {
    int opcodes = 0;
    long behind = 0;
    for (int line = Code.START; line < code.size(); line++) {
      int opcode = code.opcode(line);
      opcodes |= 1 << opcode;
      behind += opcode == Opcode.BACK ? code.a(line) : 0;
    }
    return new Features(opcodes, behind);
  }

  public boolean has(int opcode) {
    return (opcodes >>> opcode & 1) != 0;
  }

  /** Whether a DFA tells exactly where a match is, and not just where one may be. */
  public boolean isRegular() {
    return !has(Opcode.LOOK)
        && !has(Opcode.ATOMIC)
        && !has(Opcode.BACKREF)
        && !has(Opcode.BACK)
        && !has(Opcode.RESUMED);
  }

  /** Whether a match depends on nothing but the characters that it consumes. */
  public boolean isPlain() {
    return isRegular() && !has(Opcode.PEEK_AHEAD) && !has(Opcode.PEEK_BEHIND);
  }
}
