package io.registor.engine.match;

import io.registor.engine.automata.Alphabet;
import io.registor.engine.automata.Anchors;
import io.registor.engine.automata.BitNfa;
import io.registor.engine.automata.Features;
import io.registor.engine.automata.Goal;
import io.registor.engine.automata.LazyDfa;
import io.registor.engine.automata.ReversedCode;
import io.registor.engine.finder.NeedleSet;
import io.registor.protocol.regex.Code;
import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.Scope;
import org.jspecify.annotations.Nullable;

/**
 * A program with the tables that all workers share. Each is built when a search first needs it: a
 * search for plain words never builds an automaton. Thread-safe.
 */
public final class Prepared {
  private final RegexProgram program;
  private final Features features;
  private final boolean anchored;
  private final @Nullable NeedleSet needles;
  private @Nullable Alphabet alphabet;
  private @Nullable Code reversed;
  private @Nullable BitNfa bitNfa;
  private boolean triedBitNfa;
  private @Nullable PatternSet patternSet;

  public Prepared(RegexProgram program) {
    this.program = program;
    this.features = Features.of(program.code());
    this.anchored = Anchors.startsAtLineStart(program, features);
    this.needles =
        program.finder().needles().isEmpty() ? null : NeedleSet.of(program.finder().needles());
  }

  public RegexProgram program() {
    return program;
  }

  public Features features() {
    return features;
  }

  public boolean isLineScope() {
    return program.scope() == Scope.LINE;
  }

  boolean isAnchored() {
    return anchored;
  }

  /** Whether a forward scan can pass over text without reading it into a DFA. */
  boolean canSkip() {
    return anchored
        || needles != null
        || program.literals() != null
        || !program.branches().isEmpty();
  }

  @Nullable NeedleSet needles() {
    return needles;
  }

  synchronized PatternSet patternSet() {
    if (patternSet == null) {
      patternSet = new PatternSet(program);
    }
    return patternSet;
  }

  synchronized Alphabet alphabet() {
    if (alphabet == null) {
      alphabet = new Alphabet(program, features);
    }
    return alphabet;
  }

  synchronized @Nullable BitNfa bitNfa() {
    if (!triedBitNfa) {
      bitNfa = BitNfa.of(program.code(), features, alphabet());
      triedBitNfa = true;
    }
    return bitNfa;
  }

  LazyDfa newDfa(Goal goal, int idleAfter, long memoryBytes) {
    return new LazyDfa(program.code(), features, alphabet(), goal, idleAfter, memoryBytes);
  }

  synchronized LazyDfa newReverseDfa(long memoryBytes) {
    if (reversed == null) {
      reversed = ReversedCode.of(program.code());
    }
    return new LazyDfa(
        reversed,
        Features.of(reversed),
        alphabet(),
        Goal.ANCHORED_LONGEST,
        LazyDfa.NO_CHARACTER,
        memoryBytes);
  }
}
