package io.registor.tools.grep;

import io.registor.protocol.regex.RegexListener;
import io.registor.protocol.regex.RegexSummary;

/** Keeps each input's totals, and ignores its text. */
public class SummaryListener implements RegexListener {
  private static final RegexSummary NOTHING = new RegexSummary(0, 0, false, -1);

  private RegexSummary totals = NOTHING;

  /** The totals of the input that has just ended; all zero if it failed. */
  public final RegexSummary takeTotals() {
    RegexSummary taken = totals;
    totals = NOTHING;
    return taken;
  }

  @Override
  public final void summary(RegexSummary summary) {
    totals = summary;
  }

  @Override
  public void beginLine(boolean selected, long lineNumber, long offset, long length) {}

  @Override
  public void beginMatch(long lineNumber, long offset, long length) {}

  @Override
  public void text(byte[] bytes, int from, int length) {}

  @Override
  public void endMatch() {}

  @Override
  public void endLine(boolean terminated) {}
}
