package io.registor.engine.hawk;

/** Fields between runs of spaces and tabs, as awk has them. */
final class BlankDetector extends DelimiterDetector {
  private boolean insideField;

  BlankDetector(FieldAlignment fields, int terminator) {
    super(fields, terminator);
  }

  @Override
  void beginRecord(int start) {
    insideField = false;
  }

  @Override
  void content(byte value, int offset) {
    boolean blank = value == ' ' || value == '\t';
    if (blank) {
      fields.closeField(offset);
    } else if (!insideField) {
      fields.openField(offset);
    }
    insideField = !blank;
  }

  @Override
  void closeLastField(int end) {
    fields.closeField(end);
  }
}
