package io.registor.engine.cycle;

import static io.registor.protocol.nvme.StatusException.require;

import io.registor.engine.Hardware;
import io.registor.engine.automata.Features;
import io.registor.engine.automata.Priorities;
import io.registor.engine.text.Text;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.regex.Code;
import io.registor.protocol.regex.Opcode;
import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.RemuListing;
import io.registor.protocol.regex.Report;
import io.registor.protocol.regex.Scope;
import io.registor.protocol.regex.StopRule;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How a program goes into a REMU.
 *
 * @param listing what the REMU runs; without one, it runs the canonical code
 * @param instructions the lines that this takes, line 0 included
 * @param stopRule the rule that the REMU stops by
 * @param firstOfLine only the first match that is found in a line is wanted, wherever it is
 */
public record Fit(
    RegexProgram program,
    @Nullable RemuListing listing,
    int instructions,
    StopRule stopRule,
    boolean firstOfLine) {
  /** A listing this short is always preferred, since it is what the paper's hardware runs. */
  private static final int SHORT_LISTING = 32;

  private static final int[] EXTENSIONS = {
    Opcode.BACK, Opcode.ATOMIC, Opcode.KEEP, Opcode.RESUMED, Opcode.ENTER
  };

  /**
   * Chooses between listing and code, and checks the choice against the hardware.
   *
   * @throws StatusException that names the profile's key, if the program does not fit
   */
  public static Fit of(RegexProgram program, Hardware hardware) throws StatusException {
    boolean extended = hardware.flag("engine.extensions");
    int room = hardware.number("engine.instructions");
    RemuListing listing = program.listing();
    Code code = program.code();
    if (listing != null && extended) {
      boolean suits =
          listing.lines().size() <= Math.min(room, Math.max(SHORT_LISTING, code.size()))
              && listing.counterCount() <= hardware.number("engine.counters");
      listing = suits ? listing : null;
    }
    int instructions =
        listing != null ? listing.lines().size() : extended ? code.size() : spelledOutSize(code);
    require(instructions <= room, Status.TOO_MANY_INSTRUCTIONS);
    if (listing != null) {
      require(
          listing.counterCount() <= hardware.number("engine.counters"), Status.TOO_MANY_COUNTERS);
    } else {
      require(extended || !needsExtensions(code), Status.NEEDS_EXTENSIONS);
      require(
          breakpoints(code, extended) <= hardware.number("engine.stack_depth"),
          Status.TOO_MANY_BREAKPOINTS);
    }
    boolean firstOfLine = wantsLinesOnly(program);
    StopRule rule = firstOfLine ? StopRule.SHORTEST : stopRule(program, hardware);
    return new Fit(program, listing, instructions, rule, firstOfLine);
  }

  Core newCore(Text text, Marks marks) {
    int edgeByte = program.scope() == Scope.LINE ? program.terminator() : Text.EDGE;
    return listing != null
        ? new ListingCore(listing, stopRule, edgeByte, text, marks)
        : new CodeCore(program, stopRule, text, marks);
  }

  StartPoint startPoint() {
    return listing != null ? StartPoint.of(listing, program) : StartPoint.of(program);
  }

  /** How far before its position a task can read, or a huge number if there is no bound. */
  long bytesBehind() {
    if (listing == null) {
      return (program.utf8() ? 4 : 1) * Features.of(program.code()).lookbehindCharacters();
    }
    int bytes = 0;
    for (int line = listing.backwardStart(); line > 0 && line < listing.lines().size(); line++) {
      RemuListing.Instruction instruction = listing.lines().get(line);
      int target =
          switch (instruction.action()) {
            case JMP -> instruction.a();
            case SPLIT -> Math.min(instruction.a(), instruction.b());
            case LSPLIT -> instruction.d();
            case RESERVED, PPAIR, NPAIR, PRANGE, NRANGE, NOP, ACCEPT -> line;
          };
      if (target < line) {
        return Long.MAX_VALUE / 2;
      }
      bytes += instruction.action().consumesByte() ? 1 : 0;
    }
    return bytes;
  }

  private static boolean wantsLinesOnly(RegexProgram program) {
    Report.Detail detail = program.report().detail();
    return program.scope() == Scope.LINE
        && (detail == Report.Detail.LINE_COUNT || detail == Report.Detail.LINES);
  }

  private static StopRule stopRule(RegexProgram program, Hardware hardware) throws StatusException {
    return hardware.flag("engine.priorities")
        ? program.stopRule()
        : Priorities.ruleWithout(program)
            .orElseThrow(() -> new StatusException(Status.NEEDS_PRIORITIES));
  }

  /** Table 1 has no CLASS, so each further range takes a test, a SPLIT and a JMP. */
  private static int spelledOutSize(Code code) {
    long size = code.size();
    for (int line = Code.START; line < code.size(); line++) {
      if (code.opcode(line) == Opcode.CLASS) {
        size += 3L * Math.max(0, code.classes().get(code.a(line)).rangeCount() - 1);
      }
    }
    return (int) Math.min(size, Integer.MAX_VALUE);
  }

  /** A first line that looks back is a caret, which the finder sees to. */
  private static boolean needsExtensions(Code code) {
    for (int line = Code.START + 1; line < code.size(); line++) {
      if (code.opcode(line) == Opcode.PEEK_BEHIND) {
        return true;
      }
    }
    return Arrays.stream(EXTENSIONS).anyMatch(Features.of(code)::has);
  }

  /** Without the extensions, a peek such as {@code $} is a lookahead like any other. */
  private static int breakpoints(Code code, boolean extended) {
    int count = 0;
    for (int line = Code.START; line < code.size(); line++) {
      int opcode = code.opcode(line);
      count += CodeCore.isBreakpoint(opcode) || (opcode == Opcode.PEEK_AHEAD && !extended) ? 1 : 0;
    }
    return count;
  }
}
