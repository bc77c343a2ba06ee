package io.registor.protocol.regex;

import java.util.HexFormat;
import java.util.List;

/** Prints the parts of a regex program, in ASCII. Every line ends with a newline. */
public final class Disassembler {
  private static final List<String> MNEMONICS =
      List.of(
          "Reserved",
          "PPAIR",
          "NPAIR",
          "PRANGE",
          "NRANGE",
          "JMP",
          "SPLIT",
          "ACCEPT",
          "CLASS",
          "PEEK_AHEAD",
          "PEEK_BEHIND",
          "ENTER",
          "LEAVE",
          "SAVE",
          "BACKREF",
          "KEEP",
          "LOOK",
          "BACK",
          "ATOMIC",
          "RETURN",
          "RESUMED");
  private static final int MAX_LINES_SHOWN = 10_000;
  private static final int MAX_RANGES_SHOWN = 16;
  private static final int MAX_NEEDLES_SHOWN = 32;

  private Disassembler() {}

  /** As in the paper's Figs. 3 and 5. */
  public static String listing(RemuListing listing) {
    StringBuilder text = new StringBuilder();
    for (int line = 0; line < listing.lines().size(); line++) {
      RemuListing.Instruction instruction = listing.lines().get(line);
      RemuListing.Action action = instruction.action();
      int[] operands = {instruction.a(), instruction.b(), instruction.c(), instruction.d()};
      String mnemonic = line == 0 ? MNEMONICS.get(Opcode.RESERVED) : action.name();
      text.append("Line ").append(line).append(": ").append(mnemonic);
      for (int index = 0; index < action.operandCount(); index++) {
        text.append(index == 0 ? ' ' : ',');
        text.append(action.consumesByte() ? character(operands[index], false) : operands[index]);
      }
      text.append('\n');
    }
    if (listing.caret().size() > 0) {
      text.append("Caret: tasks start only where the text starts, or after ");
      text.append(set(listing.caret())).append('\n');
    }
    return text.toString();
  }

  public static String code(Code code, boolean utf8) {
    StringBuilder text = new StringBuilder();
    for (int line = Code.START; line < Math.min(code.size(), MAX_LINES_SHOWN); line++) {
      Operands operands = Operands.of(code.opcode(line));
      text.append(line).append(": ").append(MNEMONICS.get(code.opcode(line)));
      for (int index = 0; index < operands.count; index++) {
        int value = index == 0 ? code.a(line) : code.b(line);
        text.append(index == 0 ? ' ' : ',');
        text.append(operands == Operands.CHARACTERS ? character(value, utf8) : value);
      }
      text.append('\n');
    }
    appendOmitted(text, code.size() - MAX_LINES_SHOWN, "lines");
    for (int index = 0; index < Math.min(code.classes().size(), MAX_LINES_SHOWN); index++) {
      text.append("class ").append(index).append(": ");
      text.append(set(code.classes().get(index), utf8)).append('\n');
    }
    appendOmitted(text, code.classes().size() - MAX_LINES_SHOWN, "classes");
    return text.toString();
  }

  /** Sums up the plans of a pattern set. */
  public static String branches(List<FinderPlan> plans) {
    int needles = 0;
    int exact = 0;
    int without = 0;
    for (FinderPlan plan : plans) {
      needles += plan.needles().size();
      exact += plan.exact() ? 1 : 0;
      without += plan.needles().isEmpty() ? 1 : 0;
    }
    return (plans.size() + " patterns share one filter of " + needles + " needles\n")
        + (exact + " are proved by a needle, and " + without + " have none and read every byte\n");
  }

  public static String finder(FinderPlan plan) {
    if (plan.needles().isEmpty()) {
      return "every position is a candidate\n";
    }
    StringBuilder text = new StringBuilder();
    for (int index = 0; index < Math.min(plan.needles().size(), MAX_NEEDLES_SHOWN); index++) {
      text.append("needle ");
      for (ByteSet position : plan.needles().get(index).positions()) {
        text.append(position.size() == 1 ? character(position.next(0), false) : set(position));
      }
      text.append('\n');
    }
    appendOmitted(text, plan.needles().size() - MAX_NEEDLES_SHOWN, "needles");
    if (plan.maxBehind() > 0) {
      text.append("a match may start up to ")
          .append(plan.maxBehind())
          .append(" bytes after its needle\n");
    } else if (plan.maxLead() == 0) {
      text.append("a match starts at its needle\n");
    }
    if (plan.maxLead() > 0) {
      text.append("before its needle a match has ");
      text.append(
          plan.maxLead() == FinderPlan.UNBOUNDED ? "any number" : "up to " + plan.maxLead());
      text.append(" of the bytes ").append(set(plan.leadBytes())).append('\n');
    }
    return text + (plan.exact() ? "a needle proves a match\n" : "the code checks each candidate\n");
  }

  private static void appendOmitted(StringBuilder text, int count, String things) {
    if (count > 0) {
      text.append("and ").append(count).append(" more ").append(things).append('\n');
    }
  }

  private static String set(ByteSet bytes) {
    CharSet.Builder set = new CharSet.Builder();
    for (int value = bytes.next(0); value >= 0; value = bytes.next(value + 1)) {
      set.add(value);
    }
    return set(set.build(), false);
  }

  private static String set(CharSet set, boolean utf8) {
    StringBuilder text = new StringBuilder("[");
    for (int range = 0; range < Math.min(set.rangeCount(), MAX_RANGES_SHOWN); range++) {
      text.append(member(set.low(range), utf8));
      if (set.high(range) > set.low(range)) {
        text.append(set.high(range) > set.low(range) + 1 ? "-" : "");
        text.append(member(set.high(range), utf8));
      }
    }
    int omitted = set.rangeCount() - MAX_RANGES_SHOWN;
    return text + (omitted > 0 ? "] and " + omitted + " more ranges" : "]");
  }

  private static String member(int value, boolean utf8) {
    return value == '-' || value == ']' || value == '^' ? hex(value) : character(value, utf8);
  }

  /** A code point beyond ASCII is in braces, and a byte is not. */
  private static String character(int value, boolean utf8) {
    if (value > ' ' && value <= '~' && ",[\\".indexOf(value) < 0) {
      return Character.toString(value);
    } else if (utf8 && value >= 0x80 && value < CharSet.STRAY_BYTE) {
      return "\\x{" + Integer.toHexString(value) + "}";
    }
    return hex(value);
  }

  private static String hex(int value) {
    return "\\x" + HexFormat.of().toHexDigits((byte) value);
  }
}
