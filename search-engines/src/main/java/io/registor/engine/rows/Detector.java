package io.registor.engine.rows;

import io.registor.engine.Slice;
import io.registor.engine.kernel.ByteScans;
import io.registor.engine.kernel.Kernels;
import io.registor.engine.kernel.Words;
import io.registor.engine.unpack.Packing;
import io.registor.protocol.rows.Column;
import io.registor.protocol.rows.FieldPattern;
import io.registor.protocol.rows.Format;
import io.registor.protocol.rows.Framing;
import io.registor.protocol.rows.Layout;
import io.registor.protocol.rows.RowInput;
import io.registor.protocol.rows.RowLimits;
import io.registor.protocol.rows.RowOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Works out a stream's layout from its first lines. For a file these are a fixed sample, so the
 * answer does not depend on slices. For live input they are the fewest that decide it.
 */
final class Detector {
  /** Whether more bytes will come. */
  enum More {
    NONE,
    SOON,
    /** Perhaps only after a long time. */
    LATE
  }

  private static final int SAMPLE_BYTES = 64 * 1024;
  private static final int SAMPLE_LINES = 64;

  /** A live stream's header is awaited for so many lines. */
  private static final int LIVE_LINES = 8;

  private final RowInput input;
  private final byte[] bytes;
  private final int from;
  private final int to;
  private final int terminator;
  private final boolean whole;

  /** Takes whole lines, which are all that there are if {@code whole}. */
  private Detector(RowInput input, byte[] bytes, int from, int to, int terminator, boolean whole) {
    this.input = input;
    this.bytes = bytes;
    this.from = from;
    this.to = to;
    this.terminator = terminator;
    this.whole = whole;
  }

  /** Whether the bytes from {@code before} on may have made detection possible. */
  static boolean isWorthTrying(byte[] bytes, int before, int length, More more) {
    return more == More.NONE
        || (length >= SAMPLE_BYTES && Integer.highestOneBit(length) > before)
        || (more == More.LATE && ByteScans.indexOf(bytes, before, length, '\n') < length);
  }

  /**
   * The layout, or null if it takes more bytes. The array must be padded as a slice's is.
   *
   * @throws IOException if the stream is nothing that can be read as rows
   */
  static @Nullable Layout detect(RowInput input, byte[] bytes, int length, More more)
      throws IOException {
    refuseOtherEncodings(bytes, length);
    Framing framing = input.framing();
    int from = length >= 3 && (Words.load(bytes, 0) & 0xffffff) == 0xbfbbef ? 3 : 0;
    for (int size = SAMPLE_BYTES; ; size *= 2) {
      int seen = Math.min(size, length);
      if (seen < size && more == More.SOON) {
        return null;
      }
      boolean whole = seen < size && more == More.NONE;
      boolean oldMac =
          ByteScans.indexOf(bytes, from, seen, '\n') == seen
              && ByteScans.indexOf(bytes, from, seen, '\r') < seen - 1;
      int terminator =
          oldMac && (framing == null || framing.layout().format() != Format.LINES) ? '\r' : '\n';
      int to = ByteScans.lastIndexOf(bytes, from, seen, terminator) + 1;
      byte[] lines = bytes;
      if (whole && to < seen) {
        lines = Arrays.copyOf(bytes, seen + 1 + Slice.PADDING_BYTES);
        lines[seen] = (byte) terminator;
        to = seen + 1;
      }
      boolean last = size > RowLimits.MAX_RECORD_BYTES;
      Detector detector = new Detector(input, lines, from, to, terminator, whole);
      Layout layout =
          framing != null
              ? detector.framed(framing, whole || last)
              : detector.layout(whole || last, seen < size);
      if (layout != null && (seen < size || !layout.isEmpty())) {
        return layout.startingAt(Math.min(length, layout.dataOffset()), layout.dataLine());
      } else if (last) {
        throw new IOException("line 1: " + RowReader.TOO_LONG + ", or a quote never closes");
      } else if (seen < size) {
        return null;
      }
    }
  }

