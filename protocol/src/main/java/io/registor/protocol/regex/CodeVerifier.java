package io.registor.protocol.regex;

import io.registor.protocol.program.InvalidProgramException;

/**
 * Proves, in linear time, that canonical code is safe to run.
 *
 * <p>LOOK and ATOMIC with their RETURN, and ENTER with its LEAVE, bracket <em>bodies</em>. Bodies
 * nest, and control passes their borders only through those instructions. Every path ends at an
 * ACCEPT or a RETURN, and every cycle moves forward in the text.
 */
final class CodeVerifier {
  private static final int TOP_LEVEL = 0;
  private static final int NO_LINE = 0;

  private final Code code;
  private final int size;
  private final int maxCharacter;

  /** For each line, the line that opens the innermost body round it. A closer is inside. */
  private final int[] owner;

  /** For each line that opens a body, the latest BACK seen directly in that body. */
  private final int[] latestBack;

  private int open = TOP_LEVEL;
  private int depth;
  private int lookDepth;
  private boolean hasLoop;

  private CodeVerifier(Code code, boolean utf8) {
    this.code = code;
    this.size = code.size();
    this.maxCharacter = utf8 ? CharSet.MAX_CHARACTER : 0xff;
    this.owner = new int[size];
    this.latestBack = new int[size];
  }

  static void verify(Code code, boolean utf8) throws InvalidProgramException {
    if (code.size() <= Code.START) {
      throw new InvalidProgramException("the program has no code");
    }
    new CodeVerifier(code, utf8).verify();
  }

  // A method for each line, unlike the body of a loop that runs once, is soon compiled.
  private void verify() throws InvalidProgramException {
    for (int line = Code.START; line < size; line++) {
      checkNesting(line);
    }
    checkEnd();
    for (int line = Code.START; line < size; line++) {
      checkOperands(line);
    }
    if (hasLoop) {
      checkCycles();
    }
  }

  private void checkNesting(int line) throws InvalidProgramException {
    owner[line] = open;
    int opcode = code.opcode(line);
    switch (opcode) {
      case Opcode.LOOK, Opcode.ATOMIC, Opcode.ENTER -> {
        require(++depth <= RegexProgram.MAX_NESTING, line, "bodies are nested too deeply");
        lookDepth += opcode == Opcode.LOOK ? 1 : 0;
        open = line;
      }
      case Opcode.RETURN, Opcode.LEAVE -> {
        int opener = code.opcode(open);
        boolean paired =
            opcode == Opcode.LEAVE
                ? opener == Opcode.ENTER
                : opener != Opcode.ENTER && code.a(open) == line + 1;
        require(open != TOP_LEVEL && paired, line, "it ends no body that is open");
        depth--;
        lookDepth -= opener == Opcode.LOOK ? 1 : 0;
        open = owner[open];
      }
      case Opcode.ACCEPT -> require(open == TOP_LEVEL, line, "ACCEPT lies inside a body");
      case Opcode.KEEP -> require(lookDepth == 0, line, "KEEP lies inside a LOOK");
      case Opcode.BACK ->
          require(code.opcode(open) == Opcode.LOOK, line, "BACK lies outside a LOOK");
      default -> require(opcode != Opcode.RESERVED, line, "the opcode is reserved");
    }
  }

  private void checkEnd() throws InvalidProgramException {
    require(open == TOP_LEVEL, open, "its body never ends");
    int last = code.opcode(size - 1);
    require(
        last == Opcode.ACCEPT || last == Opcode.JMP || last == Opcode.SPLIT,
        size - 1,
        "the code runs off its end");
  }

  private void checkOperands(int line) throws InvalidProgramException {
    int opcode = code.opcode(line);
    int a = code.a(line);
    int b = code.b(line);
    switch (opcode) {
      case Opcode.PPAIR, Opcode.NPAIR ->
          require(a <= maxCharacter && b <= maxCharacter, line, "no such character");
      case Opcode.PRANGE, Opcode.NRANGE ->
          require(a <= b && b <= maxCharacter, line, "no such range");
      case Opcode.JMP -> checkJump(line, a);
      case Opcode.SPLIT -> {
        checkJump(line, a);
        checkJump(line, b);
      }
      case Opcode.LEAVE ->
          require(
              a > line && a < size && owner[a] == owner[owner[line]],
              line,
              "its exit does not lie after the loop");
      case Opcode.CLASS, Opcode.PEEK_AHEAD, Opcode.PEEK_BEHIND ->
          require(a < code.classes().size() && b <= 1, line, "no such class or flag");
      case Opcode.SAVE, Opcode.BACKREF ->
          require(a < code.groupCount() && b <= 1, line, "no such group or flag");
      case Opcode.LOOK -> require(b <= 1, line, "no such flag");
      case Opcode.BACK -> {
        require(a <= RegexProgram.MAX_LINES, line, "it steps back too far");
        latestBack[owner[line]] = line;
      }
      default -> {}
    }
  }

  private void checkJump(int line, int target) throws InvalidProgramException {
    require(target >= Code.START && target < size, line, "it jumps out of the code");
    require(owner[target] == owner[line], line, "it jumps into or out of a body");
    if (target <= line) {
      require(latestBack[owner[line]] < target, line, "its loop steps back in the text");
      hasLoop = true;
    }
  }

  /** Sorts the steps that consume nothing topologically: what is left over lies on a cycle. */
  private void checkCycles() throws InvalidProgramException {
    int[] arrivals = new int[size];
    for (int line = Code.START; line < size; line++) {
      arrivals[firstEmptyStep(line)]++;
      arrivals[secondEmptyStep(line)]++;
    }
    int[] ready = new int[size];
    int readyCount = 0;
    for (int line = Code.START; line < size; line++) {
      if (arrivals[line] == 0) {
        ready[readyCount++] = line;
      }
    }
    while (readyCount > 0) {
      int line = ready[--readyCount];
      for (int step = 0; step < 2; step++) {
        int next = step == 0 ? firstEmptyStep(line) : secondEmptyStep(line);
        if (next != NO_LINE && --arrivals[next] == 0) {
          ready[readyCount++] = next;
        }
      }
    }
    for (int line = Code.START; line < size; line++) {
      require(arrivals[line] == 0, line, "a loop that leads here consumes nothing");
    }
  }

  /**
   * A LEAVE falls through only after its round has consumed something, so that is no empty step.
   */
  private int firstEmptyStep(int line) {
    int opcode = code.opcode(line);
    return switch (opcode) {
      case Opcode.JMP, Opcode.SPLIT, Opcode.LEAVE, Opcode.LOOK -> code.a(line);
      case Opcode.ACCEPT -> NO_LINE;
      case Opcode.RETURN -> code.opcode(owner[line]) == Opcode.ATOMIC ? line + 1 : NO_LINE;
      default -> Opcode.consumesCharacter(opcode) ? NO_LINE : line + 1;
    };
  }

  private int secondEmptyStep(int line) {
    return code.opcode(line) == Opcode.SPLIT ? code.b(line) : NO_LINE;
  }

  private static void require(boolean holds, int line, String fault)
      throws InvalidProgramException {
    if (!holds) {
      throw new InvalidProgramException("line " + line + " of the program's code: " + fault);
    }
  }
}
