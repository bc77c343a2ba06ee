package io.registor.engine.regex;

import static io.registor.protocol.regex.RegexRecords.MAX_TEXT_BYTES;

import io.registor.engine.match.Matcher;
import io.registor.engine.text.Text;
import io.registor.protocol.regex.RegexRecords;
import io.registor.protocol.regex.Report;
import io.registor.protocol.regex.Report.Binary;
import io.registor.protocol.regex.Report.Detail;
import io.registor.protocol.result.RecordWriter;
import java.io.IOException;

/**
 * Writes one line's records. It can pause between any two, so a line of any length, with any number
 * of matches, passes through a bounded buffer.
 */
final class LineWriter {
  final MatchCursor matches = new MatchCursor();

  private final Report report;
  private final StreamState state;
  private final boolean sendsText;
  private final boolean sendsBorders;
  private final boolean numbersWithinBlocks;

  private boolean open;
  private boolean selected;
  private boolean marked;
  private boolean matchIsDue;
  private long lineStart;
  private long lineEnd;

  /** The text from the wire offset up to here is still to be written. */
  private long textEnd;

  private long numberedOffset;
  private long number;

  LineWriter(Report report, Needs needs, StreamState state) {
    this.report = report;
    this.state = state;
    this.sendsText = report.detail() != Detail.MATCHES;
    this.sendsBorders = sendsText || report.hasContext();
    this.numbersWithinBlocks = report.lineNumbers() && !needs.lineScope();
  }

  /**
   * Starts a line, and finishes a plain one. If it is {@code marked}, open {@link #matches} first.
   */
  void begin(
      Text text,
      RecordWriter out,
      boolean selected,
      boolean marked,
      long start,
      long end,
      long line)
      throws IOException {
    if (sendsText && !mayBeSent(text, start, end)) {
      return;
    }
    open = marked || !sendsText || end - start > MAX_TEXT_BYTES;
    if (sendsBorders) {
      int type = RegexRecords.LINE | (open ? RegexRecords.OPEN : 0);
      type |= selected ? 0 : RegexRecords.CONTEXT;
      type |= end == text.limit() ? RegexRecords.UNTERMINATED : 0;
      beginAt(out, type, start, line);
      if (open) {
        out.number(end - start);
      } else {
        text.copy(start, end, out);
        state.wireOffset = end + 1;
      }
      out.end();
    }
    this.selected = selected;
    this.marked = marked;
    lineStart = start;
    lineEnd = end;
    textEnd = state.wireOffset;
    numberedOffset = start;
    number = line;
  }

  /** Writes the rest of the line. Returns false if the output filled up first. */
  boolean finish(Text text, Matcher matcher, RecordWriter out) throws IOException {
    while (open && !out.isFull()) {
      if (state.wireOffset < textEnd) {
        writeText(text, out.begin(RegexRecords.TEXT));
      } else if (matchIsDue) {
        writeMatch(text, out);
      } else if (marked) {
        marked = matches.next(matcher);
        matchIsDue = marked;
        state.matches += marked && selected ? 1 : 0;
        textEnd = marked && sendsText ? matches.start() : textEnd;
      } else if (sendsText && textEnd < lineEnd) {
        textEnd = lineEnd;
      } else {
        close(out);
      }
    }
    return !open;
  }

  /** The start of the line that is not finished, or {@link Long#MAX_VALUE}. */
  long retainedFrom() {
    return open ? lineStart : Long.MAX_VALUE;
  }

  private void writeMatch(Text text, RecordWriter out) throws IOException {
    matchIsDue = false;
    long start = matches.start();
    long end = sendsText ? Math.min(matches.end(), lineEnd) : matches.end();
    if (start == end || (!sendsText && !mayBeSent(text, start, end))) {
      return;
    }
    if (numbersWithinBlocks) {
      number += text.countLines(numberedOffset, start);
      numberedOffset = start;
    }
    beginAt(out, RegexRecords.MATCH, start, number);
    textEnd = end;
    writeText(text, out.number(end - start));
  }

  private void writeText(Text text, RecordWriter out) throws IOException {
    long to = Math.min(textEnd, state.wireOffset + MAX_TEXT_BYTES);
    text.copy(state.wireOffset, to, out);
    out.end();
    state.wireOffset = to;
  }

  private void close(RecordWriter out) {
    open = false;
    if (sendsBorders) {
      out.begin(RegexRecords.CLOSE).end();
      state.wireOffset = lineEnd + 1;
    }
  }

  private void beginAt(RecordWriter out, int type, long offset, long line) {
    out.begin(type).number(offset - state.wireOffset);
    state.wireOffset = offset;
    if (report.lineNumbers()) {
      out.number(line - state.wireLine);
      state.wireLine = line;
    }
  }

  private boolean mayBeSent(Text text, long from, long to) throws IOException {
    boolean may = report.binary() == Binary.TEXT || text.isWellFormed(from, to);
    state.withheld |= !may;
    return may;
  }
}
