package io.registor.engine.match;

import io.registor.engine.text.Text;
import java.io.IOException;

/** A matcher that skips from needle to needle, and knows what that has cost. */
public abstract sealed class FilteredMatcher implements Matcher
    permits FastMatcher, PatternSetMatcher {
  final Text text;

  // The match that was found last.
  long attemptStart;
  long start;
  long end;

  FilteredMatcher(Text text) {
    this.text = text;
  }

  /** The one that suits the program. It makes up to three caches of about {@code cacheBytes}. */
  public static FilteredMatcher of(Prepared prepared, Text text, long cacheBytes) {
    return prepared.program().branches().isEmpty()
        ? new FastMatcher(prepared, text, cacheBytes)
        : new PatternSetMatcher(prepared, text, cacheBytes);
  }

  /** The matcher that runs the whole program as one pattern. */
  public abstract FastMatcher whole();

  /** An estimate of the time that {@link #findLine} has spent on candidates so far. */
  abstract long spentNanos();

  @Override
  public final long next() throws IOException {
    return text.afterMatch(start, end);
  }

  @Override
  public final long start() {
    return start;
  }

  @Override
  public final long end() {
    return end;
  }

  @Override
  public final long attemptStart() {
    return attemptStart;
  }

  @Override
  public final boolean isStarved() {
    return text.isStarved();
  }

  @Override
  public final long line() {
    return UNCOUNTED;
  }
}
