package io.registor.tools.grep;

import io.registor.protocol.regex.RegexSummary;
import io.registor.protocol.regex.Report.Detail;
import io.registor.tools.inputs.Selection;
import io.registor.tools.inputs.Source;
import io.registor.tools.process.OsText;
import io.registor.tools.process.Output;
import io.registor.tools.search.JsonWriter;
import java.io.IOException;
import java.util.BitSet;

/**
 * Prints ripgrep's JSON messages: {@code begin}, {@code match}, {@code context} and {@code end} for
 * each input with results, then one {@code summary}.
 */
final class JsonPrinter extends Printer {
  /** A line is held whole, since its last byte may decide between text and base64. */
  private static final int MAX_LINE_MEBIBYTES = 64;

  private final GrepSettings settings;
  private final Output out;
  private final JsonWriter json;
  private final long startNanos = System.nanoTime();
  private final Tally allInputs = new Tally();

  private byte[] path = new byte[0];
  private Tally input = new Tally();
  private long inputStartNanos;
  private long inputStartPosition;
  private boolean begun;
  private boolean droppedLine;

  private byte[] line = new byte[1024];
  private final BitSet matchStarts = new BitSet();
  private final BitSet matchEnds = new BitSet();
  private int size;
  private boolean fits;
  private boolean selected;
  private long lineNumber;
  private long offset;

  JsonPrinter(GrepSettings settings, Output out) {
    this.settings = settings;
    this.out = out;
    this.json = new JsonWriter(out);
  }

  @Override
  Detail detail() {
    return Detail.MARKED_LINES;
  }

  @Override
  void open(Source source) {
    boolean unnamed = source.name().equals(Selection.DEFAULT_LABEL);
    path =
        OsText.encode(
            source.kind() == Source.Kind.STANDARD_INPUT && unnamed ? "<stdin>" : source.name());
    input = new Tally();
    inputStartNanos = System.nanoTime();
    inputStartPosition = out.position();
    begun = false;
    droppedLine = false;
  }

  @Override
  public void beginLine(boolean selected, long lineNumber, long offset, long length) {
    this.selected = selected;
    this.lineNumber = lineNumber;
    this.offset = offset;
    size = 0;
    matchStarts.clear();
    matchEnds.clear();
    fits = length <= MAX_LINE_MEBIBYTES << 20;
    if (fits && length >= line.length) {
      line = new byte[(int) length + 1];
    }
  }

  @Override
  public void beginMatch(long lineNumber, long offset, long length) {
    matchStarts.set(size);
  }

  @Override
  public void text(byte[] bytes, int from, int length) {
    if (fits) {
      System.arraycopy(bytes, from, line, size, length);
      size += length;
    }
  }

  @Override
  public void endMatch() {
    matchEnds.set(size);
  }

  @Override
  public void endLine(boolean terminated) {
    if (!fits) {
      droppedLine = true;
      return;
    }
    if (!begun) {
      begun = true;
      beginMessage("begin");
      endMessage();
    }
    if (selected) {
      input.matchedLines += settings.multiline ? 1 + innerTerminators() : 1;
      input.matches += matchStarts.cardinality();
    }
    if (terminated) {
      line[size++] = settings.terminator();
    }
    beginMessage(selected ? "match" : "context");
    json.name("lines").data(line, 0, size);
    json.name("line_number").value(lineNumber).name("absolute_offset").value(offset);
    json.name("submatches").beginArray();
    for (int start = matchStarts.nextSetBit(0); start >= 0; ) {
      int end = matchEnds.nextSetBit(start + 1);
      json.beginObject().name("match").data(line, start, end);
      json.name("start").value(start).name("end").value(end).endObject();
      start = matchStarts.nextSetBit(end);
    }
    json.endArray();
    endMessage();
  }

  @Override
  void close(Source source, RegexSummary totals, long searchedBytes) throws IOException {
    input.searchedBytes = searchedBytes;
    endInput(totals.firstNulOffset());
    if (droppedLine) {
      throw new IOException("--json cannot print a line over " + MAX_LINE_MEBIBYTES + " MiB");
    }
  }

  @Override
  void abandon(Source source) {
    if (begun) {
      endInput(-1);
    }
  }

  @Override
  void finish() {
    json.beginObject().name("type").word("summary").name("data").beginObject();
    duration("elapsed_total", System.nanoTime() - startNanos);
    stats(allInputs);
    endMessage();
  }

  private void endInput(long firstNulOffset) {
    input.nanos = System.nanoTime() - inputStartNanos;
    input.searches = 1;
    input.searchesWithMatch = input.matchedLines > 0 ? 1 : 0;
    input.printedBytes = out.position() - inputStartPosition;
    allInputs.add(input);
    if (begun) {
      beginMessage("end");
      json.name("binary_offset").literal(firstNulOffset < 0 ? "null" : "" + firstNulOffset);
      stats(input);
      endMessage();
    }
  }

  private int innerTerminators() {
    int count = 0;
    for (int at = 0; at < size; at++) {
      count += line[at] == settings.terminator() ? 1 : 0;
    }
    return count;
  }

  private void beginMessage(String type) {
    json.beginObject().name("type").word(type).name("data").beginObject();
    json.name("path").data(path, 0, path.length);
  }

  private void endMessage() {
    json.endObject().endObject().endLine();
    if (settings.lineBuffered) {
      out.flush();
    }
  }

  private void stats(Tally tally) {
    json.name("stats").beginObject();
    duration("elapsed", tally.nanos);
    json.name("searches").value(tally.searches);
    json.name("searches_with_match").value(tally.searchesWithMatch);
    json.name("bytes_searched").value(tally.searchedBytes);
    json.name("bytes_printed").value(tally.printedBytes);
    json.name("matched_lines").value(tally.matchedLines);
    json.name("matches").value(tally.matches).endObject();
  }

  private void duration(String name, long totalNanos) {
    long seconds = totalNanos / 1_000_000_000;
    long nanos = totalNanos % 1_000_000_000;
    String sixDigits = Long.toString(1_000_000 + nanos / 1000).substring(1);
    json.name(name).beginObject().name("secs").value(seconds).name("nanos").value(nanos);
    json.name("human").word(seconds + "." + sixDigits + "s").endObject();
  }

  /** The figures of ripgrep's {@code stats} object. */
  private static final class Tally {
    long nanos;
    long searches;
    long searchesWithMatch;
    long searchedBytes;
    long printedBytes;
    long matchedLines;
    long matches;

    void add(Tally other) {
      nanos += other.nanos;
      searches += other.searches;
      searchesWithMatch += other.searchesWithMatch;
      searchedBytes += other.searchedBytes;
      printedBytes += other.printedBytes;
      matchedLines += other.matchedLines;
      matches += other.matches;
    }
  }
}
