package io.registor.engine.hawk;

import io.registor.protocol.rows.Layout;
import java.math.BigInteger;

/** The paper's detector, with RFC 4180's quotes and delimiters of several bytes added. */
final class SeparatorDetector extends DelimiterDetector {
  static final int MAX_DELIMITER_BYTES = Long.BYTES;

  private static final int NO_QUOTE = -1;

  private final long delimiter;
  private final int delimiterBytes;
  private final boolean padded;
  private final boolean quoted;

  /** The last few bytes, the latest lowest. */
  private long recent;

  private int fieldStart;
  private boolean expectsPadding;
  private boolean insideQuotes;
  private int closingQuote;

  SeparatorDetector(FieldAlignment fields, Layout layout) {
    super(fields, layout.terminator());
    this.delimiter = new BigInteger(1, layout.delimiter()).longValue();
    this.delimiterBytes = layout.delimiter().length;
    this.padded = layout.padded();
    this.quoted = layout.quoted();
  }

  @Override
  void beginRecord(int start) {
    openField(start, false);
  }

  @Override
  boolean isInsideQuotes() {
    return insideQuotes;
  }

  @Override
  void content(byte value, int offset) {
    recent = recent << Byte.SIZE | (value & 0xff);
    if (insideQuotes) {
      insideQuotes = value != '"';
      closingQuote = offset;
    } else if (value == '"' && offset == fieldStart && quoted) {
      insideQuotes = true;
      fields.moveStart(offset + 1);
    } else if (value == '"' && closingQuote != NO_QUOTE && offset == closingQuote + 1) {
      insideQuotes = true;
      fields.noteEscape();
    } else if (endsDelimiter(offset)) {
      closeLastField(offset + 1 - delimiterBytes);
      openField(offset + 1, padded);
    } else if (value == ' ' && expectsPadding && offset == fieldStart) {
      expectsPadding = false;
      fields.moveStart(++fieldStart);
    }
  }

  @Override
  void closeLastField(int end) {
    if (closingQuote != NO_QUOTE && closingQuote + 1 != end) {
      fields.noteIrregular();
    }
    fields.closeField(closingQuote == NO_QUOTE ? end : closingQuote);
  }

  private boolean endsDelimiter(int offset) {
    return (recent & (-1L >>> (Byte.SIZE * (Long.BYTES - delimiterBytes)))) == delimiter
        && offset + 1 - delimiterBytes >= Math.max(fieldStart, closingQuote + 1);
  }

  private void openField(int start, boolean mayBePadded) {
    fieldStart = start;
    expectsPadding = mayBePadded;
    insideQuotes = false;
    closingQuote = NO_QUOTE;
    fields.openField(start);
  }
}
