package io.registor.engine.regex;

import io.registor.protocol.regex.Report;

/**
 * What is known of a stream between two commits. It is only numbers: text that is needed again is
 * read again, so the state is as small for a line of gigabytes as for any other.
 */
final class StreamState {

  /**
   * The start of the first line that has not been dealt with, and its number if lines are counted.
   */
  long cursor;

  long cursorLine = 1;

  long selectedLines;
  long matches;

  /** The start of the line after the last one sent. */
  long sentTo;

  /** Lines of trailing context that are still owed. */
  long afterLeft;

  /** No leading context will start before this line. */
  long contextFloor;

  /** The floor is moved up when the cursor passes this. */
  long contextFloorDue;

  long firstNul = -1;
  boolean withheld;

  /** What the next record's gap and step are relative to. */
  long wireOffset;

  long wireLine;

  /** An undecided match is not tried again before the stream is this long. */
  long retryLength;

  /** The commit that is paused, which belongs to this stream whichever worker goes on with it. */
  final Reporter reporter;

  StreamState(Report report, Needs needs) {
    reporter = new Reporter(report, needs, this);
  }

  /** Whether the line that ends here is in the binary part of the stream. */
  boolean isBinary(long lineEnd) {
    return firstNul >= 0 && (firstNul < Report.BINARY_PROBE_BYTES || lineEnd >= firstNul);
  }
}
