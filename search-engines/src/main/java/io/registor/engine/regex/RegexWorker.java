package io.registor.engine.regex;

import io.registor.engine.ByteSource;
import io.registor.engine.Engine;
import io.registor.engine.Engine.Progress;
import io.registor.engine.Slice;
import io.registor.engine.match.FilteredMatcher;
import io.registor.engine.match.LineSieve;
import io.registor.engine.match.Matcher;
import io.registor.engine.match.Prepared;
import io.registor.engine.text.Text;
import io.registor.protocol.result.RecordWriter;
import java.io.IOException;
import java.util.Objects;

/** One thread's matchers in fast fidelity, which its scans and commits share. */
final class RegexWorker implements Engine.Worker<StreamState, Blocks> {
  /** The matcher's three and the sieve's one. */
  private static final int CACHES = 4;

  private final SliceScanner scanner;
  private final SliceJoiner joiner;

  RegexWorker(RegexEngine engine, Prepared prepared, long memoryBytes) {
    Needs needs = engine.needs();
    Text text = engine.newText();
    FilteredMatcher code = FilteredMatcher.of(prepared, text, memoryBytes / CACHES);
    Matcher matcher = Objects.requireNonNullElse(engine.newLiteralMatcher(text), code);
    BlockFinder finder = new BlockFinder(text, matcher, needs.lineScope());
    LineSieve sieve = new LineSieve(prepared, code, memoryBytes / CACHES);
    this.scanner = new SliceScanner(needs, text, matcher, finder, sieve);
    this.joiner = new SliceJoiner(engine, text, matcher);
  }

  @Override
  public void scan(Slice slice, Blocks blocks) throws IOException {
    scanner.scan(slice, blocks);
  }

  @Override
  public Progress commit(
      StreamState state, Slice slice, Blocks blocks, ByteSource source, RecordWriter out)
      throws IOException {
    return joiner.commit(state, slice, blocks, source, out);
  }

  @Override
  public Progress finish(StreamState state, ByteSource source, RecordWriter out) {
    return SliceJoiner.finish(state, out);
  }
}