  /** Whether the data of a table, whose first bytes these are, starts with a row of units. */
  static boolean hasUnits(Layout layout, byte[] bytes, int length) {
    int end = layout.dataOffset();
    for (int line = 0; line < LIVE_LINES && end < length; line++) {
      end = ByteScans.indexOf(bytes, end, length, layout.terminator()) + 1;
    }
    return layout.format().isDelimited()
        && !layout.names().isEmpty()
        && Headers.startsWithUnits(
            new Sample(layout, bytes, layout.dataOffset(), Math.min(end, length)));
  }

  private static void refuseOtherEncodings(byte[] bytes, int length) throws IOException {
    int head = length < 4 ? -1 : (int) Words.load(bytes, 0);
    int mark = length < 2 ? 0 : (int) Words.load(bytes, 0) & 0xffff;
    boolean alternates = ((head & 0xff00ff00) == 0 || (head & 0x00ff00ff) == 0) && head != 0;
    if (head == 0x0000feff || head == 0xfffe0000) {
      throw new IOException("the text is UTF-32; convert it with: iconv -f UTF-32 -t UTF-8");
    } else if (mark == 0xfeff || mark == 0xfffe || alternates) {
      throw new IOException("the text is UTF-16; convert it with: iconv -f UTF-16 -t UTF-8");
    } else if (head == 0x04034b50 || head == 0x31524150) {
      throw new IOException(
          "this is "
              + (head == 0x04034b50 ? "a zip archive or a workbook" : "Parquet")
              + ", not text; export it as CSV");
    }
    Packing packing = Packing.of(Arrays.copyOf(bytes, Math.min(length, Packing.MAGIC_BYTES)));
    if (packing != null && packing != Packing.NONE) {
      throw new IOException(
          "this is packed with " + (packing == Packing.GZIP ? "gzip" : "zstd") + ", not text");
    }
  }

  /**
   * The layout, or null if these lines do not decide it.
   *
   * @param forced no more lines can be had
   * @param live more lines should not be waited for without need
   */
  private @Nullable Layout layout(boolean forced, boolean live) throws IOException {
    FieldPattern pattern = input.options().pattern();
    if (pattern != null) {
      Layout bare = Layout.bare(Format.PATTERN, new byte[0], false, false, terminator);
      return named(bare, pattern.names(), pattern.names().size()).startingAt(from, 0);
    }
    int end = sampleEnd();
    Sample sample = new Formats(input, bytes, from, end, terminator).choose();
    if (sample.entries.isEmpty() && end < to) {
      end = to;
      sample = new Formats(input, bytes, from, end, terminator).choose();
    }
    Format format = sample.layout.format();
    if (sample.entries.isEmpty() && !forced) {
      return null;
    } else if (format == Format.CLF) {
      return named(sample.layout, AccessLogParser.NAMES, AccessLogParser.NAMES.size())
          .startingAt(from, 0);
    } else if (format.isKeyed()) {
      return keyed(sample.layout, end, sample.entries.isEmpty() ? 0 : 1);
    }
    int header = header(sample);
    if (!forced && !isDecided(sample, header, live)) {
      return null;
    } else if (header == Headers.NONE) {
      return named(
              sample.layout, List.of(), Math.max(sample.width, sample.entries.isEmpty() ? 0 : 1))
          .startingAt(from, 0);
    }
    boolean mayBeTitle = input.options().header() == RowOptions.Header.AUTO && !usesNames();
    int titles = mayBeTitle ? Headers.titleRows(sample, header) : 0;
    Sample.Entry row = sample.entries.get(titles > 0 ? titles - 1 : header);
    List<String> names = new ArrayList<>();
    for (String cell : titles > 0 ? List.<String>of() : row.cells()) {
      names.add(cell.strip());
    }
    int lines = Kernels.current().count(bytes, from, row.end(), terminator);
    return named(sample.layout, names, titles > 0 ? sample.width : names.size())
        .startingAt(row.end(), lines);
  }

  /** The layout that the program gives, or null if these lines end before the data starts. */
  private @Nullable Layout framed(Framing framing, boolean forced) {
    Layout given = framing.layout();
    Layout bare =
        Layout.bare(given.format(), given.delimiter(), given.padded(), given.quoted(), terminator)
            .bareIn(given.dialect());
    int start = from;
    int skipped = 0;
    for (; skipped < framing.skippedLines() && start < to; skipped++) {
      start = ByteScans.indexOf(bytes, start, to, terminator) + 1;
    }
    List<String> names = List.of();
    boolean complete = skipped == framing.skippedLines();
    if (input.options().header() == RowOptions.Header.PRESENT) {
      List<Sample.Entry> rows = new Sample(bare, bytes, start, to).entries;
      complete = !rows.isEmpty();
      names = complete ? rows.getFirst().cells() : names;
      start = complete ? rows.getFirst().end() : start;
    }
    return complete || forced
        ? named(bare, names, Math.max(1, names.size()))
            .startingAt(start, Kernels.current().count(bytes, from, start, terminator))
        : null;
  }

