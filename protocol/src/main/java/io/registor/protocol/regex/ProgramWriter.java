package io.registor.protocol.regex;

import io.registor.protocol.program.FieldWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Encodes the body of a regex program. Every field is an unsigned LEB128 number.
 *
 * <pre>
 * header   stop rule, scope, UTF-8, terminator
 * report   detail, invert, line numbers, maximum count, before + 1, after + 1, binary
 * classes  count; for each, its range count; for each range, the gap before it and its size - 1
 * code     group count, line count; from line 1 on, the opcode and the operands that it has
 * finder   exact, lead bytes, maximum lead, maximum distance behind; set count and sets; needle
 *          count; for each needle, its length and an index for each position
 * listing  the count of lines after line 0, or 0 for none; each line's action and operands; caret
 * branches count; a finder for each
 * literals only if there are any: the strings, as in a dictionary; one class, to be apart from
 * </pre>
 *
 * A byte set is four 64-bit numbers. Index i below 256 stands for byte i alone, and 256 + i for set
 * i.
 */
@SuppressWarnings("EnumOrdinal") // These enums define their ordinals as the wire values.
final class ProgramWriter extends FieldWriter {
  static final int SINGLE_BYTE_SETS = 256;

  private ProgramWriter() {}

  static byte[] write(RegexProgram program) {
    ProgramWriter out = new ProgramWriter();
    out.number(program.stopRule().ordinal());
    out.number(program.scope().ordinal());
    out.flag(program.utf8());
    out.number(program.terminator());
    out.report(program.report());
    out.classes(program.code().classes());
    out.code(program.code());
    out.finder(program.finder());
    out.listing(program.listing());
    out.number(program.branches().size());
    for (FinderPlan plan : program.branches()) {
      out.finder(plan);
    }
    LiteralSet literals = program.literals();
    if (literals != null) {
      literals.strings().write(out);
      out.classes(List.of(literals.apartFrom()));
    }
    return out.toBytes();
  }

  private void report(Report report) {
    number(report.detail().ordinal());
    flag(report.invert());
    flag(report.lineNumbers());
    number(report.maxCount());
    number(report.before() + 1L);
    number(report.after() + 1L);
    number(report.binary().ordinal());
  }

  private void classes(List<CharSet> classes) {
    number(classes.size());
    for (CharSet set : classes) {
      number(set.rangeCount());
      int least = 0;
      for (int range = 0; range < set.rangeCount(); range++) {
        number(set.low(range) - least);
        number(set.high(range) - set.low(range));
        least = set.high(range) + 2;
      }
    }
  }

  private void code(Code code) {
    int size = code.size();
    number(code.groupCount());
    number(size);
    for (int line = Code.START; line < size; line++) {
      instruction(code, line);
    }
  }

  private void instruction(Code code, int line) {
    int opcode = code.opcode(line);
    int operandCount = Operands.of(opcode).count;
    number(opcode);
    if (operandCount > 0) {
      number(code.a(line));
    }
    if (operandCount > 1) {
      number(code.b(line));
    }
  }

  private void finder(FinderPlan finder) {
    flag(finder.exact());
    byteSet(finder.leadBytes());
    number(finder.maxLead());
    number(finder.maxBehind());

    // The table precedes the needles, but is known only after them.
    ProgramWriter needles = new ProgramWriter();
    Map<ByteSet, Integer> table = new LinkedHashMap<>();
    needles.number(finder.needles().size());
    for (FinderPlan.Needle needle : finder.needles()) {
      needles.needle(needle, table);
    }
    number(table.size());
    for (ByteSet set : table.keySet()) {
      byteSet(set);
    }
    byte[] written = needles.toBytes();
    raw(written, 0, written.length);
  }

  private void needle(FinderPlan.Needle needle, Map<ByteSet, Integer> table) {
    int positions = needle.length();
    number(positions);
    for (int position = 0; position < positions; position++) {
      number(index(needle.at(position), table));
    }
  }

  private static int index(ByteSet set, Map<ByteSet, Integer> table) {
    if (set.size() == 1) {
      return set.next(0);
    }
    Integer known = table.putIfAbsent(set, table.size());
    return SINGLE_BYTE_SETS + (known == null ? table.size() - 1 : known);
  }

  private void listing(@Nullable RemuListing listing) {
    if (listing == null) {
      number(0);
      return;
    }
    number(listing.lines().size() - 1);
    for (RemuListing.Instruction line : listing.lines().subList(1, listing.lines().size())) {
      number(line.action().ordinal());
      int[] operands = {line.a(), line.b(), line.c(), line.d()};
      for (int index = 0; index < line.action().operandCount(); index++) {
        number(operands[index]);
      }
    }
    byteSet(listing.caret());
  }

  private void byteSet(ByteSet set) {
    number(set.word0());
    number(set.word1());
    number(set.word2());
    number(set.word3());
  }
}
