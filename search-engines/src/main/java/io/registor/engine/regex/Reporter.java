package io.registor.engine.regex;

import io.registor.engine.match.Matcher;
import io.registor.engine.text.Text;
import io.registor.protocol.regex.Report;
import io.registor.protocol.regex.Report.Binary;
import io.registor.protocol.regex.Report.Detail;
import io.registor.protocol.result.RecordWriter;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Turns a stream's blocks into grep's answer: inversion, context, the maximum count and the rules
 * for binary text. It is offered the lines up to a block and then that block, and works through
 * them a line at a time, so that it can pause anywhere.
 */
final class Reporter {
  private static final long NO_BLOCK = -1;

  /** The context floor is moved at most once in this many bytes. */
  private static final int FLOOR_STEP_BYTES = 64 * 1024;

  private final Report report;
  private final Needs needs;
  private final StreamState state;
  private final LineWriter writer;

  private long gapEnd;
  private long gapEndLine;
  private long blockEnd = NO_BLOCK;
  private @Nullable Blocks listing;
  private int listedBlock;

  /** Leading context is being sent from here up to the cursor, if this is not negative. */
  private long contextCursor = -1;

  private long contextLine;

  /** The end of the selected line that waits for its leading context. */
  private long selectedEnd;

  private boolean stopped;

  Reporter(Report report, Needs needs, StreamState state) {
    this.report = report;
    this.needs = needs;
    this.state = state;
    this.writer = new LineWriter(report, needs, state);
  }

  /** No line matches from the cursor up to this one. */
  void offerGap(long end, long lineNumber) {
    gapEnd = end;
    gapEndLine = lineNumber;
  }

  /** A block follows the gap. A listing, if given, has its matches. */
  void offerBlock(long end, @Nullable Blocks listing, int block) {
    blockEnd = end;
    this.listing = listing;
    listedBlock = block;
  }

  /** Whether no further line can be selected, so that only trailing context is left. */
  boolean hasEnough() {
    return state.selectedLines >= report.maxCount();
  }

  boolean isStopped() {
    return stopped || (hasEnough() && state.afterLeft == 0);
  }

  /** Works through what was offered. Returns false if the output filled up first. */
  boolean drain(Text text, Matcher matcher, RecordWriter out) throws IOException {
    while (writer.finish(text, matcher, out)) {
      boolean inGap = state.cursor < gapEnd;
      if (isStopped() || (!inGap && state.cursor > blockEnd)) {
        return true;
      }
      if (out.isFull()) {
        return false;
      }
      if (contextCursor >= 0) {
        sendLeadingContext(text, out);
      } else if (inGap == report.invert() && !hasEnough()) {
        select(text, matcher, out, inGap);
      } else {
        passOver(text, out, inGap);
      }
    }
    return false;
  }

  /** At the end of a commit. */
  void settle(Text text) throws IOException {
    if (report.binary() == Binary.SKIP && state.isBinary(state.cursor) && !hasEnough()) {
      skipStream();
    }
    if (report.before() > 0 && state.cursor >= state.contextFloorDue) {
      state.contextFloor = leadingContextStart(text);
      // As far again as was just read, so that reading back stays linear.
      state.contextFloorDue = 2 * state.cursor - state.contextFloor + FLOOR_STEP_BYTES;
    }
  }

  /** The first line that may still be sent. */
  long retainedFrom() {
    long unsent = report.before() > 0 ? Math.max(state.contextFloor, state.sentTo) : state.cursor;
    return Math.min(unsent, writer.retainedFrom());
  }

  private void select(Text text, Matcher matcher, RecordWriter out, boolean inGap)
      throws IOException {
    if (inGap && report.countsOnly() && (report.binary() != Binary.SKIP || state.firstNul < 0)) {
      long lines = gapEndLine - state.cursorLine;
      state.selectedLines += Math.min(lines, report.maxCount() - state.selectedLines);
      skipGap();
      return;
    }
    selectedEnd = inGap ? text.lineEnd(state.cursor) : blockEnd;
    if (state.isBinary(selectedEnd) && report.binary() == Binary.SKIP) {
      skipStream();
    } else if (report.countsOnly()) {
      if (report.detail() == Detail.MATCH_COUNT && !inGap) {
        state.matches += openMatches(selectedEnd).count(matcher);
      }
      state.selectedLines++;
      advance(text, selectedEnd);
    } else if (state.isBinary(selectedEnd)) {
      state.selectedLines++;
      state.withheld = true;
      stopped = true;
    } else if (report.before() > 0 && state.sentTo < state.cursor) {
      contextCursor = leadingContextStart(text);
      contextLine = state.cursorLine - text.countLines(contextCursor, state.cursor);
    } else {
      sendSelected(text, out);
    }
  }

  private long leadingContextStart(Text text) throws IOException {
    long floor = retainedFrom();
    long start = state.cursor;
    for (int lines = 0; lines < report.before() && start > floor; lines++) {
      start = text.lineStart(start - 1, floor);
    }
    return start;
  }

  private void sendLeadingContext(Text text, RecordWriter out) throws IOException {
    if (contextCursor == state.cursor) {
      contextCursor = -1;
      sendSelected(text, out);
      return;
    }
    long end = text.lineEnd(contextCursor);
    send(text, out, false, contextCursor, end, contextLine++);
    contextCursor = end + 1;
  }

  private void sendSelected(Text text, RecordWriter out) throws IOException {
    send(text, out, true, state.cursor, selectedEnd, state.cursorLine);
    state.selectedLines++;
    state.afterLeft = Math.max(0, report.after());
    advance(text, selectedEnd);
  }

  /** Passes over lines that are not selected, sending those that are trailing context. */
  private void passOver(Text text, RecordWriter out, boolean inGap) throws IOException {
    if (state.afterLeft > 0) {
      long end = text.lineEnd(state.cursor);
      state.afterLeft = state.isBinary(end) ? 0 : state.afterLeft - 1;
      if (!state.isBinary(end)) {
        send(text, out, false, state.cursor, end, state.cursorLine);
      }
      state.cursor = end + 1;
      state.cursorLine++;
    } else if (inGap) {
      skipGap();
    } else {
      advance(text, blockEnd);
    }
  }

  /** Matches are marked in the lines that have them: context, if the selection is inverted. */
  private void send(Text text, RecordWriter out, boolean selected, long start, long end, long line)
      throws IOException {
    boolean marked = needs.spans() && selected != report.invert();
    if (marked && selected) {
      openMatches(end);
    } else if (marked) {
      writer.matches.openSearch(start, needs.lineScope() ? end + 1 : start);
    }
    writer.begin(text, out, selected, marked, start, end, line);
    state.sentTo = end + 1;
  }

  private MatchCursor openMatches(long end) {
    if (listing != null) {
      writer.matches.openListed(listing, listedBlock);
    } else {
      writer.matches.openSearch(state.cursor, end + 1);
    }
    return writer.matches;
  }

  private void skipGap() {
    state.cursor = gapEnd;
    state.cursorLine = gapEndLine;
  }

  private void advance(Text text, long end) throws IOException {
    state.cursorLine += needs.lineScope() ? 1 : text.countLines(state.cursor, end + 1);
    state.cursor = end + 1;
  }

  private void skipStream() {
    state.selectedLines = 0;
    state.matches = 0;
    stopped = true;
  }
}
