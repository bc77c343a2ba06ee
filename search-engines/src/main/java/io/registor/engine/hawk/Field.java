package io.registor.engine.hawk;

import java.util.BitSet;

/** What the field alignment unit knows of one field of the record that is going by. */
final class Field {
  /** A field with more matches than its match vectors can hold is left to the software. */
  private static final int MAX_MATCHES = 1024;

  /** The patterns that the query seeks here. */
  final BitSet wanted = new BitSet();

  boolean present;

  /** Its value is the bytes between these. */
  int from;

  int to;

  /** Whether its bytes are not its value, since they hold an escape. */
  boolean escaped;

  boolean ascii;

  /** The final match vectors (FMVs), as pairs of pattern and end, by their ends. */
  private final int[] matches = new int[2 * MAX_MATCHES];

  private int matchCount;

  void open(int start) {
    present = true;
    from = start;
    to = start;
    escaped = false;
    ascii = true;
    matchCount = 0;
  }

  void addMatch(int pattern, int end) {
    if (matchCount < MAX_MATCHES) {
      matches[2 * matchCount] = pattern;
      matches[2 * matchCount + 1] = end;
    }
    matchCount++;
  }

  boolean lostMatches() {
    return matchCount > MAX_MATCHES;
  }

  int matchCount() {
    return matchCount;
  }

  int pattern(int match) {
    return matches[2 * match];
  }

  /** It may lie in the delimiter after the field, as the match's start may in the one before. */
  int end(int match) {
    return matches[2 * match + 1];
  }
}
