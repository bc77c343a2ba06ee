package io.registor.engine.hawk;

/**
 * Tells the field alignment unit where fields and records end, seeing each byte once. It need not
 * understand every record: one that it calls irregular is left to the software.
 */
abstract class DelimiterDetector {
  final FieldAlignment fields;
  private final int terminator;
  private boolean afterReturn;

  DelimiterDetector(FieldAlignment fields, int terminator) {
    this.fields = fields;
    this.terminator = terminator;
  }

  abstract void beginRecord(int start);

  /** Any byte but those of a line's end. */
  abstract void content(byte value, int offset);

  /** Whether a line's end is part of a field. */
  boolean isInsideQuotes() {
    return false;
  }

  abstract void closeLastField(int end);

  final void take(byte value, int offset) {
    boolean crlf = afterReturn && value == '\n';
    if (afterReturn && !crlf) {
      fields.noteIrregular();
      content((byte) '\r', offset - 1);
    }
    afterReturn = value == '\r' && terminator != '\r';
    if (value == terminator) {
      if (!isInsideQuotes()) {
        endRecord(crlf ? offset - 1 : offset, offset + 1);
      }
    } else if (!afterReturn) {
      content(value, offset);
      if (value < 0) {
        fields.noteNonAscii();
      }
    }
  }

  /** The last record of a file needs no line end. */
  final void finish(int end) {
    if (fields.isInsideRecord(end)) {
      if (afterReturn || isInsideQuotes()) {
        fields.noteIrregular();
      }
      endRecord(end, end);
    }
  }

  private void endRecord(int end, int next) {
    closeLastField(end);
    fields.endRecord(next);
    beginRecord(next);
  }
}
