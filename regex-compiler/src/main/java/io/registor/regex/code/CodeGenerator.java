package io.registor.regex.code;

import io.registor.protocol.regex.CharSet;
import io.registor.protocol.regex.Code;
import io.registor.protocol.regex.Opcode;
import io.registor.regex.tree.Node;
import io.registor.regex.tree.Nodes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Thompson's construction, with counted repeats written out. */
public final class CodeGenerator {
  private static final int A = 1;
  private static final int B = 2;

  /**
   * Ends a chain of operands that wait for their target. Each holds the place of the one before.
   */
  private static final int NO_HOLE = 0;

  private final int[] words;
  private final int lastCharacter;
  private final List<CharSet> classes = new ArrayList<>();
  private final Map<CharSet, Integer> classIndexes = new HashMap<>();
  private final Map<Integer, Integer> groupIndexes = new HashMap<>();
  private int nextLine = Code.START;

  private CodeGenerator(int size, boolean utf8) {
    this.words = new int[3 * (size + 2)];
    this.lastCharacter = utf8 ? Character.MAX_CODE_POINT : 0xff;
  }

  /**
   * Generates the code of a tree whose {@link CodeSize} is {@code size}, within the limit. The
   * tree's groups with these indexes become the code's first.
   */
  public static Code generate(Node tree, int size, boolean utf8, List<Integer> firstGroups) {
    CodeGenerator generator = new CodeGenerator(size, utf8);
    for (int index : firstGroups) {
      generator.group(index);
    }
    generator.node(tree);
    if (generator.emit(Opcode.ACCEPT, 0, 0) != size + 1) {
      throw new IllegalStateException("the code is shorter than its computed size");
    }
    return new Code(generator.words, generator.classes, generator.groupIndexes.size());
  }

  private void node(Node node) {
    if (node instanceof Node.Chars chars) {
      chars(chars.set());
    } else if (node instanceof Node.Concat concat) {
      for (Node part : concat.parts()) {
        node(part);
      }
    } else if (node instanceof Node.Alternate alternate) {
      alternate(alternate.branches());
    } else if (node instanceof Node.Repeat repeat) {
      repeat(repeat);
    } else if (node instanceof Node.Peek peek) {
      int opcode = peek.behind() ? Opcode.PEEK_BEHIND : Opcode.PEEK_AHEAD;
      emit(opcode, classIndex(peek.set()), peek.negated() ? 1 : 0);
    } else if (node instanceof Node.Group group) {
      emit(Opcode.SAVE, group(group.index()), 0);
      node(group.body());
      emit(Opcode.SAVE, group(group.index()), 1);
    } else if (node instanceof Node.Backreference reference) {
      emit(Opcode.BACKREF, group(reference.index()), reference.ignoreCase() ? 1 : 0);
    } else if (node instanceof Node.Look look) {
      body(emit(Opcode.LOOK, 0, look.negated() ? 1 : 0), look.body());
    } else if (node instanceof Node.Atomic atomic) {
      body(emit(Opcode.ATOMIC, 0, 0), atomic.body());
    } else if (node instanceof Node.StepBack step) {
      emit(Opcode.BACK, step.characters(), 0);
    } else {
      emit(node instanceof Node.Keep ? Opcode.KEEP : Opcode.RESUMED, 0, 0);
    }
  }

  private void chars(CharSet set) {
    if (!pairOrRange(set, Opcode.PPAIR, Opcode.PRANGE) && !negatedPairOrRange(set)) {
      emit(Opcode.CLASS, classIndex(set), 0);
    }
  }

  private boolean negatedPairOrRange(CharSet set) {
    int ranges = set.rangeCount();
    return ranges > 0
        && ranges <= 3
        && set.high(ranges - 1) <= lastCharacter
        && pairOrRange(CharSet.range(0, lastCharacter).minus(set), Opcode.NPAIR, Opcode.NRANGE);
  }

  private boolean pairOrRange(CharSet set, int pair, int range) {
    int ranges = set.rangeCount();
    if (ranges == 1) {
      int low = set.low(0);
      int high = set.high(0);
      emit(high - low < 2 ? pair : range, low, high);
      return true;
    } else if (ranges == 2 && set.size() == 2) {
      emit(pair, set.low(0), set.low(1));
      return true;
    }
    return false;
  }

  private void alternate(List<Node> branches) {
    int exits = NO_HOLE;
    int last = branches.size() - 1;
    for (int index = 0; index < last; index++) {
      int split = emit(Opcode.SPLIT, nextLine + 1, 0);
      node(branches.get(index));
      exits = 3 * emit(Opcode.JMP, exits, 0) + A;
      words[3 * split + B] = nextLine;
    }
    node(branches.get(last));
    fill(exits);
  }

  private void repeat(Node.Repeat repeat) {
    boolean unbounded = repeat.max() == Node.Repeat.UNBOUNDED;
    for (int round = unbounded ? 1 : 0; round < repeat.min(); round++) {
      node(repeat.body());
    }
    int exits = NO_HOLE;
    if (unbounded) {
      if (repeat.min() == 0) {
        exits = choice(nextLine + 1, repeat.greedy(), exits);
      }
      int start = nextLine;
      if (Nodes.isNullable(repeat.body())) {
        emit(Opcode.ENTER, 0, 0);
        node(repeat.body());
        exits = 3 * emit(Opcode.LEAVE, exits, 0) + A;
      } else {
        node(repeat.body());
      }
      exits = choice(start, repeat.greedy(), exits);
    } else {
      for (int round = repeat.min(); round < repeat.max(); round++) {
        exits = choice(nextLine + 1, repeat.greedy(), exits);
        node(repeat.body());
      }
    }
    fill(exits);
  }

  /** Emits the choice between another round and the exit, and returns the longer chain of exits. */
  private int choice(int round, boolean greedy, int exits) {
    return greedy
        ? 3 * emit(Opcode.SPLIT, round, exits) + B
        : 3 * emit(Opcode.SPLIT, exits, round) + A;
  }

  private void fill(int holes) {
    for (int hole = holes; hole != NO_HOLE; ) {
      int earlier = words[hole];
      words[hole] = nextLine;
      hole = earlier;
    }
  }

  private void body(int opener, Node body) {
    node(body);
    emit(Opcode.RETURN, 0, 0);
    words[3 * opener + A] = nextLine;
  }

  /** Numbers the tree's groups densely. */
  private int group(int index) {
    Integer known = groupIndexes.putIfAbsent(index, groupIndexes.size());
    return known == null ? groupIndexes.size() - 1 : known;
  }

  private int classIndex(CharSet set) {
    Integer index = classIndexes.get(set);
    if (index == null) {
      index = classes.size();
      classIndexes.put(set, index);
      classes.add(set);
    }
    return index;
  }

  private int emit(int opcode, int a, int b) {
    int at = 3 * nextLine;
    words[at] = opcode;
    words[at + A] = a;
    words[at + B] = b;
    return nextLine++;
  }
}
