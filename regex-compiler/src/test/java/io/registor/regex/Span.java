package io.registor.regex;

/** A match, as half-open offsets. */
record Span(int start, int end) {
  @Override
  public String toString() {
    return start + "-" + end;
  }
}
