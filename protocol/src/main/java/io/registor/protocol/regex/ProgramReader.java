package io.registor.protocol.regex;

import static io.registor.protocol.regex.ProgramWriter.SINGLE_BYTE_SETS;

import io.registor.protocol.dict.Literals;
import io.registor.protocol.program.FieldReader;
import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.program.ProgramImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decodes what {@link ProgramWriter} encodes, and checks each field's range. */
final class ProgramReader extends FieldReader {

  private ProgramReader(ProgramImage image) {
    super(image);
  }

  static RegexProgram read(ProgramImage image) throws InvalidProgramException {
    return new ProgramReader(image).program();
  }

  private RegexProgram program() throws InvalidProgramException {
    StopRule stopRule = choice("stop rule", StopRule.values());
    Scope scope = choice("scope", Scope.values());
    boolean utf8 = flag("UTF-8 flag");
    int terminator = upTo("terminator", '\n');
    if (terminator != 0 && terminator != '\n') {
      throw outOfRange("terminator");
    }
    Report report = report();
    Code code = code(classes(utf8 ? CharSet.MAX_CHARACTER : 0xff));
    FinderPlan finder = finder();
    RemuListing listing = listing();
    List<FinderPlan> branches = branches(scope);
    LiteralSet literals = remaining() > 0 && scope == Scope.LINE ? literals(terminator) : null;
    if (remaining() > 0) {
      throw new InvalidProgramException("the program goes on after its last part");
    }
    return new RegexProgram(
        stopRule, scope, utf8, terminator, code, finder, report, listing, branches, literals);
  }

  private List<FinderPlan> branches(Scope scope) throws InvalidProgramException {
    List<FinderPlan> plans = new ArrayList<>();
    int needles = 0;
    for (int left = count("branch count", scope == Scope.LINE ? RegexProgram.MAX_BRANCHES : 0);
        left > 0;
        left--) {
      plans.add(finder());
      needles += plans.getLast().needles().size();
      if (needles > FinderPlan.MAX_NEEDLES || plans.getLast().maxBehind() > 0) {
        throw outOfRange("plan of a branch");
      }
    }
    return Collections.unmodifiableList(plans);
  }

  private LiteralSet literals(int terminator) throws InvalidProgramException {
    Literals strings = Literals.read(this);
    List<CharSet> apartFrom = classes(CharSet.MAX_CHARACTER);
    if (apartFrom.size() != 1 || strings.canHold(terminator)) {
      throw outOfRange("literal set");
    }
    return new LiteralSet(strings, apartFrom.getFirst());
  }

  private Report report() throws InvalidProgramException {
    return new Report(
        choice("report detail", Report.Detail.values()),
        flag("invert flag"),
        flag("line number flag"),
        number("maximum count", Long.MAX_VALUE),
        (int) (number("leading context", Integer.MAX_VALUE + 1L) - 1),
        (int) (number("trailing context", Integer.MAX_VALUE + 1L) - 1),
        choice("binary rule", Report.Binary.values()));
  }

  private List<CharSet> classes(int maxCharacter) throws InvalidProgramException {
    CharSet[] classes = new CharSet[count("class count", RegexProgram.MAX_LINES)];
    for (int index = 0; index < classes.length; index++) {
      int[] bounds = new int[2 * count("range count", maxCharacter)];
      int least = 0;
      for (int at = 0; at < bounds.length; at += 2) {
        bounds[at] = least + upTo("class member", maxCharacter - least);
        bounds[at + 1] = bounds[at] + upTo("class member", maxCharacter - bounds[at]);
        least = bounds[at + 1] + 2;
      }
      classes[index] = bounds.length == 0 ? CharSet.EMPTY : CharSet.ofSortedBounds(bounds);
    }
    return Arrays.asList(classes);
  }

  private Code code(List<CharSet> classes) throws InvalidProgramException {
    int groupCount = count("group count", RegexProgram.MAX_GROUPS);
    int[] words = new int[3 * count("line count", RegexProgram.MAX_LINES)];
    for (int at = 3 * Code.START; at < words.length; at += 3) {
      instruction(words, at);
    }
    return new Code(words, classes, groupCount);
  }

  private void instruction(int[] words, int at) throws InvalidProgramException {
    words[at] = upTo("opcode", Operands.LAST_OPCODE);
    int operandCount = Operands.of(words[at]).count;
    for (int operand = 1; operand <= operandCount; operand++) {
      words[at + operand] = upTo("operand", Integer.MAX_VALUE);
    }
  }

  private FinderPlan finder() throws InvalidProgramException {
    boolean exact = flag("exact flag");
    ByteSet leadBytes = byteSet();
    int maxLead = upTo("maximum lead", FinderPlan.UNBOUNDED);
    int maxBehind = upTo("maximum distance behind", FinderPlan.UNBOUNDED);
    ByteSet[] table = new ByteSet[count("byte set count", FinderPlan.MAX_NEEDLES)];
    for (int index = 0; index < table.length; index++) {
      table[index] = byteSet();
    }
    List<FinderPlan.Needle> needles = new ArrayList<>();
    for (int left = count("needle count", FinderPlan.MAX_NEEDLES); left > 0; left--) {
      needles.add(needle(table));
    }
    return new FinderPlan(
        Collections.unmodifiableList(needles), exact, leadBytes, maxLead, maxBehind);
  }

  private FinderPlan.Needle needle(ByteSet[] table) throws InvalidProgramException {
    ByteSet[] positions = new ByteSet[count("needle length", FinderPlan.MAX_NEEDLE_LENGTH)];
    if (positions.length == 0) {
      throw outOfRange("needle length");
    }
    for (int position = 0; position < positions.length; position++) {
      int index = upTo("byte set index", SINGLE_BYTE_SETS + table.length - 1);
      positions[position] =
          index < SINGLE_BYTE_SETS ? ByteSet.of(index) : table[index - SINGLE_BYTE_SETS];
    }
    return new FinderPlan.Needle(List.of(positions));
  }

  private @Nullable RemuListing listing() throws InvalidProgramException {
    int count = count("listing's line count", RemuListing.MAX_LINES - 1);
    if (count == 0) {
      return null;
    }
    List<RemuListing.Instruction> lines = new ArrayList<>();
    lines.add(RemuListing.Instruction.of(RemuListing.Action.RESERVED, 0, 0));
    while (lines.size() <= count) {
      RemuListing.Action action = choice("listing's action", RemuListing.Action.values());
      int[] operands = new int[4];
      for (int index = 0; index < action.operandCount(); index++) {
        operands[index] = upTo("listing's operand", action.consumesByte() ? 0xff : 1 << 30);
      }
      lines.add(
          new RemuListing.Instruction(action, operands[0], operands[1], operands[2], operands[3]));
    }
    return new RemuListing(lines, byteSet());
  }

  private ByteSet byteSet() throws InvalidProgramException {
    return new ByteSet(bits("byte set"), bits("byte set"), bits("byte set"), bits("byte set"));
  }
}
