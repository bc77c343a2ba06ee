package io.registor.engine.match;

import io.registor.engine.text.Text;
import java.io.IOException;

/** A matcher that skips from needle to needle, and knows what that has cost. */
public sealed interface FilteredMatcher extends Matcher permits FastMatcher, PatternSetMatcher {
  /** The one that suits the program. It makes up to three caches of about {@code cacheBytes}. */
  static FilteredMatcher of(Prepared prepared, Text text, long cacheBytes) {
    return prepared.program().branches().isEmpty()
        ? new FastMatcher(prepared, text, cacheBytes)
        : new PatternSetMatcher(prepared, text, cacheBytes);
  }

  /** No line before the result's has a match. It is {@code to} if none has. */
  long findNeedle(long from, long to) throws IOException;

  /** An estimate of the time that {@link #findLine} has spent on candidates so far. */
  long spentNanos();
}
