package io.registor.engine.automata;

import io.registor.engine.kernel.ByteScans;
import io.registor.engine.text.Text;
import io.registor.protocol.regex.Code;
import io.registor.protocol.regex.Opcode;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A bit-parallel NFA, for patterns such as {@code a.{30}b} whose DFA has too many states. Each
 * instruction that consumes a character is a bit, which is set when it has just done so. Immutable.
 *
 * <p>Most bits lead to the next one, which is a shift. The other moves are grouped by where they
 * lead, and each group is one test. Peeks are taken to hold, so for code that is not {@link
 * Features#isPlain plain} the lines that it finds are only candidates.
 */
public final class BitNfa {
  private static final int MAX_LINES = 4096;
  private static final int MAX_JUMPS = 64;

  private final Alphabet alphabet;
  private final int words;
  private final long[] takenByColumn;
  private final long[] first;
  private final long[] last;
  private final long[] shifting;
  private final long[] jumpSources;
  private final long[] jumpTargets;

  /** Returns nothing for code that is too large or too tangled, or that may match anywhere. */
  public static @Nullable BitNfa of(Code code, Features features, Alphabet alphabet) {
    if (code.size() > MAX_LINES
        || features.has(Opcode.BACKREF)
        || Moves.accepts(code, Moves.reach(code, Code.START))) {
      return null;
    }
    IntList lines = new IntList();
    for (int line = Code.START; line < code.size(); line++) {
      if (Opcode.consumesCharacter(code.opcode(line))) {
        lines.add(line);
      }
    }
    BitNfa nfa = new BitNfa(code, alphabet, lines);
    return nfa.jumpSources.length <= MAX_JUMPS * nfa.words ? nfa : null;
  }

  private BitNfa(Code code, Alphabet alphabet, IntList lines) {
    this.alphabet = alphabet;
    words = lines.size() / Long.SIZE + 1;
    BitSet accepting = new BitSet();
    BitSet shifts = new BitSet();
    Map<BitSet, BitSet> sourcesByTargets = new LinkedHashMap<>();
    for (int bit = 0; bit < lines.size(); bit++) {
      BitSet reached = Moves.reach(code, lines.get(bit) + 1);
      BitSet targets = bits(reached, lines);
      accepting.set(bit, Moves.accepts(code, reached));
      shifts.set(bit, targets.get(bit + 1));
      targets.clear(bit + 1);
      if (!targets.isEmpty()) {
        sourcesByTargets.computeIfAbsent(targets, _ -> new BitSet()).set(bit);
      }
    }
    first = toWords(bits(Moves.reach(code, Code.START), lines));
    last = toWords(accepting);
    shifting = toWords(shifts);
    jumpSources = new long[sourcesByTargets.size() * words];
    jumpTargets = new long[jumpSources.length];
    int at = 0;
    for (Map.Entry<BitSet, BitSet> jump : sourcesByTargets.entrySet()) {
      System.arraycopy(toWords(jump.getKey()), 0, jumpTargets, at, words);
      System.arraycopy(toWords(jump.getValue()), 0, jumpSources, at, words);
      at += words;
    }
    takenByColumn = new long[alphabet.columnCount() * words];
    for (int column = Alphabet.EDGE + 1; column < alphabet.columnCount(); column++) {
      for (int bit = 0; bit < lines.size(); bit++) {
        if (code.consumes(lines.get(bit), alphabet.example(column))) {
          takenByColumn[column * words + bit / Long.SIZE] |= 1L << bit;
        }
      }
    }
  }

  private static BitSet bits(BitSet reached, IntList lines) {
    BitSet bits = new BitSet();
    for (int bit = 0; bit < lines.size(); bit++) {
      bits.set(bit, reached.get(lines.get(bit)));
    }
    return bits;
  }

  private long[] toWords(BitSet bits) {
    return Arrays.copyOf(bits.toLongArray(), words);
  }

  /** Roughly what a byte costs. */
  public double nanosPerByte() {
    return words == 1 ? 1 + 0.7 * jumpSources.length : 2.0 * words + jumpSources.length;
  }

  /**
   * Appends the terminator's index for each matching line among the whole lines in view from {@code
   * from} up to {@code to}.
   */
  public void sift(Text text, int from, int to, IntList lineEnds) throws IOException {
    long[] state = new long[words == 1 ? 0 : 2 * words];
    int index = from;
    while (true) {
      index = words == 1 ? findInOneWord(text, index, to) : findInManyWords(text, index, to, state);
      if (index >= to) {
        return;
      }
      index = ByteScans.indexOf(text.bytes(), index, to, text.terminator());
      lineEnds.add(index++);
    }
  }

  /** The index of a byte that ends a match, or {@code to}. */
  private int findInOneWord(Text text, int from, int to) throws IOException {
    byte[] bytes = text.bytes();
    int[] columns = alphabet.columnOfByte();
    long starting = first[0];
    long accepting = last[0];
    long shifts = shifting[0];
    long active = 0;
    for (int index = from; index < to; index++) {
      int column = columns[bytes[index] & 0xff];
      if (column == Alphabet.DECODE) {
        column = alphabet.column(text.charAt(text.base() + index));
        index += text.width() - 1;
      }
      long next = (active & shifts) << 1 | starting;
      for (int jump = 0; jump < jumpSources.length; jump++) {
        long sources = active & jumpSources[jump];
        // A mask, not a branch: these tests are as unpredictable as the text.
        next |= jumpTargets[jump] & (sources | -sources) >> 63;
      }
      active = next & takenByColumn[column];
      if ((active & accepting) != 0) {
        return index;
      }
    }
    return to;
  }

  /** {@code state} holds the active bits and, after them, those that the jumps enable. */
  private int findInManyWords(Text text, int from, int to, long[] state) throws IOException {
    Arrays.fill(state, 0);
    for (int index = from; index < to; index += text.width()) {
      int taken = words * alphabet.column(text.charAt(text.base() + index));
      for (int jump = 0; jump < jumpSources.length; jump += words) {
        long sources = 0;
        for (int word = 0; word < words; word++) {
          sources |= state[word] & jumpSources[jump + word];
        }
        for (int word = 0; word < words && sources != 0; word++) {
          state[words + word] |= jumpTargets[jump + word];
        }
      }
      long carry = 0;
      long accepted = 0;
      for (int word = 0; word < words; word++) {
        long moving = state[word] & shifting[word];
        state[word] =
            (moving << 1 | carry | first[word] | state[words + word]) & takenByColumn[taken + word];
        state[words + word] = 0;
        carry = moving >>> 63;
        accepted |= state[word] & last[word];
      }
      if (accepted != 0) {
        return index;
      }
    }
    return to;
  }
}
