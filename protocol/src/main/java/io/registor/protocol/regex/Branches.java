package io.registor.protocol.regex;

import io.registor.protocol.program.InvalidProgramException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The code of a pattern set, cut into its branches. Each but the last lies between a SPLIT, which
 * leads to it and to the next, and a JMP to the ACCEPT on the last line.
 */
public final class Branches {
  private final Code code;

  /** For each branch its first line, and then the line that ends it. */
  private final int[] bounds;

  private Branches(Code code, int[] bounds) {
    this.code = code;
    this.bounds = bounds;
  }

  /** The code must have been verified. */
  public static Branches of(Code code, int count) throws InvalidProgramException {
    int accept = code.size() - 1;
    int[] bounds = new int[2 * count];
    int line = Code.START;
    for (int branch = 0; branch < count - 1; branch++) {
      int next = code.b(line);
      if (code.opcode(line) != Opcode.SPLIT
          || code.a(line) != line + 1
          || next < line + 2
          || code.opcode(next - 1) != Opcode.JMP
          || code.a(next - 1) != accept) {
        throw new InvalidProgramException("line " + line + " of the code starts no branch");
      }
      bounds[2 * branch] = line + 1;
      bounds[2 * branch + 1] = next - 1;
      line = next;
    }
    if (code.opcode(accept) != Opcode.ACCEPT) {
      throw new InvalidProgramException("the last branch of the code does not accept");
    }
    bounds[2 * count - 2] = line;
    bounds[2 * count - 1] = accept;
    return new Branches(code, bounds);
  }

  /** One branch as code of its own, with only the classes that it uses. */
  public Code code(int branch) {
    int shift = bounds[2 * branch] - Code.START;
    int accept = bounds[2 * branch + 1] - shift;
    int[] words = new int[3 * (accept + 1)];
    List<CharSet> classes = new ArrayList<>();
    Map<Integer, Integer> classIndexes = new HashMap<>();
    for (int line = Code.START; line < accept; line++) {
      int opcode = code.opcode(line + shift);
      int a = code.a(line + shift);
      switch (opcode) {
        case Opcode.JMP, Opcode.SPLIT, Opcode.LEAVE, Opcode.LOOK, Opcode.ATOMIC -> a -= shift;
        case Opcode.CLASS, Opcode.PEEK_AHEAD, Opcode.PEEK_BEHIND -> {
          if (classIndexes.putIfAbsent(a, classes.size()) == null) {
            classes.add(code.classes().get(a));
          }
          a = classIndexes.getOrDefault(a, 0);
        }
        default -> {}
      }
      words[3 * line] = opcode;
      words[3 * line + 1] = a;
      words[3 * line + 2] = code.b(line + shift) - (opcode == Opcode.SPLIT ? shift : 0);
    }
    words[3 * accept] = Opcode.ACCEPT;
    return new Code(words, classes, code.groupCount());
  }
}
