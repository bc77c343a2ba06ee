package io.registor.engine.dict;

import io.registor.engine.ByteSource;
import io.registor.engine.Engine;
import io.registor.engine.Engine.Progress;
import io.registor.engine.Slice;
import io.registor.engine.automata.IntList;
import io.registor.protocol.dict.DictionaryRecords;
import io.registor.protocol.dict.Phrases;
import io.registor.protocol.dict.Utf8;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.RecordWriter;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One thread's steps of a {@link TokenEngine}, in either fidelity. */
final class TokenWorker implements Engine.Worker<TokenEngine.State, TokenEngine.Partial> {
  private final boolean longest;
  private final boolean tokenizes;
  private final Chains chains;
  private final Tokenizer tokenizer;
  private final @Nullable TokenPatterns patterns;
  private final @Nullable PoligMachine machine;
  private final IntList symbols = new IntList();

  /** A token of this length is too long to match. */
  private final int hopelessBytes;

  TokenWorker(TokenEngine engine, @Nullable PoligMachine machine, long memoryBytes) {
    TokenEngine.Shared shared = engine.shared();
    Phrases phrases = engine.target().phrases();
    this.longest = engine.longest();
    this.tokenizes = engine.target().offsets() == null;
    this.chains = shared.chains();
    this.machine = machine;
    this.tokenizer =
        new Tokenizer(machine == null ? shared : new TokenAutomaton(phrases.words()), phrases);
    this.patterns =
        shared.patterns().isEmpty()
            ? null
            : new TokenPatterns(shared.patterns(), phrases.words().size(), memoryBytes);
    this.hopelessBytes =
        1
            + Math.max(
                Tokenizer.maxWordBytes(phrases), patterns == null ? 0 : Phrases.MAX_TOKEN_BYTES);
  }

  @Override
  public void scan(Slice slice, TokenEngine.Partial partial) {
    byte[] bytes = slice.bytes();
    partial.joined = false;
    partial.body.reset(bytes, slice.offset(), 0);
    partial.bodyFrom = tokenizes ? Tokenizer.firstBreak(bytes, slice.length()) : -1;
    if (partial.bodyFrom >= 0) {
      partial.bodyTo =
          tokenizer.split(bytes, partial.bodyFrom, slice.length(), slice.isLast(), partial.body);
    }
  }

  @Override
  public Progress commit(
      TokenEngine.State state,
      Slice slice,
      TokenEngine.Partial partial,
      ByteSource source,
      RecordWriter out)
      throws IOException {
    if (!partial.joined) {
      if (state.outside == null) {
        join(state, slice, partial);
      } else {
        cut(state, state.outside, slice, partial);
      }
      partial.joined = true;
      state.length = slice.end();
    }
    try {
      if (!follow(state, partial.border, out)
          || !follow(state, partial.body, out)
          || (!longest && !state.tracker.open.releaseSettled(state.reporter, out))) {
        return Progress.PAUSED;
      }
    } finally {
      state.reporter.flush(out);
    }
    if (machine != null) {
      machine.document(state).readTo(slice.end());
    }
    return Progress.DONE;
  }

  /** Splits what was carried over, with the slice up to its body. */
  private void join(TokenEngine.State state, Slice slice, TokenEngine.Partial partial) {
    Carry carry = state.carry;
    boolean hasBody = partial.bodyFrom >= 0;
    long offset = slice.offset() - carry.length();
    carry.append(slice.bytes(), 0, hasBody ? partial.bodyFrom : slice.length());
    byte[] bytes = Arrays.copyOf(carry.bytes(), carry.length());
    partial.border.reset(bytes, offset, state.skippedBytes);
    int rest = tokenizer.split(bytes, 0, bytes.length, hasBody || slice.isLast(), partial.border);
    carry.remove(0, rest);
    if (rest > 0) {
      state.skippedBytes = 0;
    }
    if (hasBody) {
      carry.append(slice.bytes(), partial.bodyTo, slice.length());
    }
    if (carry.length() > hopelessBytes + 2 * Utf8.MAX_BYTES) {
      int from = characterStart(carry, hopelessBytes + Utf8.MAX_BYTES);
      int to = characterStart(carry, carry.length() - 1);
      carry.remove(from, to);
      state.skippedBytes += to - from;
    }
  }

