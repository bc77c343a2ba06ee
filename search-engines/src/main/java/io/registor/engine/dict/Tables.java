package io.registor.engine.dict;

import io.registor.engine.finder.NeedleSet;
import io.registor.protocol.dict.Literals;
import org.jspecify.annotations.Nullable;

/**
 * What all workers share of some strings. It is built when the first needs it, so that loading a
 * large program does not hold up the drive's controller. Thread-safe.
 */
public final class Tables {
  private final Literals literals;
  private final int rowBytes;
  private @Nullable Automaton automaton;
  private @Nullable NeedleSet heads;
  private @Nullable HeadCascade cascade;
  private boolean triedHeads;

  public Tables(Literals literals) {
    this(literals, AutomatonBuilder.ROW_BYTES);
  }

  Tables(Literals literals, int rowBytes) {
    this.literals = literals;
    this.rowBytes = rowBytes;
  }

  /** The memory that the automaton takes. */
  public long sizeBytes() {
    return automaton().sizeBytes();
  }

  Literals literals() {
    return literals;
  }

  synchronized Automaton automaton() {
    if (automaton == null) {
      automaton = AutomatonBuilder.build(literals, rowBytes, 1);
    }
    return automaton;
  }

  synchronized HeadCascade cascade() {
    if (cascade == null) {
      cascade = new HeadCascade(literals.trie(), automaton());
    }
    return cascade;
  }

  synchronized StartFinder newFinder() {
    Automaton built = automaton();
    if (!triedHeads) {
      heads = Prefilter.heads(literals.trie(), built);
      triedHeads = true;
    }
    return new StartFinder(
        built,
        new InterleavedStepper(built),
        heads != null || Prefilter.suitsCascade(literals.trie(), built)
            ? new Prefilter(this, heads)
            : null);
  }
}
