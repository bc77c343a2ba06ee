package io.registor.protocol.dict;

import io.registor.protocol.program.FieldReader;
import io.registor.protocol.program.FieldWriter;
import io.registor.protocol.program.InvalidProgramException;
import java.util.BitSet;

/**
 * Strings to be found anywhere in a text.
 *
 * @param trie the strings, folded
 * @param hotStates states of the trie, the most visited first; empty if depth is to decide
 */
@SuppressWarnings("ArrayRecordComponent") // Large, and never compared.
public record Literals(Trie trie, Folding folding, int[] hotStates) {
  public static final int MAX_HOT_STATES = 1 << 20;

  /** Whether an ASCII character of the text can be part of a hit. */
  public boolean canHold(int character) {
    byte[] labels = trie.labels();
    byte label = (byte) folding.fold(character);
    for (int state = 1; state < labels.length; state++) {
      if (labels[state] == label) {
        return true;
      }
    }
    return false;
  }

  public void write(FieldWriter out) {
    trie.write(out);
    folding.write(out);
    out.numbers(hotStates);
  }

  public static Literals read(FieldReader in) throws InvalidProgramException {
    Trie trie = Trie.read(in);
    Folding folding = Folding.read(in);
    for (int state = 1; !folding.isNone() && state < trie.stateCount(); state++) {
      if (folding.fold(trie.labels()[state]) != trie.labels()[state]) {
        throw new InvalidProgramException("the program's strings are not folded");
      }
    }
    int[] hotStates = in.numbers("hot state", trie.stateCount() - 1);
    BitSet seen = new BitSet();
    for (int state : hotStates) {
      seen.set(state);
    }
    if (hotStates.length > MAX_HOT_STATES
        || seen.cardinality() < hotStates.length
        || (hotStates.length > 0 && hotStates[0] != 0)) {
      throw in.outOfRange("list of hot states");
    }
    return new Literals(trie, folding, hotStates);
  }
}
