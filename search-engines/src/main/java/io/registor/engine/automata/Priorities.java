package io.registor.engine.automata;

import io.registor.engine.text.Text;
import io.registor.protocol.regex.Code;
import io.registor.protocol.regex.Opcode;
import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.StopRule;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds out whether Perl's priorities ever decide where a match ends. It runs the code with and
 * without them, over all texts at once. {@code a+b?} is always the longest match and {@code a.*?b}
 * the shortest, but {@code a|ab|c+} is neither.
 */
public final class Priorities {
  /** Past this many transitions the answer is that they may. It takes some tens of milliseconds. */
  private static final int MAX_TRANSITIONS = 200_000;

  /** Both machines after some text, and whether the one with priorities has accepted on the way. */
  private record State(int previous, List<Integer> ordered, List<Integer> all, boolean accepted) {}

  private final Alphabet alphabet;
  private final boolean peeksBehind;
  private final ThreadStepper withPriorities;
  private final ThreadStepper without;
  private final Set<State> seen = new HashSet<>();
  private final ArrayDeque<State> pending = new ArrayDeque<>();
  private boolean isLongest = true;
  private boolean isShortest = true;

  private Priorities(RegexProgram program, Features features) {
    alphabet = new Alphabet(program, features);
    peeksBehind = features.has(Opcode.PEEK_BEHIND);
    withPriorities = new ThreadStepper(program.code(), features, Goal.LEFTMOST_PRIORITY);
    without = new ThreadStepper(program.code(), features, Goal.ANCHORED_LONGEST);
  }

  /** The longest or the shortest rule, if it provably gives the program's own matches. */
  public static Optional<StopRule> ruleWithout(RegexProgram program) {
    Features features = Features.of(program.code());
    if (program.stopRule() != StopRule.PRIORITY) {
      return Optional.of(program.stopRule());
    }
    if (!features.has(Opcode.SPLIT)) {
      return Optional.of(StopRule.LONGEST);
    }
    return features.isRegular() ? new Priorities(program, features).explore() : Optional.empty();
  }

  private Optional<StopRule> explore() {
    for (int column = Alphabet.EDGE; column < alphabet.columnCount(); column++) {
      reach(alphabet.example(column), List.of(Code.START), List.of(Code.START), false);
    }
    while (!pending.isEmpty()) {
      State state = pending.pop();
      for (int column = Alphabet.EDGE; column < alphabet.columnCount(); column++) {
        step(state, alphabet.example(column));
      }
      if (!(isLongest || isShortest)
          || (long) seen.size() * alphabet.columnCount() > MAX_TRANSITIONS) {
        return Optional.empty();
      }
    }
    return Optional.of(isLongest ? StopRule.LONGEST : StopRule.SHORTEST);
  }

  private void step(State state, int character) {
    List<Integer> ordered = new ArrayList<>();
    List<Integer> all = new ArrayList<>();
    boolean accepts = advance(withPriorities, state.previous, state.ordered, character, ordered);
    isLongest &= advance(without, state.previous, state.all, character, all) == accepts;
    isShortest &= !(accepts && state.accepted);
    if (!all.isEmpty()) {
      reach(character, ordered, all, accepts || state.accepted);
    }
  }

  private void reach(int previous, List<Integer> ordered, List<Integer> all, boolean accepted) {
    State state = new State(peeksBehind ? previous : Text.EDGE, ordered, all, accepted);
    if (seen.add(state)) {
      pending.add(state);
    }
  }

  private static boolean advance(
      ThreadStepper stepper,
      int previous,
      List<Integer> threads,
      int character,
      List<Integer> survivors) {
    IntList out = new IntList();
    stepper.begin(previous, character, out);
    boolean accepts =
        stepper.advance(threads.stream().mapToInt(Integer::intValue).toArray(), 0, threads.size());
    stepper.end(0);
    for (int index = 0; index < out.size(); index++) {
      survivors.add(out.get(index));
    }
    return accepts;
  }
}
