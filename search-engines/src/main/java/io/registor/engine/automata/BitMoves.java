package io.registor.engine.automata;

import io.registor.protocol.regex.Code;
import io.registor.protocol.regex.Opcode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * Where the bits of a {@link BitNfa} lead between two given characters, which decide the peeks.
 * Most bits lead to the next one, which is a shift. The other moves are grouped by where they lead,
 * and each group is one test.
 */
final class BitMoves {
  final long[] starting;
  final long[] accepting;
  final long[] shifting;

  /** The words of each group, one group after another. */
  final long[] jumpSources;

  final long[] jumpTargets;
  final boolean acceptsEmpty;

  /** {@code lines} has the line of each bit. */
  BitMoves(Code code, IntList lines, int words, int previous, int next) {
    IntPredicate passable =
        line ->
            switch (code.opcode(line)) {
              case Opcode.PEEK_BEHIND -> Peeks.holds(code, line, previous);
              case Opcode.PEEK_AHEAD -> Peeks.holds(code, line, next);
              default -> true;
            };
    BitSet accepts = new BitSet();
    BitSet shifts = new BitSet();
    Map<BitSet, BitSet> sourcesByTargets = new LinkedHashMap<>();
    for (int bit = 0; bit < lines.size(); bit++) {
      BitSet reached = Moves.reach(code, lines.get(bit) + 1, passable);
      BitSet targets = bits(reached, lines);
      accepts.set(bit, Moves.accepts(code, reached));
      shifts.set(bit, targets.get(bit + 1));
      targets.clear(bit + 1);
      if (!targets.isEmpty()) {
        sourcesByTargets.computeIfAbsent(targets, _ -> new BitSet()).set(bit);
      }
    }
    BitSet first = Moves.reach(code, Code.START, passable);
    acceptsEmpty = Moves.accepts(code, first);
    starting = Arrays.copyOf(bits(first, lines).toLongArray(), words);
    accepting = Arrays.copyOf(accepts.toLongArray(), words);
    shifting = Arrays.copyOf(shifts.toLongArray(), words);
    jumpSources = join(sourcesByTargets.values(), sourcesByTargets.size(), words);
    jumpTargets = join(sourcesByTargets.keySet(), sourcesByTargets.size(), words);
  }

  private static BitSet bits(BitSet reached, IntList lines) {
    BitSet bits = new BitSet();
    for (int line = reached.nextSetBit(0); line >= 0; line = reached.nextSetBit(line + 1)) {
      int bit = Arrays.binarySearch(lines.array(), 0, lines.size(), line);
      if (bit >= 0) {
        bits.set(bit);
      }
    }
    return bits;
  }

  private static long[] join(Iterable<BitSet> sets, int count, int words) {
    long[] joined = new long[count * words];
    int at = 0;
    for (BitSet set : sets) {
      long[] own = set.toLongArray();
      System.arraycopy(own, 0, joined, at, own.length);
      at += words;
    }
    return joined;
  }
}
