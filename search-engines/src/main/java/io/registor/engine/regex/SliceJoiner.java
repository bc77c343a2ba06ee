package io.registor.engine.regex;

import io.registor.engine.ByteSource;
import io.registor.engine.Engine.Progress;
import io.registor.engine.Slice;
import io.registor.engine.match.Matcher;
import io.registor.engine.text.Text;
import io.registor.protocol.regex.RegexRecords;
import io.registor.protocol.regex.Report;
import io.registor.protocol.result.RecordWriter;
import java.io.IOException;

/**
 * The commit. It walks a cursor over whole lines. Where the scan has decided them it takes its
 * word; the rest, such as a line that began in an earlier slice, it searches itself.
 */
final class SliceJoiner {
  /** An undecided match of up to this length is tried again with every slice. */
  private static final int CHEAP_RETRY_BYTES = 16 * 1024;

  private final RegexEngine engine;
  private final Report report;
  private final Needs needs;

  private final Text text;
  private final Matcher matcher;
  private final BlockFinder finder;

  SliceJoiner(RegexEngine engine, Text text, Matcher matcher) {
    this.engine = engine;
    this.report = engine.program().report();
    this.needs = engine.needs();
    this.text = text;
    this.matcher = matcher;
    this.finder = new BlockFinder(text, matcher, needs.lineScope());
  }

  Progress commit(
      StreamState state, Slice slice, Blocks blocks, ByteSource source, RecordWriter out)
      throws IOException {
    state.firstNul = state.firstNul < 0 ? blocks.firstNul : state.firstNul;
    boolean probing =
        engine.probesForNul() && slice.end() < Report.BINARY_PROBE_BYTES && !source.isLive();
    if (!slice.isLast() && (probing || slice.end() < state.retryLength)) {
      return Progress.DONE;
    }
    text.attach(slice, source, engine.retainedFrom(state));
    long linesEnd = slice.isLast() ? text.wholeLinesEnd(state.cursor) : blocks.linesEnd;
    matcher.reset(state.cursor, state.cursorLine, linesEnd);
    Reporter reporter = state.reporter;
    do {
      if (!reporter.drain(text, matcher, out)) {
        return Progress.PAUSED;
      }
    } while (!reporter.isStopped() && state.cursor < linesEnd && offer(state, blocks, linesEnd));
    if (!reporter.isStopped()) {
      reporter.settle(text);
    }
    return reporter.isStopped() ? Progress.STOPPED : Progress.DONE;
  }

  /** Gives the reporter what follows the cursor. Returns false if that cannot be told yet. */
  private boolean offer(StreamState state, Blocks blocks, long linesEnd) throws IOException {
    if (state.reporter.hasEnough()) {
      state.reporter.offerGap(linesEnd, 0);
      return true;
    }
    if (blocks.failure != null && state.cursor == blocks.decidedTo) {
      throw blocks.failure;
    }
    if (state.cursor < blocks.from || state.cursor >= blocks.decidedTo) {
      return search(state, state.cursor < blocks.from ? Math.min(blocks.from, linesEnd) : linesEnd);
    }
    while (blocks.nextBlock < blocks.size() && blocks.end(blocks.nextBlock) < state.cursor) {
      blocks.nextBlock++;
    }
    if (blocks.nextBlock < blocks.size() && blocks.start(blocks.nextBlock) < state.cursor) {
      return search(state, blocks.end(blocks.nextBlock) + 1);
    }
    adopt(state, blocks);
    return true;
  }

  private void adopt(StreamState state, Blocks blocks) throws IOException {
    if (blocks.firstLineNumber == 0 && needs.lineNumbers()) {
      blocks.firstLineNumber = state.cursorLine - text.countLines(blocks.from, state.cursor);
    }
    int block = blocks.nextBlock;
    if (needs.countsOnlyBlocks()) {
      state.selectedLines +=
          report.invert() ? blocks.lineCount - blocks.unlistedCount : blocks.unlistedCount;
      state.cursor = blocks.decidedTo;
      state.cursorLine += blocks.lineCount;
    } else if (block == blocks.size()) {
      state.reporter.offerGap(blocks.decidedTo, blocks.firstLineNumber + blocks.lineCount);
    } else {
      state.reporter.offerGap(
          blocks.start(block), blocks.firstLineNumber + blocks.linesBefore(block));
      state.reporter.offerBlock(blocks.end(block), blocks, block);
    }
  }

  private boolean search(StreamState state, long to) throws IOException {
    boolean found = finder.find(state.cursor, to);
    long gapEnd = finder.start();
    if (!found && gapEnd == state.cursor) {
      long undecided = text.limit() - state.cursor;
      // Waiting until the text has doubled keeps the retries linear.
      state.retryLength = undecided > CHEAP_RETRY_BYTES ? text.limit() + undecided : 0;
      return false;
    }
    long line = finder.line();
    if (line == Matcher.UNCOUNTED) {
      line = state.cursorLine + (needs.lineNumbers() ? text.countLines(state.cursor, gapEnd) : 0);
    }
    state.reporter.offerGap(gapEnd, line);
    if (found) {
      state.reporter.offerBlock(finder.end(), null, 0);
    }
    return true;
  }

  static Progress finish(StreamState state, RecordWriter out) {
    // A NUL that the scan saw beyond an early stop must not make the answer depend on the slices.
    long firstNul = state.isBinary(state.cursor) || state.withheld ? state.firstNul : -1;
    out.begin(RegexRecords.SUMMARY)
        .number(state.selectedLines)
        .number(state.matches)
        .number(state.withheld ? 1 : 0)
        .number(firstNul + 1)
        .end();
    return Progress.DONE;
  }
}
