package io.registor.engine.regex;

import io.registor.engine.match.Matcher;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The non-empty matches of one block or line: those that its scan listed, or else found now. */
final class MatchCursor {
  private @Nullable Blocks listed;
  private int nextMatch;
  private int endMatch;
  private long searchFrom;
  private long searchTo;
  private long start;
  private long end;

  void openListed(Blocks blocks, int block) {
    listed = blocks;
    nextMatch = blocks.firstMatch(block);
    endMatch = blocks.firstMatch(block + 1);
  }

  void openSearch(long from, long to) {
    listed = null;
    searchFrom = from;
    searchTo = to;
  }

  boolean next(Matcher matcher) throws IOException {
    if (listed != null) {
      if (nextMatch == endMatch) {
        return false;
      }
      start = listed.matchStart(nextMatch);
      end = listed.matchEnd(nextMatch++);
      return true;
    }
    if (!matcher.findNonEmpty(searchFrom, searchTo)) {
      searchFrom = searchTo;
      return false;
    }
    start = matcher.start();
    end = matcher.end();
    searchFrom = end;
    return true;
  }

  long count(Matcher matcher) throws IOException {
    if (listed != null) {
      return (long) endMatch - nextMatch;
    }
    long count = 0;
    while (next(matcher)) {
      count++;
    }
    return count;
  }

  long start() {
    return start;
  }

  long end() {
    return end;
  }
}