  private int sampleEnd() {
    int at = from;
    for (int lines = 0; at < to && lines < SAMPLE_LINES; ) {
      int end = ByteScans.indexOf(bytes, at, to, terminator);
      lines += end - at > 1 || bytes[at] > ' ' ? 1 : 0;
      at = end + 1;
    }
    return at;
  }

  private int header(Sample sample) {
    RowOptions.Header given = input.options().header();
    int row =
        given == RowOptions.Header.ABSENT ? Headers.NONE : Headers.byNames(sample, input.columns());
    if (row == Headers.NONE && given != RowOptions.Header.ABSENT) {
      row = given == RowOptions.Header.PRESENT ? Headers.given(sample) : Headers.byShape(sample);
    }
    // A program that names fields expects a header, and its user wants to see the names there are.
    if (row == Headers.NONE
        && given == RowOptions.Header.AUTO
        && usesNames()
        && sample.layout.format().isDelimited()
        && !sample.entries.isEmpty()
        && !Headers.startsWithData(sample)) {
      row = 0;
    }
    return row != Headers.NONE && sample.entries.get(row).cells().isEmpty() ? Headers.NONE : row;
  }

  private boolean isDecided(Sample sample, int header, boolean live) {
    int rows = sample.entries.size();
    if (!live) {
      return rows > 1;
    } else if (input.options().header() != RowOptions.Header.AUTO || rows >= LIVE_LINES) {
      return true;
    } else if (usesNames()) {
      return Headers.byNames(sample, input.columns()) != Headers.NONE
          || (header != Headers.NONE && rows > header + 1);
    }
    // One word alone may be a title, and one row of words a header.
    return header != Headers.NONE
        || Headers.startsWithData(sample)
        || rows > (sample.regular == rows ? 1 : 2);
  }

  private boolean usesNames() {
    for (Column column : input.columns()) {
      if (column.isNamed()) {
        return true;
      }
    }
    return false;
  }

  private Layout named(Layout bare, List<String> names, int width) {
    return bare.withFields(List.copyOf(names), width, bind(names, Integer.MAX_VALUE), true);
  }

  private Layout keyed(Layout bare, int sampleEnd, int leastWidth) {
    Paths paths = new Paths(bare);
    paths.addLines(bytes, from, sampleEnd);
    boolean lacks = false;
    for (Layout.Binding binding : bind(paths.names(), paths.width())) {
      lacks |= binding.column() < 0;
    }
    if (lacks) {
      paths.addLines(bytes, sampleEnd, to);
    }
    List<String> names = paths.names();
    boolean exhaustive = whole && paths.isComplete() && (lacks || sampleEnd == to);
    return bare.withFields(
            List.copyOf(names),
            Math.max(leastWidth, paths.width()),
            bind(names, paths.width()),
            exhaustive)
        .startingAt(from, 0);
  }

  /** A name spelt exactly wins over one in another letter case, and the first over later ones. */
  private List<Layout.Binding> bind(List<String> names, int positions) {
    Map<String, Integer> exact = new HashMap<>();
    Map<String, Integer> folded = new HashMap<>();
    for (int index = 0; index < names.size(); index++) {
      exact.putIfAbsent(names.get(index), index);
      folded.putIfAbsent(Headers.fold(names.get(index)), index);
    }
    List<Layout.Binding> bindings = new ArrayList<>();
    for (Column column : input.columns()) {
      int index =
          column.isNamed()
              ? exact.getOrDefault(
                  column.name(), folded.getOrDefault(Headers.fold(column.name()), -1))
              : column.position() <= positions ? column.position() - 1 : -1;
      bindings.add(
          new Layout.Binding(
              index, index >= 0 && index < names.size() ? names.get(index) : column.toString()));
    }
    return List.copyOf(bindings);
  }
}
