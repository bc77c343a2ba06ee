package io.registor.engine.cycle;

import io.registor.engine.text.Text;
import java.io.IOException;

/**
 * The candidate finder. Each cycle it compares one bus word with the start point, and counts bytes
 * and lines. A word's candidates wait in its output register, and it stalls until they are gone.
 */
final class Finder {
  private final Design design;
  private final StartPoint startPoint;
  private final Text text;
  private final Meter meter;

  // The output register, and the next of its candidates to leave.
  private final long[] candidateOffsets;
  private final long[] candidateLines;
  private int candidateCount;
  private int nextCandidate;

  private long offset;
  private long line;
  private long limit;
  private boolean afterCaret;

  /** The reorder buffer has handed over the blocks up to here. */
  private long deliveredTo;

  private int pauseLeft;
  long handOverCycles;
  long busyCycles;
  long stalledCycles;

  Finder(Design design, StartPoint startPoint, Text text, Meter meter) {
    this.design = design;
    this.startPoint = startPoint;
    this.text = text;
    this.meter = meter;
    this.candidateOffsets = new long[design.busBytes()];
    this.candidateLines = new long[design.busBytes()];
  }

  /** Starts on text that comes from the reorder buffer. */
  void open(long from, long firstLine, long to) throws IOException {
    limit = to;
    deliveredTo = Math.ceilDiv(from, design.blockBytes()) * design.blockBytes();
    pauseLeft = 0;
    replay(from, firstLine);
  }

  /** Goes to another place. Text that it has seen comes from the data buffers. */
  void replay(long from, long firstLine) throws IOException {
    offset = Math.min(from, limit);
    line = firstLine;
    candidateCount = 0;
    nextCandidate = 0;
    afterCaret = offset == 0 || offset == limit || startPoint.previous[text.byteAt(offset - 1)];
  }

  boolean hasCandidate() {
    return nextCandidate < candidateCount;
  }

  /** The offset of the next candidate or, without one, of the next word. */
  long offset() {
    return hasCandidate() ? candidateOffsets[nextCandidate] : offset;
  }

  /** The number of the line at {@link #offset}. */
  long line() {
    return hasCandidate() ? candidateLines[nextCandidate] : line;
  }

  void takeCandidate() {
    nextCandidate++;
  }

  /** One cycle. The data buffers hold the text up to {@code bufferedTo}. */
  void tick(long now, long bufferedTo) throws IOException {
    if (pauseLeft > 0) {
      pauseLeft--;
      handOverCycles++;
    } else if (hasCandidate() || (offset >= bufferedTo && offset < limit)) {
      stalledCycles++;
    } else if (offset < limit) {
      busyCycles++;
      readWord(now);
    }
  }

  /**
   * With all later stages idle, runs up to the next candidate or to {@code to}. Returns the cycle.
   */
  long skip(long from, long to) throws IOException {
    long now = from;
    while (!hasCandidate() && offset < Math.min(to, limit)) {
      now += pauseLeft + 1;
      handOverCycles += pauseLeft;
      busyCycles++;
      pauseLeft = 0;
      readWord(now);
    }
    return now;
  }

  private void readWord(long now) throws IOException {
    long end = Math.min(limit, offset - offset % design.busBytes() + design.busBytes());
    candidateCount = 0;
    nextCandidate = 0;
    int stored = (int) (Math.min(end, text.limit()) - offset);
    if (stored > 0) {
      int from = text.view(offset, stored);
      byte[] bytes = text.bytes();
      for (int index = from; index < from + stored; index++) {
        compare(bytes[index] & 0xff);
      }
    }
    if (offset < end) {
      compare(text.terminator());
    }
    if (offset > deliveredTo && stored > 0) {
      deliveredTo = Math.ceilDiv(offset, design.blockBytes()) * design.blockBytes();
      pauseLeft = design.blockCycles();
      meter.endStretch(now);
    }
    meter.count(stored);
  }

  private void compare(int value) {
    if (afterCaret && startPoint.first[value]) {
      candidateOffsets[candidateCount] = offset;
      candidateLines[candidateCount++] = line;
    }
    afterCaret = startPoint.previous[value];
    line += value == text.terminator() ? 1 : 0;
    offset++;
  }
}
