package io.registor.host.agreement;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.registor.protocol.regex.RegexListener;
import io.registor.protocol.regex.RegexSummary;

/** Writes results down, in a form that does not show where their text was cut into pieces. */
final class Transcript implements RegexListener {
  private final StringBuilder written = new StringBuilder();

  @Override
  public void beginLine(boolean selected, long lineNumber, long offset, long length) {
    written.append(selected ? "line " : "context ").append(place(lineNumber, offset, length));
  }

  @Override
  public void beginMatch(long lineNumber, long offset, long length) {
    written.append('<').append(place(lineNumber, offset, length));
  }

  private static String place(long lineNumber, long offset, long length) {
    return lineNumber + "@" + offset + "+" + length + ":";
  }

  @Override
  public void text(byte[] bytes, int from, int length) {
    written.append(new String(bytes, from, length, ISO_8859_1));
  }

  @Override
  public void endMatch() {
    written.append('>');
  }

  @Override
  public void endLine(boolean terminated) {
    written.append(terminated ? "$\n" : "\n");
  }

  @Override
  public void summary(RegexSummary summary) {
    written.append(summary.selectedLines()).append(" lines, ").append(summary.matches());
    written.append(summary.withheld() ? " matches, some withheld" : " matches");
  }

  @Override
  public String toString() {
    return written.toString();
  }
}
