package io.registor.host.agreement;

import io.registor.host.agreement.NaiveMatches.Span;
import io.registor.protocol.regex.RegexSummary;
import io.registor.protocol.regex.Report;
import io.registor.protocol.regex.Report.Binary;
import io.registor.protocol.regex.Report.Detail;
import io.registor.protocol.regex.Scope;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What a search must report, worked out on the whole text at once. */
final class NaiveGrep {
  private final Case search;
  private final Report report;
  private final int firstNul;
  private final byte[] bytes;
  private final Transcript transcript = new Transcript();

  /** Where each line starts, and where one more would. */
  private final List<Integer> starts = new ArrayList<>(List.of(0));

  /**
   * For each line, the last line of the block that it is in, or -1; and the matches that start
   * there.
   */
  private final List<Integer> blockEnds = new ArrayList<>();

  private final List<List<Span>> spans = new ArrayList<>();
  private long matches;
  private boolean withheld;

  private NaiveGrep(Case search) {
    this.search = search;
    this.report = search.report();
    this.firstNul = report.binary() == Binary.TEXT ? -1 : search.text().indexOf(0);
    this.bytes = search.bytes();
    for (int at = 0; at < bytes.length; at++) {
      bytes[at] = firstNul >= 0 && bytes[at] == 0 ? (byte) '\n' : bytes[at];
      if (bytes[at] == '\n' || at == bytes.length - 1) {
        starts.add(bytes[at] == '\n' ? at + 1 : at + 2);
        blockEnds.add(-1);
        spans.add(new ArrayList<>());
      }
    }
  }

  static String transcript(Case search) {
    NaiveGrep grep = new NaiveGrep(search);
    grep.findBlocks();
    grep.report();
    return grep.transcript.toString();
  }

  private void findBlocks() {
    if (search.options().multiline()) {
      find(0, bytes.length);
    } else {
      for (int line = 0; line < blockEnds.size(); line++) {
        find(starts.get(line), end(line));
      }
    }
  }

  private void find(int from, int to) {
    for (Span span : stretch(from, to).find(search.pattern(), search.options())) {
      int first = lineOf(span.attempt());
      if (first == blockEnds.size()) {
        return;
      }
      int last = Math.min(blockEnds.size() - 1, lineOf(Math.max(span.start(), span.end() - 1)));
      int blockStart = blockEnds.get(first) < 0 ? first : blockEnds.indexOf(blockEnds.get(first));
      for (int line = blockStart; line <= last; line++) {
        blockEnds.set(line, last);
      }
      if (span.end() > span.start()) {
        spans.get(blockStart).add(span);
      }
    }
  }

  private void report() {
    long selected = 0;
    int unsent = 0;
    int afterLeft = 0;
    for (int line = 0; line < blockEnds.size(); line++) {
      boolean binary =
          firstNul >= 0 && (firstNul < Report.BINARY_PROBE_BYTES || end(line) >= firstNul);
      if (selected < report.maxCount() && binary && report.binary() == Binary.SKIP) {
        selected = 0;
        matches = 0;
        break;
      }
      if (selected == report.maxCount() || blockEnds.get(line) >= 0 == report.invert()) {
        if (afterLeft-- > 0 && !binary) {
          send(line, line, false);
          unsent = line + 1;
        }
        continue;
      }
      int last = Math.max(line, blockEnds.get(line));
      selected++;
      if (report.countsOnly()) {
        matches += report.detail() == Detail.MATCH_COUNT ? spans.get(line).size() : 0;
      } else if (binary) {
        withheld = true;
        break;
      } else {
        for (int before = Math.max(unsent, line - Math.max(0, report.before()));
            before < line;
            before++) {
          send(before, before, false);
        }
        send(line, last, true);
        unsent = last + 1;
        afterLeft = report.after();
      }
      line = last;
    }
    transcript.summary(new RegexSummary(selected, matches, withheld, firstNul));
  }

  private void send(int first, int last, boolean selected) {
    boolean sendsText = report.detail() != Detail.MATCHES;
    int at = starts.get(first);
    if (sendsText && report.binary() != Binary.TEXT && !stretch(at, end(last)).isWellFormed()) {
      withheld = true;
      return;
    }
    if (sendsText || report.hasContext()) {
      transcript.beginLine(selected, number(at), at, end(last) - at);
    }
    boolean marked = report.detail() != Detail.LINES && selected != report.invert();
    for (Span span :
        marked && (selected || !isStreamScope()) ? spans.get(first) : List.<Span>of()) {
      matches += selected ? 1 : 0;
      int end = sendsText ? Math.min(span.end(), end(last)) : span.end();
      transcript.text(bytes, at, sendsText ? span.start() - at : 0);
      if (end > span.start()) {
        transcript.beginMatch(number(span.start()), span.start(), end - span.start());
        transcript.text(bytes, span.start(), end - span.start());
        transcript.endMatch();
      }
      at = end;
    }
    transcript.text(bytes, at, sendsText ? end(last) - at : 0);
    if (sendsText || report.hasContext()) {
      transcript.endLine(end(last) < bytes.length);
    }
  }

  /** Context is not marked where a match could reach beyond it. */
  private boolean isStreamScope() {
    return search.compile().scope() == Scope.STREAM;
  }

  private NaiveMatches stretch(int from, int to) {
    return new NaiveMatches(bytes, from, to, search.options().utf8());
  }

  private int end(int line) {
    return starts.get(line + 1) - 1;
  }

  private int lineOf(int offset) {
    int index = Collections.binarySearch(starts, offset);
    return index >= 0 ? index : ~index - 1;
  }

  private long number(int offset) {
    return report.lineNumbers() ? lineOf(offset) + 1 : 0;
  }
}
