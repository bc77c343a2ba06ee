package io.registor.tools.grep;

import io.registor.protocol.regex.Report.Detail;
import io.registor.tools.inputs.Source;
import io.registor.tools.process.Console;

/**
 * Prints each match on a line of its own: {@code -o}. One that spans lines prints as in ripgrep,
 * with each part that is not empty after its own line's number and the offset of the whole.
 */
final class MatchPrinter extends TextPrinter {
  private boolean printsMatches;
  private long lineNumber;
  private long matchOffset;
  private boolean inPart;

  MatchPrinter(GrepSettings settings, Palette palette, Console console) {
    super(settings, palette, console);
    printsMatches = !settings.invert;
  }

  @Override
  Detail detail() {
    return Detail.MATCHES;
  }

  @Override
  public void beginLine(boolean selected, long lineNumber, long offset, long length) {
    joinGroup(offset, length);
    printsMatches = selected != settings.invert;
  }

  @Override
  public void beginMatch(long lineNumber, long offset, long length) {
    this.lineNumber = lineNumber;
    matchOffset = offset;
  }

  @Override
  void piece(byte[] bytes, int from, int length) {
    if (!printsMatches) {
      return;
    }
    if (!inPart) {
      char separator = settings.invert ? Margin.CONTEXT : Margin.SELECTED;
      margin.beginLine(separator, lineNumber, matchOffset, false);
      matchColor().start(out);
      inPart = true;
    }
    out.write(bytes, from, length);
  }

  @Override
  void lineBreak() {
    endMatch();
    lineNumber++;
  }

  @Override
  public void endMatch() {
    if (inPart) {
      matchColor().end(out);
      margin.endLine(terminator);
      inPart = false;
    }
  }

  @Override
  void abandon(Source source) {
    endMatch();
  }
}
