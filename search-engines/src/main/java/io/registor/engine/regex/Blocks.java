package io.registor.engine.regex;

import io.registor.engine.Slice;
import io.registor.engine.automata.IntList;
import io.registor.engine.match.BudgetException;
import org.jspecify.annotations.Nullable;

/**
 * What a scan found in one slice: the blocks among the lines from {@link #from} up to {@link
 * #decidedTo}. The line that the slice starts in, and any that it leaves open, are the commit's.
 *
 * <p>In stream scope the scan guesses that no match is in progress at {@code from}. The commit
 * knows better, and takes over the blocks from the first place where both agree that none is.
 */
final class Blocks {
  static final long NOWHERE = Long.MAX_VALUE;

  private static final int FIELDS = 4;
  private static final int MIN_INTS = 64;

  /** For each block: start, end, the lines before it, and the matches up to its end. */
  private final IntList fields = new IntList();

  private final IntList spans = new IntList();
  private long base;
  private int maxInts;

  long from;
  long decidedTo;

  /** The lines from {@code from} up to {@code decidedTo}, if they are counted. */
  long lineCount;

  /** The end of the slice's last whole line, or 0. */
  long linesEnd;

  long firstNul;

  /** Why the scan got no further. It counts only if the stream gets that far. */
  @Nullable BudgetException failure;

  /** Blocks that were only counted, and are not listed. */
  int unlistedCount;

  /** The commit's progress: the next block, and the number of the line at {@code from} or 0. */
  int nextBlock;

  long firstLineNumber;

  void reset(Slice slice) {
    fields.truncate(0);
    spans.truncate(0);
    base = slice.offset();
    maxInts = Math.max(MIN_INTS, slice.length() / 2);
    from = NOWHERE;
    decidedTo = NOWHERE;
    failure = null;
    lineCount = 0;
    linesEnd = 0;
    unlistedCount = 0;
    nextBlock = 0;
    firstLineNumber = 0;
  }

  /** Whether the scan should leave the rest to the commit, which needs no lists. */
  boolean isFull() {
    return fields.size() + spans.size() >= maxInts;
  }

  /** Adds a match of the block that is added next. */
  void addSpan(long start, long end) {
    spans.add((int) (start - base));
    spans.add((int) (end - base));
  }

  /** {@code matchCount} is the block's own, whether or not their spans were added. */
  void add(long start, long end, long linesBefore, int matchCount) {
    int matchesBefore = firstMatch(size());
    fields.add((int) (start - base));
    fields.add((int) (end - base));
    fields.add((int) linesBefore);
    fields.add(matchesBefore + matchCount);
  }

  int size() {
    return fields.size() / FIELDS;
  }

  long start(int block) {
    return base + fields.get(FIELDS * block);
  }

  long end(int block) {
    return base + fields.get(FIELDS * block + 1);
  }

  int linesBefore(int block) {
    return fields.get(FIELDS * block + 2);
  }

  /** The block's matches run up to the first match of the next block, or of {@code size()}. */
  int firstMatch(int block) {
    return block == 0 ? 0 : fields.get(FIELDS * block - 1);
  }

  long matchStart(int match) {
    return base + spans.get(2 * match);
  }

  long matchEnd(int match) {
    return base + spans.get(2 * match + 1);
  }
}
