package io.registor.engine.hawk;

import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * A WHERE clause as HAWK holds it: patterns for the automata, and gates that turn a record's
 * matches and comparisons into its verdict.
 *
 * @param wanted for each slot that is tested, the patterns that are sought in its field
 */
record Circuit(Gate root, List<MaskedString> patterns, Map<Integer, BitSet> wanted) {
  /** A part of the clause. */
  @FunctionalInterface
  interface Gate {
    Verdict judge(Field[] bySlot, byte[] bytes);
  }
}
