package io.registor.engine.dict;

import io.registor.engine.Engine;
import io.registor.engine.Hardware;
import io.registor.engine.Simulation;
import io.registor.engine.match.Prepared;
import io.registor.protocol.dict.DictionaryProgram.ByToken;
import io.registor.protocol.dict.DictionaryProgram.Detail;
import io.registor.protocol.dict.KeyTable;
import io.registor.protocol.dict.Phrases;
import io.registor.protocol.dict.TokenOffsets;
import io.registor.protocol.regex.RegexProgram;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds entries that are consecutive tokens. A scan splits its slice and looks each token up. The
 * commit does that for the token that began in an earlier slice, and then follows the phrases.
 */
final class TokenEngine implements Engine<TokenEngine.State, TokenEngine.Partial> {
  private final Detail detail;
  private final boolean longest;
  private final ByToken target;
  private @Nullable Shared shared;

  /** What all workers use. It is built when the first needs it. */
  record Shared(KeyTable words, Chains chains, List<Prepared> patterns) implements Vocabulary {
    @Override
    public int indexOf(byte[] bytes, int from, int to) {
      return words.indexOf(bytes, from, to);
    }
  }

  /** One stream. */
  static final class State {
    /** The token that has not ended yet. */
    final Carry carry = new Carry();

    final PhraseTracker tracker = new PhraseTracker();
    final HitReporter reporter;
    final @Nullable OutsideTokens outside;

    /** What has been cut out of that token, because it is too long to matter. */
    long skippedBytes;

    long length;
    PoligMachine.@Nullable Document document;

    State(Detail detail, @Nullable TokenOffsets offsets) {
      reporter = new HitReporter(detail);
      outside = offsets == null ? null : new OutsideTokens(offsets);
    }
  }

  /** One slice. */
  static final class Partial {
    final TokenList border = new TokenList();
    final TokenList body = new TokenList();

    /** Where the body begins, or -1 if the slice has none. */
    int bodyFrom;

    int bodyTo;
    boolean joined;
  }

  TokenEngine(Detail detail, boolean longest, ByToken target) {
    this.detail = detail;
    this.longest = longest;
    this.target = target;
  }

  @Override
  public Worker<State, Partial> newWorker(long memoryBytes) {
    return new TokenWorker(this, null, memoryBytes);
  }

  @Override
  public Simulation simulate(Hardware hardware) {
    return new SerialSimulation<>(this, new PoligMachine(this, hardware));
  }

  @Override
  public State newState() {
    return new State(detail, target.offsets());
  }

  @Override
  public Partial newPartial() {
    return new Partial();
  }

  boolean longest() {
    return longest;
  }

  ByToken target() {
    return target;
  }

  synchronized Shared shared() {
    if (shared == null) {
      Phrases phrases = target.phrases();
      List<Prepared> patterns = new ArrayList<>();
      for (RegexProgram pattern : phrases.patterns()) {
        patterns.add(new Prepared(pattern));
      }
      shared = new Shared(new KeyTable(phrases.words()), new Chains(phrases), patterns);
    }
    return shared;
  }
}