  private static int characterStart(Carry token, int at) {
    int start = at;
    while (start > 0 && Utf8.isContinuation(token.bytes()[start])) {
      start--;
    }
    return start;
  }

  /** Lists the outside tokens that end in the slice. */
  private void cut(
      TokenEngine.State state, OutsideTokens tokens, Slice slice, TokenEngine.Partial partial)
      throws MalformedResultException {
    Carry carry = state.carry;
    partial.border.reset(slice.bytes(), slice.offset(), 0);
    for (long at = slice.offset();
        tokens.endsAfter(at) && tokens.start() < slice.end();
        at = tokens.end()) {
      int from = (int) Math.max(0, tokens.start() - slice.offset());
      int to = (int) Math.min(slice.length(), tokens.end() - slice.offset());
      if (tokens.start() >= slice.offset() && tokens.end() <= slice.end()) {
        partial.body.add(from, to, tokenizer.lookUp(slice.bytes(), from, to));
        continue;
      }
      carry.append(
          slice.bytes(), from, Math.clamp(from + hopelessBytes - carry.length(), from, to));
      if (tokens.end() > slice.end()) {
        return;
      }
      byte[] bytes = Arrays.copyOf(carry.bytes(), carry.length());
      partial.border.reset(
          bytes, tokens.end() - bytes.length, tokens.end() - tokens.start() - bytes.length);
      partial.border.add(0, bytes.length, tokenizer.lookUp(bytes, 0, bytes.length));
      carry.clear();
    }
  }

  /** Returns false if the output filled up first. */
  private boolean follow(TokenEngine.State state, TokenList tokens, RecordWriter out)
      throws IOException {
    PhraseTracker tracker = state.tracker;
    while (tracker.open.release(tracker.liveTokens(chains), longest, state.reporter, out)) {
      if (!tokens.next()) {
        return true;
      } else if (patterns == null && machine == null) {
        tracker.follow(chains, tokens.start(), tokens.end(), tokens.word());
        continue;
      }
      listSymbols(tokens);
      tracker.shift(chains, tokens.start(), tokens.end(), symbols);
      if (machine != null) {
        machine.document(state).dispatch(tokens.end(), tracker.endings(), tracker.results());
      }
    }
    return false;
  }

  private void listSymbols(TokenList tokens) throws IOException {
    symbols.truncate(0);
    if (tokens.word() != TokenList.UNKNOWN) {
      symbols.add(tokens.word());
    }
    if (patterns == null) {
      return;
    } else if (tokens.to() - tokens.from() > Phrases.MAX_TOKEN_BYTES) {
      throw new IOException(
          "the token at byte "
              + tokens.start()
              + " is longer than the "
              + Phrases.MAX_TOKEN_BYTES
              + " bytes that a regex entry is tried on");
    }
    for (int symbol : patterns.match(tokens.bytes(), tokens.from(), tokens.to())) {
      symbols.add(symbol);
    }
  }

  @Override
  public Progress finish(TokenEngine.State state, ByteSource source, RecordWriter out)
      throws IOException {
    boolean released = state.tracker.open.release(0, longest, state.reporter, out);
    state.reporter.flush(out);
    if (!released) {
      return Progress.PAUSED;
    }
    OutsideTokens outside = state.outside;
    if (outside != null && outside.endsAfter(state.length)) {
      out.begin(DictionaryRecords.PAST_END).number(outside.index()).number(state.length).end();
      return Progress.DONE;
    }
    return state.reporter.finish(out);
  }
}
