package io.registor.engine.cycle;

import io.registor.engine.automata.IntList;
import io.registor.engine.automata.Peeks;
import io.registor.engine.text.Text;
import io.registor.protocol.regex.CharSet;
import io.registor.protocol.regex.Code;
import io.registor.protocol.regex.Opcode;
import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.RemuListing;
import io.registor.protocol.regex.Scope;
import java.util.Arrays;
import java.util.BitSet;

/** What the finder compares: the bytes that a task can start at, and those that can come before. */
final class StartPoint {
  private static final int BYTES = 256;
  private static final CharSet NOT_ASCII = CharSet.range(0x80, CharSet.MAX_CHARACTER);

  final boolean[] first = new boolean[BYTES];
  final boolean[] previous = new boolean[BYTES];
  private final RegexProgram program;
  private boolean anywhere;

  private StartPoint(RegexProgram program) {
    this.program = program;
  }

  static StartPoint of(RemuListing listing, RegexProgram program) {
    StartPoint start = new StartPoint(program);
    for (int value = 0; value < BYTES; value++) {
      start.previous[value] = listing.caret().size() == 0 || listing.caret().contains(value);
    }
    Walk walk = new Walk(Code.START);
    for (int line = walk.next(); line != Walk.END; line = walk.next()) {
      start.visit(listing.lines().get(line), line, walk);
    }
    return start.finished();
  }

  /** A path that has looked behind is walked on a second copy of the lines, past their end. */
  static StartPoint of(RegexProgram program) {
    StartPoint start = new StartPoint(program);
    int size = program.code().size();
    Walk walk = new Walk(Code.START);
    for (int place = walk.next(); place != Walk.END; place = walk.next()) {
      start.visit(place % size, place - place % size, walk);
    }
    return start.finished();
  }

  private void visit(RemuListing.Instruction instruction, int line, Walk walk) {
    switch (instruction.action()) {
      case JMP -> walk.add(instruction.a());
      case SPLIT -> {
        walk.add(instruction.a());
        walk.add(instruction.b());
      }
      case LSPLIT -> {
        walk.add(line + 1);
        if (instruction.b() == 0) {
          walk.add(instruction.d());
        }
      }
      case RESERVED, NOP, ACCEPT -> anywhere = true;
      case PPAIR, NPAIR, PRANGE, NRANGE -> {
        for (int value = 0; value < BYTES; value++) {
          first[value] |= instruction.takes(value);
        }
      }
    }
  }

  private void visit(int line, int copy, Walk walk) {
    Code code = program.code();
    int opcode = code.opcode(line);
    if (opcode == Opcode.PEEK_BEHIND && copy == 0) {
      allowBefore(line);
      walk.add(code.size() + line + 1);
    } else if (Opcode.consumesCharacter(opcode)
        || opcode == Opcode.ACCEPT
        || opcode == Opcode.BACKREF) {
      if (copy == 0) {
        Arrays.fill(previous, true);
      }
      anywhere |= !Opcode.consumesCharacter(opcode);
      allowFirst(consumed(line));
    } else {
      walk.add(
          copy
              + (opcode == Opcode.JMP || opcode == Opcode.SPLIT || opcode == Opcode.LOOK
                  ? code.a(line)
                  : line + 1));
      if (opcode == Opcode.SPLIT || opcode == Opcode.LEAVE) {
        walk.add(copy + (opcode == Opcode.SPLIT ? code.b(line) : code.a(line)));
      }
    }
  }

  private CharSet consumed(int line) {
    Code code = program.code();
    int a = code.a(line);
    int b = code.b(line);
    return switch (code.opcode(line)) {
      case Opcode.PPAIR -> CharSet.of(a).union(CharSet.of(b));
      case Opcode.NPAIR -> CharSet.ANY.minus(CharSet.of(a)).minus(CharSet.of(b));
      case Opcode.PRANGE -> CharSet.range(a, b);
      case Opcode.NRANGE -> CharSet.ANY.minus(CharSet.range(a, b));
      case Opcode.CLASS -> code.classes().get(a);
      default -> CharSet.EMPTY;
    };
  }

  private void allowFirst(CharSet characters) {
    for (int value = 0; value < BYTES; value++) {
      first[value] |= characters.intersects(startingWith(value));
    }
  }

  /** The characters whose first byte this is, and perhaps a few more. */
  private CharSet startingWith(int value) {
    if (!program.utf8() || value < 0x80) {
      return CharSet.of(value);
    }
    CharSet stray = CharSet.of(CharSet.STRAY_BYTE + value);
    if (value < 0xc2 || value > 0xf4) {
      return stray;
    }
    int trailing = value < 0xe0 ? 1 : value < 0xf0 ? 2 : 3;
    int low = (value & (0x3f >> trailing)) << (6 * trailing);
    int high = Math.min(low + (1 << (6 * trailing)) - 1, Character.MAX_CODE_POINT);
    return stray.union(CharSet.range(Math.max(low, 1 << (5 * trailing + 1)), high));
  }

  private void allowBefore(int line) {
    Code code = program.code();
    CharSet peeked = code.classes().get(code.a(line));
    boolean afterWide =
        code.b(line) == 1 ? !peeked.containsAll(NOT_ASCII) : peeked.intersects(NOT_ASCII);
    for (int value = 0; value < BYTES; value++) {
      boolean wide = program.utf8() && value >= 0x80;
      previous[value] |=
          wide ? afterWide : Peeks.holds(code, line, isEdge(value) ? Text.EDGE : value);
    }
  }

  private boolean isEdge(int value) {
    return program.scope() == Scope.LINE && value == program.terminator();
  }

  private StartPoint finished() {
    for (int value = 0; value < BYTES; value++) {
      first[value] = anywhere || (first[value] && !isEdge(value));
    }
    return this;
  }

  /** Hands out each place that is added, once. */
  private static final class Walk {
    static final int END = -1;
    private final BitSet added = new BitSet();
    private final IntList pending = new IntList();

    Walk(int start) {
      add(start);
    }

    void add(int place) {
      if (!added.get(place)) {
        added.set(place);
        pending.add(place);
      }
    }

    int next() {
      return pending.size() == 0 ? END : pending.pop();
    }
  }
}
