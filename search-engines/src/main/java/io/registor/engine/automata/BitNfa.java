package io.registor.engine.automata;

import io.registor.engine.text.Text;
import io.registor.protocol.regex.Code;
import io.registor.protocol.regex.Opcode;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A bit-parallel NFA, for patterns such as {@code a.{30}b} whose DFA has too many states. Each
 * instruction that consumes a character is a bit, which is set when it has just done so. Immutable.
 *
 * <p>There is one set of {@link BitMoves} for each kind of previous and of next character that
 * peeks tell apart. So it finds what a DFA would, and likewise sees a match one character late.
 */
public final class BitNfa {
  private static final int MAX_LINES = 4096;
  private static final int MAX_JUMPS = 64;
  private static final int MAX_MOVE_SETS = 32;

  private final Alphabet alphabet;
  private final int words;
  private final long[] takenByColumn;

  /** Indexed by the previous character's row plus the next one's kind. */
  private final BitMoves[] moves;

  private final int[] rowAfterColumn;
  private final int[] kindOfColumn;
  private final int jumps;

  /** Returns nothing for code that is too large or too tangled. */
  public static @Nullable BitNfa of(Code code, Features features, Alphabet alphabet) {
    if (code.size() > MAX_LINES || features.has(Opcode.BACKREF)) {
      return null;
    }
    Peeks.Kinds behind = Peeks.kinds(code, features, alphabet, Opcode.PEEK_BEHIND);
    Peeks.Kinds ahead = Peeks.kinds(code, features, alphabet, Opcode.PEEK_AHEAD);
    if ((long) behind.count() * ahead.count() > MAX_MOVE_SETS) {
      return null;
    }
    BitNfa nfa = new BitNfa(code, alphabet, behind, ahead);
    return nfa.jumps <= MAX_JUMPS ? nfa : null;
  }

  private BitNfa(Code code, Alphabet alphabet, Peeks.Kinds behind, Peeks.Kinds ahead) {
    this.alphabet = alphabet;
    IntList lines = new IntList();
    for (int line = Code.START; line < code.size(); line++) {
      if (Opcode.consumesCharacter(code.opcode(line))) {
        lines.add(line);
      }
    }
    words = lines.size() / Long.SIZE + 1;
    moves = new BitMoves[behind.count() * ahead.count()];
    int mostJumps = 0;
    for (int index = 0; index < moves.length; index++) {
      int previous = behind.example(index / ahead.count());
      moves[index] =
          new BitMoves(code, lines, words, previous, ahead.example(index % ahead.count()));
      mostJumps = Math.max(mostJumps, moves[index].jumpSources.length / words);
    }
    jumps = mostJumps;
    rowAfterColumn = new int[alphabet.columnCount()];
    kindOfColumn = new int[alphabet.columnCount()];
    takenByColumn = new long[alphabet.columnCount() * words];
    for (int column = Alphabet.EDGE; column < alphabet.columnCount(); column++) {
      rowAfterColumn[column] = behind.of(column) * ahead.count();
      kindOfColumn[column] = ahead.of(column);
      for (int bit = 0; bit < lines.size() && column != Alphabet.EDGE; bit++) {
        if (code.consumes(lines.get(bit), alphabet.example(column))) {
          takenByColumn[column * words + bit / Long.SIZE] |= 1L << bit;
        }
      }
    }
  }

  /** What a thread needs for {@link #find}. */
  public long[] newScratch() {
    return new long[2 * words];
  }

  /**
   * The index of a byte in the first line that may match, among the whole lines in view from {@code
   * from} up to {@code to}; or else {@code to}.
   */
  public int find(Text text, int from, int to, long[] scratch) throws IOException {
    return words == 1 ? findInOneWord(text, from, to) : findInManyWords(text, from, to, scratch);
  }

  private int findInOneWord(Text text, int from, int to) throws IOException {
    byte[] bytes = text.bytes();
    int[] columns = alphabet.columnOfByte();
    int row = rowAfterColumn[Alphabet.EDGE];
    long active = 0;
    for (int index = from; index < to; index++) {
      int column = columns[bytes[index] & 0xff];
      if (column == Alphabet.DECODE) {
        column = alphabet.column(text.charAt(text.base() + index));
        index += text.width() - 1;
      }
      BitMoves step = moves[row + kindOfColumn[column]];
      if ((active & step.accepting[0]) != 0 || step.acceptsEmpty) {
        return index;
      }
      long next = (active & step.shifting[0]) << 1 | step.starting[0];
      for (int jump = 0; jump < step.jumpSources.length; jump++) {
        long sources = active & step.jumpSources[jump];
        // A mask, not a branch: these tests are as unpredictable as the text.
        next |= step.jumpTargets[jump] & (sources | -sources) >> 63;
      }
      active = next & takenByColumn[column];
      row = rowAfterColumn[column];
    }
    return to;
  }

  /** {@code state} holds the active bits and, after them, those that the jumps enable. */
  private int findInManyWords(Text text, int from, int to, long[] state) throws IOException {
    Arrays.fill(state, 0);
    int row = rowAfterColumn[Alphabet.EDGE];
    for (int index = from; index < to; index += text.width()) {
      int column = alphabet.column(text.charAt(text.base() + index));
      BitMoves step = moves[row + kindOfColumn[column]];
      jump(step, state);
      long carry = 0;
      long accepted = 0;
      for (int word = 0; word < words; word++) {
        accepted |= state[word] & step.accepting[word];
        long moving = state[word] & step.shifting[word];
        long next = moving << 1 | carry | step.starting[word] | state[words + word];
        state[word] = next & takenByColumn[words * column + word];
        state[words + word] = 0;
        carry = moving >>> 63;
      }
      if (accepted != 0 || step.acceptsEmpty) {
        return index;
      }
      row = rowAfterColumn[column];
    }
    return to;
  }

  private void jump(BitMoves step, long[] state) {
    for (int jump = 0; jump < step.jumpSources.length; jump += words) {
      long sources = 0;
      for (int word = 0; word < words; word++) {
        sources |= state[word] & step.jumpSources[jump + word];
      }
      for (int word = 0; word < words && sources != 0; word++) {
        state[words + word] |= step.jumpTargets[jump + word];
      }
    }
  }
}
