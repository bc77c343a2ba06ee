package io.registor.engine.rows;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.registor.engine.finder.NeedleFinder;
import io.registor.engine.kernel.ByteScans;
import io.registor.engine.kernel.Kernels;
import io.registor.protocol.rows.Format;
import io.registor.protocol.rows.Layout;
import io.registor.protocol.rows.RowDialect;
import io.registor.protocol.rows.RowLimits;
import io.registor.protocol.rows.RowSummary;
import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads whole records into a piece: it splits, sifts, parses and filters. One thread uses it. */
final class RowReader<S, B> {
  static final String TOO_LONG =
      "a record is longer than " + (RowLimits.MAX_RECORD_BYTES >> 20) + " MiB";

  private static final Set<String> TOTALS = Set.of("total", "totals", "grand total", "sum");

  private final RowTask.Worker<S, B> task;
  private final Layout layout;
  private final Quoting quoting;
  private final Records records;
  private final RecordParser parser;
  private final Row row;
  private final @Nullable Condition filter;
  private final @Nullable NeedleFinder finder;
  private final boolean skipsBadRows;
  private final int delimiter;
  private @Nullable Selection selected;
  private int nextFault;
  private boolean returnsEndRecords;

  RowReader(
      RowTask.Worker<S, B> task,
      Layout layout,
      Records records,
      RecordParser parser,
      @Nullable Condition filter,
      @Nullable NeedleFinder finder,
      boolean skipsBadRows) {
    this.task = task;
    this.layout = layout;
    this.quoting = new Quoting(layout);
    this.records = records;
    this.parser = parser;
    this.row = parser.row;
    this.filter = filter;
    this.finder = finder;
    this.skipsBadRows = skipsBadRows;
    this.delimiter = layout.delimiter().length == 0 ? ' ' : layout.delimiter()[0];
    row.records = records;
  }

  @SuppressWarnings("ReferenceEquality") // A stream has one layout object.
  boolean reads(Layout other) {
    return layout == other;
  }

  Quoting quoting() {
    return quoting;
  }

  /** The index after the last whole record. */
  int wholeEnd(byte[] bytes, int from, int to) {
    records.split(layout, quoting, bytes, from, to);
    return records.wholeEnd();
  }

  /**
   * Reads from the start of a record until no whole one is left, the batch is full or one fails.
   *
   * @param selection the records that pass, if a selector has decided that
   */
  void read(
      byte[] bytes,
      long arrayOffset,
      int from,
      int to,
      long linesBefore,
      @Nullable Selection selection,
      Piece<B> piece) {
    task.clear(piece.batch);
    piece.summary.clear();
    piece.layout = layout;
    piece.from = from;
    piece.fault = null;
    piece.full = false;
    row.summary = piece.summary;
    row.linesBefore = linesBefore;
    row.arrayOffset = arrayOffset;
    row.index = 0;
    selected = selection;
    int end = wholeEnd(bytes, from, to);
    nextFault = records.nextFault(from);
    returnsEndRecords =
        layout.dialect() != RowDialect.USUAL && Kernels.current().contains(bytes, from, end, '\r');
    if (finder != null) {
      finder.forget();
      finder.use(Kernels.current());
    }
    parser.attach(bytes, from, end, finder == null);
    try {
      piece.to = readRecords(bytes, from, end, piece.batch);
      piece.full = piece.to < end;
    } catch (IOException failure) {
      piece.to = row.record().from();
      piece.fault = String.valueOf(failure.getMessage());
    }
    piece.lines = records.linesBefore(piece.to);
    piece.rows = row.index;
    piece.totalsLine =
        layout.format().isDelimited() && !layout.names().isEmpty() ? totalsLine(bytes, piece) : -1;
  }

  /** Sheets often end with their totals, which would double a sum. */
  private int totalsLine(byte[] bytes, Piece<B> piece) {
    for (int end = piece.to, start; end > piece.from; end = start) {
      start = records.startOf(end - 1);
      if (!quoting.isBlank(bytes, start, end - 1)) {
        int first = ByteScans.indexOf(bytes, start, Math.min(end - 1, start + 16), delimiter);
        String label =
            new String(bytes, start, first - start, ISO_8859_1)
                .replace("\"", "")
                .replace(":", "")
                .strip();
        return TOTALS.contains(label.toLowerCase(Locale.ROOT))
            ? piece.lines + 1 - Kernels.current().count(bytes, start, piece.to, layout.terminator())
            : 0;
      }
    }
    return -1;
  }

  private int readRecords(byte[] bytes, int from, int end, B batch) throws IOException {
    boolean sifts = finder != null;
    int at = from;
    while (at < end) {
      if (sifts) {
        at = Math.min(nextFault, requireNonNull(finder).find(bytes, at, end, end));
        if (at >= end) {
          return end;
        }
        at = records.startOf(at);
      }
      int terminator = records.endOf(at);
      if (returnsEndRecords
          ? !takeEach(bytes, at, terminator, batch)
          : !take(bytes, at, terminator, batch)) {
        return terminator + 1;
      }
      at = terminator + 1;
    }
    return end;
  }

  /** Takes the records that carriage returns make of one. The batch must hold them all. */
  private boolean takeEach(byte[] bytes, int from, int terminator, B batch) throws IOException {
    int start = from;
    int end = ByteScans.indexOf(bytes, start, terminator, '\r');
    if (end < terminator - 1
        && !(layout.quoted() && ByteScans.indexOf(bytes, from, terminator, '"') < terminator)) {
      for (; end < terminator - 1; end = ByteScans.indexOf(bytes, start, terminator, '\r')) {
        take(bytes, start, end, batch);
        start = end + 1;
      }
    }
    return take(bytes, start, terminator, batch);
  }

  /** Returns whether the batch has room for more. */
  private boolean take(byte[] bytes, int from, int terminator, B batch) throws IOException {
    int to = terminator > from && bytes[terminator - 1] == '\r' ? terminator - 1 : terminator;
    if ((bytes[from] <= ' ' || bytes[from] == delimiter) && quoting.isBlank(bytes, from, to)) {
      return true;
    }
    row.record().set(bytes, from, to);
    if (terminator - from > RowLimits.MAX_RECORD_BYTES) {
      throw new IOException(TOO_LONG);
    }
    try {
      if (nextFault < terminator) {
        nextFault = records.nextFault(terminator);
        throw new MalformedRecordException(
            "text follows a closing quote, or a quote never closes"
                + (layout.format() == Format.TSV ? "; --no-quotes takes quotes as text" : ""));
      }
      parser.parse(bytes, from, to, null);
    } catch (MalformedRecordException malformed) {
      return skip(malformed);
    }
    row.index++;
    return !passes(from) || task.add(row, batch);
  }

  private boolean passes(int from) throws IOException {
    if (selected != null && !selected.undecided().get(from)) {
      return selected.selected().get(from);
    }
    return filter == null || filter.holds(row);
  }

  private boolean skip(MalformedRecordException malformed) throws MalformedRecordException {
    if (!skipsBadRows) {
      throw malformed;
    } else if (row.summary.tally(RowSummary.Remark.SKIPPED)) {
      row.summary.describe(
          RowSummary.Remark.SKIPPED, row.line(), String.valueOf(malformed.getMessage()));
    }
    return true;
  }
}
