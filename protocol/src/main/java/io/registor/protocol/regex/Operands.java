package io.registor.protocol.regex;

/** What each opcode's operands mean, for the codec, the verifier and the disassembler. */
enum Operands {
  NONE(0),
  CHARACTERS(2),
  LINE(1),
  LINES(2),
  LINE_AND_FLAG(2),
  CLASS(1),
  CLASS_AND_FLAG(2),
  GROUP_AND_FLAG(2),
  DISTANCE(1);

  static final int LAST_OPCODE = Opcode.RESUMED;

  private static final Operands[] BY_OPCODE = new Operands[LAST_OPCODE + 1];

  static {
    NONE.assign(
        Opcode.RESERVED, Opcode.ACCEPT, Opcode.ENTER, Opcode.KEEP, Opcode.RETURN, Opcode.RESUMED);
    CHARACTERS.assign(Opcode.PPAIR, Opcode.NPAIR, Opcode.PRANGE, Opcode.NRANGE);
    LINE.assign(Opcode.JMP, Opcode.LEAVE, Opcode.ATOMIC);
    LINES.assign(Opcode.SPLIT);
    LINE_AND_FLAG.assign(Opcode.LOOK);
    CLASS.assign(Opcode.CLASS);
    CLASS_AND_FLAG.assign(Opcode.PEEK_AHEAD, Opcode.PEEK_BEHIND);
    GROUP_AND_FLAG.assign(Opcode.SAVE, Opcode.BACKREF);
    DISTANCE.assign(Opcode.BACK);
  }

  final int count;

  Operands(int count) {
    this.count = count;
  }

  static Operands of(int opcode) {
    return BY_OPCODE[opcode];
  }

  private void assign(int... opcodes) {
    for (int opcode : opcodes) {
      BY_OPCODE[opcode] = this;
    }
  }
}
