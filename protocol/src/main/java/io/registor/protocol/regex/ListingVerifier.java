package io.registor.protocol.regex;

import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.regex.RemuListing.Action;
import io.registor.protocol.regex.RemuListing.Instruction;
import java.util.ArrayDeque;
import java.util.List;

/** Checks that every task of a listing stays within its lines and comes to an end. */
final class ListingVerifier {
  private ListingVerifier() {}

  static void verify(RemuListing listing, Scope scope) throws InvalidProgramException {
    List<Instruction> lines = listing.lines();
    int backward = listing.backwardStart();
    check(lines.getLast().action() == Action.ACCEPT, lines.size() - 1, "is last, but no ACCEPT");
    check(backward == 0 || scope == Scope.LINE, backward - 1, "turns back in stream scope");
    int[] entries = new int[lines.size()];
    for (int line = 1; line < lines.size(); line++) {
      Instruction instruction = lines.get(line);
      Action action = instruction.action();
      check(action != Action.RESERVED, line, "is reserved");
      check(action != Action.NOP || line == backward - 1, line, "is a second NOP");
      check(action != Action.LSPLIT || instruction.a() < lines.size(), line, "has no such counter");
      for (int target : moves(instruction, line)) {
        boolean inPart =
            target >= 1 && target < lines.size() && target < backward == line < backward;
        check(inPart, line, "jumps out of its part");
        entries[target]++;
      }
    }
    checkLoopsConsume(lines, entries);
  }

  /** Takes away the lines that no move leads to, until none is left or only a circle. */
  private static void checkLoopsConsume(List<Instruction> lines, int[] entries)
      throws InvalidProgramException {
    ArrayDeque<Integer> free = new ArrayDeque<>();
    for (int line = 1; line < lines.size(); line++) {
      if (entries[line] == 0) {
        free.add(line);
      }
    }
    while (!free.isEmpty()) {
      int line = free.remove();
      for (int target : moves(lines.get(line), line)) {
        if (--entries[target] == 0) {
          free.add(target);
        }
      }
    }
    for (int line = 1; line < lines.size(); line++) {
      check(entries[line] == 0, line, "follows a loop that consumes nothing");
    }
  }

  /** Where a line leads without consuming. */
  private static int[] moves(Instruction instruction, int line) {
    return switch (instruction.action()) {
      case JMP -> new int[] {instruction.a()};
      case SPLIT -> new int[] {instruction.a(), instruction.b()};
      case LSPLIT -> new int[] {line + 1, instruction.d()};
      case RESERVED, PPAIR, NPAIR, PRANGE, NRANGE, NOP, ACCEPT -> new int[0];
    };
  }

  private static void check(boolean holds, int line, String fault) throws InvalidProgramException {
    if (!holds) {
      throw new InvalidProgramException("line " + line + " of the listing " + fault);
    }
  }
}
