package io.registor.protocol.regex;

import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.PayloadReader;

/** Turns one stream's {@link RegexRecords} into calls of a listener, without allocating. */
public final class RegexDecoder {
  private static final int LINE_FLAGS =
      RegexRecords.CONTEXT | RegexRecords.UNTERMINATED | RegexRecords.OPEN;

  private final RegexListener listener;
  private final boolean lineNumbers;
  private long offset;
  private long lineNumber;
  private long lineEnd;
  private boolean terminated;
  private long matchBytesLeft;

  public RegexDecoder(Report report, RegexListener listener) {
    this.listener = listener;
    this.lineNumbers = report.lineNumbers();
  }

  public void accept(int type, PayloadReader payload) throws MalformedResultException {
    if ((type & ~LINE_FLAGS) == RegexRecords.LINE) {
      line(type, payload);
      return;
    }
    switch (type) {
      case RegexRecords.TEXT -> text(payload);
      case RegexRecords.MATCH -> {
        move(payload);
        matchBytesLeft = payload.number();
        listener.beginMatch(lineNumber, offset, matchBytesLeft);
        text(payload);
      }
      case RegexRecords.CLOSE -> close();
      case RegexRecords.SUMMARY ->
          listener.summary(
              new RegexSummary(
                  payload.number(), payload.number(), payload.number() != 0, payload.number() - 1));
      default -> throw new MalformedResultException("unknown record type " + type);
    }
  }

  private void line(int type, PayloadReader payload) throws MalformedResultException {
    move(payload);
    boolean open = (type & RegexRecords.OPEN) != 0;
    long length = open ? payload.number() : payload.remaining();
    lineEnd = offset + length;
    terminated = (type & RegexRecords.UNTERMINATED) == 0;
    listener.beginLine((type & RegexRecords.CONTEXT) == 0, lineNumber, offset, length);
    if (!open) {
      text(payload);
      close();
    }
  }

  private void move(PayloadReader payload) throws MalformedResultException {
    offset += payload.number();
    if (lineNumbers) {
      lineNumber += payload.number();
    }
  }

  private void text(PayloadReader payload) {
    int length = payload.remaining();
    if (length > 0) {
      listener.text(payload.bytes(), payload.position(), length);
    }
    offset += length;
    if (matchBytesLeft > 0) {
      matchBytesLeft -= length;
      if (matchBytesLeft <= 0) {
        listener.endMatch();
      }
    }
  }

  private void close() {
    offset = lineEnd + 1;
    listener.endLine(terminated);
  }
}
