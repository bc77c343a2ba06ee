package io.registor.tools.grep;

import io.registor.protocol.regex.RegexSummary;
import io.registor.protocol.regex.Report.Detail;
import io.registor.tools.grep.GrepSettings.Mode;
import io.registor.tools.inputs.Source;
import io.registor.tools.process.Output;

/** Prints at most one line for each input: {@code -c}, {@code -l}, {@code -L} and {@code -q}. */
final class TotalsPrinter extends Printer {
  private final GrepSettings settings;
  private final Output out;
  private final Margin margin;

  /** As in ripgrep, {@code -c} counts matches where they may span lines. */
  private final boolean countsSpans;

  TotalsPrinter(GrepSettings settings, Palette palette, Output out, boolean matchesSpanLines) {
    this.settings = settings;
    this.out = out;
    this.margin = new Margin(settings, palette, out);
    this.countsSpans = settings.mode == Mode.LINE_COUNT && matchesSpanLines && !settings.invert;
  }

  @Override
  Detail detail() {
    return settings.mode == Mode.MATCH_COUNT || countsSpans
        ? Detail.MATCH_COUNT
        : Detail.LINE_COUNT;
  }

  @Override
  void open(Source source) {
    margin.open(source);
  }

  @Override
  void close(Source source, RegexSummary totals, long searchedBytes) {
    long lines = totals.selectedLines();
    if (settings.mode == Mode.MATCH_COUNT) {
      count(totals.matches());
    } else if (settings.mode == Mode.LINE_COUNT) {
      count(countsSpans ? Math.max(lines, totals.matches()) : lines);
    } else if (settings.mode == (lines > 0 ? Mode.FILES_WITH_MATCHES : Mode.FILES_WITHOUT_MATCH)) {
      margin.name();
      margin.endLine(settings.nulAfterName ? 0 : '\n');
    }
  }

  @Override
  void abandon(Source source) {
    if (source.kind() == Source.Kind.FOLDER) {
      close(source, takeTotals(), 0);
    }
  }

  private void count(long count) {
    margin.namePrefix(Margin.SELECTED);
    out.number(count);
    margin.endLine('\n');
  }
}
