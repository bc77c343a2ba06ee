package io.registor.engine.regex;

import io.registor.engine.match.Matcher;
import io.registor.engine.text.Text;
import java.io.IOException;

/**
 * Finds blocks. A block is a line that matches or, in stream scope, the lines that matches join. No
 * match is in progress where a block starts or ends, so a search can be taken up there.
 */
final class BlockFinder {
  private final Text text;
  private final Matcher matcher;
  private final boolean lineScope;
  private long start;
  private long end;
  private long line;

  BlockFinder(Text text, Matcher matcher, boolean lineScope) {
    this.text = text;
    this.matcher = matcher;
    this.lineScope = lineScope;
  }

  /** Finds the first block that starts from one line's start up to another's. */
  boolean find(long from, long to) throws IOException {
    if (!lineScope) {
      return findJoinedLines(from, to);
    }
    long place = matcher.findLine(from, to);
    line = matcher.line();
    if (place == Matcher.NONE) {
      start = to;
      return false;
    }
    start = text.lineStart(place, from);
    end = text.lineEnd(place);
    return true;
  }

  /**
   * The block's start or, if none was found, the line up to which that is sure. That is short of
   * what was asked if the rest depends on bytes still to come.
   */
  long start() {
    return start;
  }

  /** The number of the line at {@link #start}, or {@link Matcher#UNCOUNTED}. */
  long line() {
    return line;
  }

  /** The block's last terminator. */
  long end() {
    return end;
  }

  private boolean findJoinedLines(long from, long to) throws IOException {
    boolean found = matcher.find(from, to);
    line = matcher.line();
    if (!found) {
      start = matcher.isStarved() ? text.lineStart(Math.min(matcher.origin(), to), from) : to;
      return false;
    }
    start = text.lineStart(matcher.attemptStart(), from);
    end = -1;
    long next;
    do {
      long lastByte = Math.max(matcher.start(), matcher.end() - 1);
      // An empty match at the very end, after a \K, opens no further line.
      lastByte = text.ends() ? Math.min(lastByte, text.limit() - 1) : lastByte;
      end = lastByte > end ? text.lineEnd(lastByte) : end;
      if (end == text.limit() && !text.ends()) {
        return false;
      }
      next = matcher.next();
    } while (next <= end && matcher.find(next, end + 1));
    return !matcher.isStarved() || matcher.origin() > end;
  }
}
