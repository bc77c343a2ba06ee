package io.registor.tools.grep;

import io.registor.protocol.regex.Report.Detail;
import io.registor.tools.inputs.Source;
import io.registor.tools.process.Console;

/** Prints whole lines, with GNU grep's exact escape sequences if they are coloured. */
final class LinePrinter extends TextPrinter {
  private char separator;
  private Color lineColor = Color.NONE;
  private boolean colorsMatches;
  private long lineNumber;
  private long position;
  private long lineEnd;
  private boolean inLine;
  private boolean inMatch;
  private boolean lineColorStarted;

  LinePrinter(GrepSettings settings, Palette palette, Console console) {
    super(settings, palette, console);
  }

  @Override
  Detail detail() {
    boolean printsMatches = !settings.invert || settings.hasContext();
    return printsMatches && matchColor().isVisible() ? Detail.MARKED_LINES : Detail.LINES;
  }

  @Override
  public void beginLine(boolean selected, long lineNumber, long offset, long length) {
    joinGroup(offset, length);
    this.lineNumber = lineNumber;
    separator = selected ? Margin.SELECTED : Margin.CONTEXT;
    lineColor = selected ? palette.selectedLine() : palette.contextLine();
    colorsMatches = selected != settings.invert;
    position = offset;
    lineEnd = offset + length;
    inLine = true;
    margin.beginLine(separator, lineNumber, offset, length == 0);
  }

  @Override
  public void beginMatch(long lineNumber, long offset, long length) {
    if (colorsMatches) {
      // GNU grep starts the line's colour before every match, and lets the match's end close it.
      startLineColor();
      lineColorStarted = false;
      matchColor().start(out);
      inMatch = true;
    }
  }

  @Override
  void piece(byte[] bytes, int from, int length) {
    position += length;
    if (inMatch || !lineColor.isVisible()) {
      out.write(bytes, from, length);
      return;
    }
    boolean endsWithReturn = position == lineEnd && bytes[from + length - 1] == '\r';
    int colored = endsWithReturn ? length - 1 : length;
    if (colored > 0) {
      startLineColor();
      out.write(bytes, from, colored);
    }
    if (endsWithReturn) {
      endLineColor();
      out.write('\r');
    }
  }

  @Override
  void lineBreak() {
    Color continued = inMatch ? matchColor() : Color.NONE;
    continued.end(out);
    endLineColor();
    margin.endLine(terminator);
    margin.beginLine(separator, ++lineNumber, ++position, position == lineEnd);
    continued.start(out);
  }

  @Override
  public void endMatch() {
    if (inMatch) {
      matchColor().end(out);
      inMatch = false;
    }
  }

  @Override
  public void endLine(boolean terminated) {
    endLineColor();
    margin.endLine(terminator);
    inLine = false;
  }

  @Override
  void abandon(Source source) {
    if (inLine) {
      endMatch();
      endLine(false);
    }
  }

  private void startLineColor() {
    if (!lineColorStarted) {
      lineColor.start(out);
      lineColorStarted = true;
    }
  }

  private void endLineColor() {
    if (lineColorStarted) {
      lineColor.end(out);
      lineColorStarted = false;
    }
  }
}
