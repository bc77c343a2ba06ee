package io.registor.tools.grep;

import io.registor.protocol.regex.RegexSummary;
import io.registor.protocol.regex.Report.Binary;
import io.registor.tools.inputs.Source;
import io.registor.tools.process.Console;
import io.registor.tools.process.OsText;
import io.registor.tools.process.Output;

/**
 * What printing lines and printing matches share: separators between groups, the cutting of text
 * that spans lines, and the notice about a binary file.
 */
abstract class TextPrinter extends Printer {
  private static final long NO_LINE = -1;

  final GrepSettings settings;
  final Palette palette;
  final Output out;
  final Margin margin;
  final byte terminator;

  private final Console console;
  private final boolean separatesGroups;
  private final byte[] groupSeparator;
  private boolean afterFirstGroup;
  private long nextLineOffset = NO_LINE;

  TextPrinter(GrepSettings settings, Palette palette, Console console) {
    this.settings = settings;
    this.palette = palette;
    this.console = console;
    this.out = console.out();
    this.margin = new Margin(settings, palette, out);
    this.terminator = settings.terminator();
    String separator = settings.groupSeparator;
    this.separatesGroups = settings.hasContext() && separator != null;
    this.groupSeparator = OsText.encode(separator == null ? "" : separator);
  }

  /** Text within one line. */
  abstract void piece(byte[] bytes, int from, int length);

  /** A terminator within the text. */
  abstract void lineBreak();

  @Override
  final void open(Source source) {
    margin.open(source);
    nextLineOffset = NO_LINE;
  }

  @Override
  final void close(Source source, RegexSummary totals, long searchedBytes) {
    afterFirstGroup |= totals.selectedLines() > 0;
    if (totals.withheld() && settings.binary == Binary.WITHHOLD) {
      console.complain(source.name() + ": binary file matches");
    }
  }

  /** Starts a new group, unless this line follows the last. */
  final void joinGroup(long offset, long length) {
    if (separatesGroups && afterFirstGroup && offset != nextLineOffset) {
      palette.separator().paint(out, groupSeparator);
      out.write('\n');
    }
    afterFirstGroup = true;
    nextLineOffset = offset + length + 1;
  }

  /** The colour of the matches in the lines that were selected for having, or lacking, one. */
  final Color matchColor() {
    return settings.invert ? palette.contextMatch() : palette.selectedMatch();
  }

  @Override
  public final void text(byte[] bytes, int from, int length) {
    int start = from;
    int end = from + length;
    if (settings.multiline) {
      for (int at = from; at < end; at++) {
        if (bytes[at] == terminator) {
          if (at > start) {
            piece(bytes, start, at - start);
          }
          lineBreak();
          start = at + 1;
        }
      }
    }
    if (end > start) {
      piece(bytes, start, end - start);
    }
  }
}
