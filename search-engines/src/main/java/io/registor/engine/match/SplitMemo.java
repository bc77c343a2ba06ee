package io.registor.engine.match;

import io.registor.protocol.regex.Code;
import io.registor.protocol.regex.Opcode;
import java.util.Arrays;

/**
 * What came of each SPLIT at each place. Without backreferences that is all that the outcome
 * depends on, so nothing is tried twice and backtracking is linear, as far as the memory reaches.
 */
final class SplitMemo {
  static final long UNKNOWN = -2;

  private final int[] columnOfLine;
  private final int columns;
  private final int maxEntries;

  /** 0 if unknown, 1 for a failure, or 2 plus where the enclosing body's match ends. */
  private int[] entries = new int[0];

  private int used;
  private long base;

  SplitMemo(Code code, long memoryBytes) {
    columnOfLine = new int[code.size()];
    int splits = 0;
    for (int line = Code.START; line < code.size(); line++) {
      columnOfLine[line] = splits;
      splits += code.opcode(line) == Opcode.SPLIT ? 1 : 0;
    }
    columns = splits;
    maxEntries = Math.clamp(memoryBytes / Integer.BYTES, 0, 1 << 28);
  }

  /** Forgets everything, and covers the places from {@code offset} on. */
  void reset(long offset) {
    Arrays.fill(entries, 0, used, 0);
    used = 0;
    base = offset;
  }

  long usedBytes() {
    return (long) Integer.BYTES * (entries.length + columnOfLine.length);
  }

  boolean covers(long offset) {
    return offset >= base && (offset - base + 1) * columns <= maxEntries;
  }

  /** The end of the body's match, {@link Matcher#NONE} or {@link #UNKNOWN}. */
  long get(int line, long offset) {
    int index = index(line, offset);
    int entry = index < used ? entries[index] : 0;
    return entry == 0 ? UNKNOWN : entry == 1 ? Matcher.NONE : base + entry - 2;
  }

  void put(int line, long offset, long end) {
    if (end != Matcher.NONE && (end < base || end - base > Integer.MAX_VALUE - 2)) {
      return;
    }
    int index = index(line, offset);
    if (index >= entries.length) {
      entries = Arrays.copyOf(entries, (int) Math.min(maxEntries, 2L * index + 1));
    }
    entries[index] = end == Matcher.NONE ? 1 : (int) (end - base + 2);
    used = Math.max(used, index + 1);
  }

  private int index(int line, long offset) {
    return (int) (offset - base) * columns + columnOfLine[line];
  }
}
