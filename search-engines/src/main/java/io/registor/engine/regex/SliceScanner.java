package io.registor.engine.regex;

import io.registor.engine.Slice;
import io.registor.engine.automata.IntList;
import io.registor.engine.kernel.Kernels;
import io.registor.engine.match.BudgetException;
import io.registor.engine.match.LineSieve;
import io.registor.engine.match.Matcher;
import io.registor.engine.text.Text;
import java.io.IOException;

/** The parallel step: lists the blocks in a slice, with as much detail as the report needs. */
final class SliceScanner {
  /** Less is not worth the sieve's set-up. */
  private static final int MIN_SIFTED_BYTES = 256;

  /** What the finder is tried on, before it is trusted with a whole slice. */
  private static final int SAMPLE_BYTES = 16 * 1024;

  private final Needs needs;
  private final Text text;
  private final Matcher matcher;
  private final BlockFinder finder;
  private final LineSieve sieve;
  private final IntList siftedLineEnds = new IntList();

  SliceScanner(Needs needs, Text text, Matcher matcher, BlockFinder finder, LineSieve sieve) {
    this.needs = needs;
    this.text = text;
    this.matcher = matcher;
    this.finder = finder;
    this.sieve = sieve;
  }

  void scan(Slice slice, Blocks blocks) throws IOException {
    Kernels.searching(slice.length());
    long from = delimit(text, slice, blocks);
    if (from > slice.end()) {
      return;
    }
    blocks.from = from;
    blocks.decidedTo = from;
    matcher.reset(from, 1, blocks.linesEnd);
    try {
      if (sieve.wantsSample() && from + SAMPLE_BYTES < blocks.linesEnd - 1) {
        search(blocks, Math.min(blocks.linesEnd, text.lineEnd(from + SAMPLE_BYTES) + 1));
        sieve.review(blocks.decidedTo - from);
      }
      if (sieve.isDue() && blocks.linesEnd - blocks.decidedTo >= MIN_SIFTED_BYTES) {
        sift(blocks);
      }
      search(blocks, blocks.linesEnd);
    } catch (BudgetException exhausted) {
      blocks.failure = exhausted;
    }
    if (needs.countsAllLines()) {
      blocks.lineCount = text.countLines(from, blocks.decidedTo);
    }
    sieve.review(slice.length());
  }

  /** Notes the first NUL and the end of the whole lines. Returns where those start, if anywhere. */
  static long delimit(Text text, Slice slice, Blocks blocks) throws IOException {
    int nul = text.endLinesAtNul(slice.bytes(), slice.length());
    text.attach(slice, null, slice.offset());
    blocks.reset(slice);
    blocks.firstNul = nul < 0 ? -1 : slice.offset() + nul;
    long from = slice.offset() == 0 ? 0 : text.lineEnd(slice.offset()) + 1;
    if (from <= slice.end()) {
      blocks.linesEnd = text.wholeLinesEnd(from);
    }
    return from;
  }

  private void sift(Blocks blocks) throws IOException {
    long to = text.lineStart(text.limit(), blocks.decidedTo);
    siftedLineEnds.truncate(0);
    if (!sieve.sift(text, text.clip(blocks.decidedTo), text.clip(to), siftedLineEnds)) {
      return;
    }
    for (int line = 0; line < siftedLineEnds.size() && wantsMore(blocks); line++) {
      long end = text.base() + siftedLineEnds.get(line);
      if (needs.regular() && needs.countsOnlyBlocks()) {
        count(blocks, end);
        continue;
      }
      long start = text.lineStart(end, blocks.decidedTo);
      skipTo(blocks, start);
      if (needs.regular()) {
        list(blocks, end);
      } else {
        search(blocks, end + 1);
      }
    }
    if (wantsMore(blocks)) {
      skipTo(blocks, to);
    }
  }

  private void search(Blocks blocks, long to) throws IOException {
    if (needs.countsOnlyBlocks()) {
      countLines(blocks, to);
      return;
    }
    while (blocks.decidedTo < to && wantsMore(blocks)) {
      boolean found = finder.find(blocks.decidedTo, to);
      skipTo(blocks, finder.start());
      if (!found) {
        return;
      }
      list(blocks, finder.end());
    }
  }

  private void countLines(Blocks blocks, long to) throws IOException {
    while (blocks.decidedTo < to) {
      long place = matcher.findLine(blocks.decidedTo, to);
      if (place == Matcher.NONE) {
        blocks.decidedTo = to;
      } else {
        count(blocks, text.lineEnd(place));
      }
    }
  }

  private boolean wantsMore(Blocks blocks) {
    return blocks.size() < needs.maxBlocks() && !blocks.isFull();
  }

  private static void count(Blocks blocks, long end) {
    blocks.unlistedCount++;
    blocks.decidedTo = end + 1;
  }

  private void skipTo(Blocks blocks, long lineStart) throws IOException {
    if (needs.numbersBlocks()) {
      blocks.lineCount += text.countLines(blocks.decidedTo, lineStart);
    }
    blocks.decidedTo = lineStart;
  }

  /** Lists the block from where the slice is decided up to this terminator, if it fits. */
  private void list(Blocks blocks, long end) throws IOException {
    long start = blocks.decidedTo;
    int matchCount = 0;
    for (long at = start;
        needs.matches() && matcher.findNonEmpty(at, end + 1);
        at = matcher.end()) {
      matchCount++;
      if (needs.spans()) {
        blocks.addSpan(matcher.start(), matcher.end());
      }
      if (blocks.isFull()) {
        return;
      }
    }
    blocks.add(start, end, blocks.lineCount, matchCount);
    blocks.lineCount += needs.lineScope() ? 1 : text.countLines(start, end + 1);
    blocks.decidedTo = end + 1;
  }
}
