package io.registor.engine.regex;

import io.registor.protocol.regex.Report;
import io.registor.protocol.result.MalformedResultException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;

/**
 * What is known of a stream between two commits. It is only numbers: text that is needed again is
 * read again, so the state is as small for a line of gigabytes as for any other.
 */
final class StreamState {
  private static final int EXPORTED_FIELDS = 13;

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

  byte[] export() {
    long[] fields = {
      cursor,
      cursorLine,
      selectedLines,
      matches,
      sentTo,
      afterLeft,
      contextFloor,
      contextFloorDue,
      firstNul,
      withheld ? 1 : 0,
      wireOffset,
      wireLine,
      retryLength
    };
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * fields.length);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().put(fields);
    return bytes.array();
  }

  void restore(byte[] exported) throws MalformedResultException {
    if (exported.length != Long.BYTES * EXPORTED_FIELDS) {
      throw new MalformedResultException("a regex search's state has the wrong size");
    }
    LongBuffer fields = ByteBuffer.wrap(exported).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
    cursor = fields.get();
    cursorLine = fields.get();
    selectedLines = fields.get();
    matches = fields.get();
    sentTo = fields.get();
    afterLeft = fields.get();
    contextFloor = fields.get();
    contextFloorDue = fields.get();
    firstNul = fields.get();
    withheld = fields.get() != 0;
    wireOffset = fields.get();
    wireLine = fields.get();
    retryLength = fields.get();
    if (Math.min(sentTo, contextFloor) < 0 || Math.max(sentTo, contextFloor) > cursor) {
      throw new MalformedResultException("a regex search's state has offsets out of order");
    }
  }
}
