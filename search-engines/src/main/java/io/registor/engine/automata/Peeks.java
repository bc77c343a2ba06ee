package io.registor.engine.automata;

import io.registor.engine.text.Text;
import io.registor.protocol.regex.Code;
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

  /** Sorts the columns by what the peeks in one direction say of them. */
  static Kinds kinds(Code code, Features features, Alphabet alphabet, int opcode) {
    BitSet peeked = new BitSet();
    for (int line = Code.START; features.has(opcode) && line < code.size(); line++) {
      if (code.opcode(line) == opcode) {
        peeked.set(code.a(line));
      }
    }
    Kinds kinds = new Kinds();
    Map<BitSet, Integer> kindByAnswers = new HashMap<>();
    for (int column = 0; column < alphabet.columnCount(); column++) {
      BitSet answers = new BitSet();
      for (int index = peeked.nextSetBit(0); index >= 0; index = peeked.nextSetBit(index + 1)) {
        answers.set(index, code.classes().get(index).contains(alphabet.example(column)));
      }
      Integer known = kindByAnswers.putIfAbsent(answers, kinds.count());
      kinds.byColumn.add(known != null ? known : kinds.count());
      if (known == null) {
        kinds.examples.add(alphabet.example(column));
      }
    }
    return kinds;
  }

  /** Groups of columns that no peek tells apart. An automaton need know no more of a neighbour. */
  static final class Kinds {
    private final IntList byColumn = new IntList();
    private final IntList examples = new IntList();

    int count() {
      return examples.size();
    }

    int of(int column) {
      return byColumn.get(column);
    }

    /** A character of the kind, or {@link Text#EDGE}. */
    int example(int kind) {
      return examples.get(kind);
    }
  }
}
