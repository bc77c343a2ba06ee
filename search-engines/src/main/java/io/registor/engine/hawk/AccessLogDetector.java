package io.registor.engine.hawk;

/** Access logs, common and combined, in which each field has a delimiter of its own. */
final class AccessLogDetector extends DelimiterDetector {
  /** After ip, ident, user, time, method, url, protocol, status, bytes, referer and agent. */
  private static final String[] DELIMITERS = {
    " ", " ", " [", "] \"", " ", " ", "\" ", " ", " \"", "\" \"", "\""
  };

  private static final int TIME = 3;
  private static final int PROTOCOL = 6;
  private static final int BYTES = 8;
  private static final String HTTP = "HTTP/";

  private int column;
  private int fieldStart;

  /** The bytes of the field's delimiter that have gone by. */
  private int matched;

  AccessLogDetector(FieldAlignment fields, int terminator) {
    super(fields, terminator);
  }

  @Override
  void beginRecord(int start) {
    column = 0;
    openField(start);
  }

  @Override
  void content(byte value, int offset) {
    if (column == PROTOCOL
        && offset - fieldStart < HTTP.length()
        && value != HTTP.charAt(offset - fieldStart)) {
      fields.noteIrregular();
    }
    if (column < DELIMITERS.length && value == DELIMITERS[column].charAt(matched)) {
      takeDelimiter(offset);
    } else if (column == DELIMITERS.length
        || matched > 0
        || value == '"'
        || (value == '[' && column < TIME)
        || value == '\\'
        || (value == ' ' && column != TIME && column <= BYTES)) {
      fields.noteIrregular();
    }
  }

  @Override
  void closeLastField(int end) {
    if (column != DELIMITERS.length && (column != BYTES || matched > 0 || end == fieldStart)) {
      fields.noteIrregular();
    }
    fields.closeField(end);
  }

  private void takeDelimiter(int offset) {
    if (matched == 0) {
      fields.closeField(offset);
      if (offset == fieldStart && column <= BYTES) {
        fields.noteIrregular();
      }
    }
    if (++matched == DELIMITERS[column].length() && ++column < DELIMITERS.length) {
      openField(offset + 1);
    }
  }

  private void openField(int start) {
    fieldStart = start;
    matched = 0;
    fields.openField(start);
  }
}
