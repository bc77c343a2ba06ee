package io.registor.engine.dict;

import io.registor.protocol.dict.Literals;
import java.util.Arrays;

/**
 * What an {@link Automaton} needs to know of each byte. Bytes that no key holds are all alike, and
 * so are those that ASCII's folding makes the same: it costs nothing.
 */
final class ByteClasses {
  /** As many as a word has bits beside its sign. */
  private static final int COMMON_LABELS = Long.SIZE - 1;

  /** The label that the byte matches. */
  final byte[] labels = new byte[256];

  /** Its place in a row. */
  final int[] columns = new int[256];

  /** Its bit in a node, in the order of the labels, or 0 if it is not common. */
  final long[] bits = new long[256];

  final int count;

  /** Column 0 is for the unused bytes, if there are any. */
  private final int unusedColumn;

  ByteClasses(Literals literals) {
    long[] uses = countUses(literals.trie().labels());
    for (int value = 0; value < uses.length; value++) {
      uses[value] = -uses[value] << Byte.SIZE | value;
    }
    Arrays.sort(uses);
    unusedColumn = uses[uses.length - 1] < 0 ? -1 : 0;
    int used = 0;
    for (; used < uses.length && uses[used] < 0; used++) {
      columns[(int) uses[used] & 0xff] = unusedColumn + 1 + used;
      bits[(int) uses[used] & 0xff] = used < COMMON_LABELS ? 1 : 0;
    }
    count = unusedColumn + 1 + used;
    for (int value = 0, common = 0; value < bits.length; value++) {
      bits[value] = bits[value] == 0 ? 0 : 1L << common++;
    }
    // A byte folds to a lesser one, so going down reads only what is still its own.
    for (int value = labels.length - 1; value >= 0; value--) {
      int label = value < 0x80 ? literals.folding().fold(value) : value;
      labels[value] = (byte) label;
      columns[value] = columns[label];
      bits[value] = bits[label];
    }
  }

  private static long[] countUses(byte[] labels) {
    long[] uses = new long[256];
    for (int state = 1; state < labels.length; state++) {
      uses[labels[state] & 0xff]++;
    }
    return uses;
  }

  boolean isUnused(byte value) {
    return columns[value & 0xff] == unusedColumn;
  }
}
