package io.registor.engine.automata;

import io.registor.engine.text.Text;
import io.registor.protocol.regex.CharSet;
import io.registor.protocol.regex.Code;
import io.registor.protocol.regex.Opcode;
import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.Scope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Byte classes, widened to characters: those that a program never tells apart share one column of
 * an automaton's table. Immutable.
 *
 * <p>A hot loop looks columns up by byte. In a UTF-8 program a byte outside ASCII gives {@link
 * #DECODE}, where no table has an entry, and the slow path then decodes the character. A program
 * that can match only ASCII is spared that.
 */
public final class Alphabet {
  static final int DECODE = 0;
  static final int EDGE = 1;

  private static final int FIRST_CLASS = 2;

  /** Covers the scripts whose characters take two bytes. */
  private static final int DIRECT_CHARACTERS = 0x800;

  private final int[] intervalStarts;
  private final int[] columnOfInterval;
  private final int[] examples;
  private final int[] columnOfByte = new int[256];
  private final int[] columnOfSmallCharacter;

  public Alphabet(RegexProgram program, Features features) {
    List<CharSet> sets = distinctSets(program);
    intervalStarts = intervalStarts(sets);
    columnOfInterval = new int[intervalStarts.length];
    int freeColumn = 1;
    for (CharSet set : sets) {
      freeColumn = split(set, freeColumn);
    }
    examples = renumberColumns();
    boolean decodes = program.utf8() && !ignoresNonAscii(program.code(), features, sets);
    columnOfSmallCharacter = new int[decodes ? DIRECT_CHARACTERS : 256];
    for (int interval = intervalStarts.length - 1, end = columnOfSmallCharacter.length;
        interval >= 0;
        interval--) {
      int start = Math.min(intervalStarts[interval], end);
      Arrays.fill(columnOfSmallCharacter, start, end, columnOfInterval[interval]);
      end = start;
    }
    System.arraycopy(columnOfSmallCharacter, 0, columnOfByte, 0, decodes ? 0x80 : 256);
    if (program.scope() == Scope.LINE) {
      columnOfByte[program.terminator()] = EDGE;
    }
  }

  int columnCount() {
    return examples.length;
  }

  /** Do not write to it. */
  int[] columnOfByte() {
    return columnOfByte;
  }

  int column(int character) {
    if (character == Text.EDGE) {
      return EDGE;
    }
    if (character < columnOfSmallCharacter.length) {
      return columnOfSmallCharacter[character];
    }
    int index = Arrays.binarySearch(intervalStarts, character);
    return columnOfInterval[index >= 0 ? index : ~index - 1];
  }

  /** A character of the column, or {@link Text#EDGE}. */
  int example(int column) {
    return examples[column];
  }

  /** A negated instruction splits the characters just as its operands do, stray bytes aside. */
  private static List<CharSet> distinctSets(RegexProgram program) {
    Code code = program.code();
    Set<CharSet> sets = new HashSet<>(code.classes());
    BitSet singles = new BitSet();
    singles.set(program.terminator());
    for (int line = Code.START; line < code.size(); line++) {
      int opcode = code.opcode(line);
      if (opcode >= Opcode.PPAIR && opcode <= Opcode.NRANGE) {
        addOperands(opcode, code.a(line), code.b(line), singles, sets);
      }
    }
    List<CharSet> list = new ArrayList<>(sets);
    for (int single = singles.nextSetBit(0); single >= 0; single = singles.nextSetBit(single + 1)) {
      list.add(CharSet.of(single));
    }
    return list;
  }

  private static void addOperands(int opcode, int a, int b, BitSet singles, Set<CharSet> sets) {
    if (opcode == Opcode.NPAIR || opcode == Opcode.NRANGE) {
      sets.add(CharSet.range(CharSet.STRAY_BYTE, CharSet.MAX_CHARACTER));
    }
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    if (a == b) {
      singles.set(a);
    } else if (opcode == Opcode.PRANGE || opcode == Opcode.NRANGE || high == low + 1) {
      sets.add(CharSet.range(low, high));
    } else {
      sets.add(CharSet.ofSortedBounds(new int[] {low, low, high, high}));
    }
  }

  private static int[] intervalStarts(List<CharSet> sets) {
    BitSet starts = new BitSet();
    starts.set(0);
    for (CharSet set : sets) {
      for (int range = 0; range < set.rangeCount(); range++) {
        starts.set(set.low(range));
        starts.set(set.high(range) + 1);
      }
    }
    starts.clear(CharSet.MAX_CHARACTER + 1);
    int[] sorted = new int[starts.cardinality()];
    for (int index = 1; index < sorted.length; index++) {
      sorted[index] = starts.nextSetBit(sorted[index - 1] + 1);
    }
    return sorted;
  }

  /** Moves the set's intervals out of their columns, those of one column to one new column. */
  private int split(CharSet set, int firstFreeColumn) {
    Map<Integer, Integer> movedTo = new HashMap<>();
    for (int range = 0; range < set.rangeCount(); range++) {
      int interval = Arrays.binarySearch(intervalStarts, set.low(range));
      for (;
          interval < intervalStarts.length && intervalStarts[interval] <= set.high(range);
          interval++) {
        int fresh = firstFreeColumn + movedTo.size();
        Integer known = movedTo.putIfAbsent(columnOfInterval[interval], fresh);
        columnOfInterval[interval] = known != null ? known : fresh;
      }
    }
    return firstFreeColumn + movedTo.size();
  }

  /** Numbers the columns that are in use without gaps, and returns a character of each. */
  private int[] renumberColumns() {
    Map<Integer, Integer> numbers = new HashMap<>();
    int[] firstCharacters = new int[FIRST_CLASS + intervalStarts.length];
    Arrays.fill(firstCharacters, Text.EDGE);
    for (int interval = 0; interval < intervalStarts.length; interval++) {
      int fresh = FIRST_CLASS + numbers.size();
      Integer known = numbers.putIfAbsent(columnOfInterval[interval], fresh);
      columnOfInterval[interval] = known != null ? known : fresh;
      if (known == null) {
        firstCharacters[fresh] = intervalStarts[interval];
      }
    }
    return Arrays.copyOf(firstCharacters, FIRST_CLASS + numbers.size());
  }

  private static boolean ignoresNonAscii(Code code, Features features, List<CharSet> sets) {
    if (features.has(Opcode.NPAIR) || features.has(Opcode.NRANGE)) {
      return false;
    }
    for (CharSet set : sets) {
      if (set.rangeCount() > 0 && set.high(set.rangeCount() - 1) >= 0x80) {
        return false;
      }
    }
    // Otherwise an empty match might be found inside a character.
    return features.isPlain() || !Moves.accepts(code, Moves.reach(code, Code.START));
  }
}
