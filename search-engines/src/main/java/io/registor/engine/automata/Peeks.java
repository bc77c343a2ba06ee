package io.registor.engine.automata;

import io.registor.engine.text.Text;
import io.registor.protocol.regex.CharSet;
import io.registor.protocol.regex.Code;
import io.registor.protocol.regex.Opcode;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** The tests of one neighbouring character. */
public final class Peeks {
  private Peeks() {}

  /** Whether the peek on {@code line} passes, given its neighbour or {@link Text#EDGE}. */
  public static boolean holds(Code code, int line, int character) {
    return code.classes().get(code.a(line)).contains(character) != (code.b(line) == 1);
  }

  /**
   * For each column, the first column that no backward peek tells from it. A DFA remembers only
   * that much of the previous character.
   */
  static int[] contexts(Code code, Features features, Alphabet alphabet) {
    BitSet peeked = new BitSet();
    for (int line = Code.START; features.has(Opcode.PEEK_BEHIND) && line < code.size(); line++) {
      if (code.opcode(line) == Opcode.PEEK_BEHIND) {
        peeked.set(code.a(line));
      }
    }
    int[] contexts = new int[alphabet.columnCount()];
    Map<BitSet, Integer> firstWithAnswers = new HashMap<>();
    for (int column = 0; column < contexts.length; column++) {
      BitSet answers = new BitSet();
      for (int index = peeked.nextSetBit(0); index >= 0; index = peeked.nextSetBit(index + 1)) {
        CharSet set = code.classes().get(index);
        answers.set(index, set.contains(alphabet.example(column)));
      }
      Integer first = firstWithAnswers.putIfAbsent(answers, column);
      contexts[column] = first != null ? first : column;
    }
    return contexts;
  }
}
