package io.registor.engine.match;

import java.io.IOException;

/** Finds a program's matches in a text. One thread uses it at a time. */
public interface Matcher {
  long NONE = ForwardScan.NONE;

  /** The {@link #line} of a matcher that does not count lines. */
  long UNCOUNTED = -1;

  /**
   * Must be called when the text has been attached anew. Matches are wanted from the start of the
   * line with this number up to the start of another.
   */
  void reset(long from, long line, long to) throws IOException;

  /**
   * In line scope, a place in the first line from {@code from} up to {@code to} that matches, its
   * terminator included; or {@link #NONE}.
   */
  long findLine(long from, long to) throws IOException;

  /**
   * Finds the first match that starts from {@code from} up to {@code to}, which is the start of a
   * line. If there is none because the text is starved, {@link #origin} says how far that is sure.
   */
  boolean find(long from, long to) throws IOException;

  /** Finds the first match that is not empty, going on from an empty one as GNU grep does. */
  default boolean findNonEmpty(long from, long to) throws IOException {
    for (long at = from; at < to && find(at, to); at = next()) {
      if (end() > start()) {
        return true;
      }
    }
    return false;
  }

  /** Where the search goes on after the match that was found. */
  long next() throws IOException;

  long start();

  long end();

  /** Where the match would start without {@code \K}. */
  long attemptStart();

  /** Whether the last search needed bytes that are still to come. */
  boolean isStarved();

  long origin();

  /**
   * The number of the line where the last search found its match or ended, or {@link #UNCOUNTED}.
   */
  long line() throws IOException;
}
