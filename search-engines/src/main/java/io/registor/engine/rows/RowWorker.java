package io.registor.engine.rows;

import static java.util.Objects.requireNonNull;

import io.registor.engine.ByteSource;
import io.registor.engine.Engine;
import io.registor.engine.Slice;
import io.registor.engine.finder.NeedleFinder;
import io.registor.engine.finder.NeedleSet;
import io.registor.engine.kernel.ByteScans;
import io.registor.engine.kernel.Kernels;
import io.registor.protocol.result.RecordWriter;
import io.registor.protocol.rows.BodyWriter;
import io.registor.protocol.rows.ByteList;
import io.registor.protocol.rows.Column;
import io.registor.protocol.rows.Layout;
import io.registor.protocol.rows.RowLimits;
import io.registor.protocol.rows.RowOptions;
import io.registor.protocol.rows.RowRecords;
import io.registor.protocol.rows.RowSummary;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steps of a {@link RowEngine}. */
final class RowWorker<S, B> implements Engine.Worker<RowStream<S, B>, Piece<B>> {
  private static final long PATTERN_CACHE_BYTES = 1 << 20;

  private final RowEngine<S, B> engine;
  private final RowTask.Worker<S, B> task;
  private final @Nullable Condition filter;
  private final @Nullable ValueMatcher pattern;
  private final Records records = new Records();
  private @Nullable RowReader<S, B> reader;
  private @Nullable NeedleSet sieve;
  private @Nullable NeedleFinder finder;
  private @Nullable Piece<B> spare;

  RowWorker(RowEngine<S, B> engine, long memoryBytes) {
    this.engine = engine;
    this.task = engine.task.newWorker(memoryBytes);
    this.filter = engine.filter == null ? null : engine.evaluator.condition(engine.filter);
    this.pattern =
        engine.pattern == null ? null : new ValueMatcher(engine.pattern, PATTERN_CACHE_BYTES);
  }

  @Override
  public void scan(Slice slice, Piece<B> piece) throws IOException {
    piece.layout = null;
    Kernels.searching(slice.length());
    if (engine.serial) {
      return;
    }
    byte[] bytes = slice.bytes();
    if (slice.knowledge() instanceof Layout layout) {
      RowReader<S, B> rows = reader(layout);
      rows.read(
          bytes,
          slice.offset(),
          rows.quoting().guessStart(bytes, slice.length()),
          slice.length(),
          0,
          null,
          piece);
    } else if (slice.offset() == 0 && slice.isLast()) {
      // So many small files are read in parallel too.
      Layout layout =
          requireNonNull(Detector.detect(engine.input, bytes, slice.length(), Detector.More.NONE));
      reader(layout).read(bytes, 0, layout.dataOffset(), slice.length(), 0, null, piece);
    }
  }

  @Override
  public Engine.Progress commit(
      RowStream<S, B> stream, Slice slice, Piece<B> scanned, ByteSource source, RecordWriter out)
      throws IOException {
    if (stream.stage == RowStream.Stage.IDLE
        && !begin(stream, slice, scanned, source.isLive(), out)) {
      return Engine.Progress.DONE;
    }
    if (stream.stage == RowStream.Stage.HEAD) {
      Engine.Progress progress = readHead(stream, out);
      if (progress != Engine.Progress.DONE) {
        return progress;
      }
      stream.stage = RowStream.Stage.BODY;
    }
    return stream.bodyIsCarried
        ? readBody(stream, stream.carry.array(), stream.carryOffset, stream.carry.size(), null, out)
        : readBody(stream, slice.bytes(), slice.offset(), slice.length(), scanned, out);
  }

  /** Finds where the slice's whole records start. Returns false if there is nothing to read yet. */
  private boolean begin(
      RowStream<S, B> stream, Slice slice, Piece<B> scanned, boolean live, RecordWriter out)
      throws IOException {
    Layout layout = stream.layout;
    if (layout != null) {
      stream.bodyIsCarried = false;
      stream.bodyFrom = completeHead(stream, layout, slice);
      stream.stage = stream.bodyFrom < 0 ? RowStream.Stage.IDLE : RowStream.Stage.HEAD;
      return stream.bodyFrom >= 0;
    } else if (scanned.layout != null) {
      adopt(stream, scanned.layout, out);
      noteUnits(stream, scanned.layout, slice.bytes(), slice.length());
      return true;
    }
    int before = stream.carry.size();
    stream.carry.add(slice.bytes(), 0, slice.length());
    Detector.More more =
        slice.isLast() ? Detector.More.NONE : live ? Detector.More.LATE : Detector.More.SOON;
    return Detector.isWorthTrying(stream.carry.array(), before, stream.carry.size(), more)
        && detect(stream, more, out);
  }

  private boolean detect(RowStream<S, B> stream, Detector.More more, RecordWriter out)
      throws IOException {
    Layout layout = Detector.detect(engine.input, stream.carry.array(), stream.carry.size(), more);
    if (layout != null) {
      stream.bodyIsCarried = true;
      adopt(stream, layout, out);
      noteUnits(stream, layout, stream.carry.array(), stream.carry.size());
    }
    return layout != null;
  }

  private void noteUnits(RowStream<S, B> stream, Layout layout, byte[] bytes, int length) {
    if (layout.dataLine() > 0
        && Detector.hasUnits(layout, bytes, length)
        && stream.summary.tally(RowSummary.Remark.UNITS)) {
      stream.summary.describe(RowSummary.Remark.UNITS, layout.dataLine() + 1L, "");
    }
  }

  private void adopt(RowStream<S, B> stream, Layout layout, RecordWriter out) throws IOException {
    if (layout.exhaustive()) {
      requireFields(layout, stream.summary);
    }
    if (engine.selector != null) {
      engine.selector.admit(layout);
    }
    BodyWriter message = new BodyWriter();
    layout.write(message);
    RowRecords.write(out, RowRecords.LAYOUT, message);
    stream.layout = layout;
    stream.lines = layout.dataLine();
    stream.bodyFrom = layout.dataOffset();
    stream.stage = RowStream.Stage.BODY;
  }

  private void requireFields(Layout layout, RowSummary summary) throws IOException {
    List<Column> columns = engine.input.columns();
    for (int slot = 0;
        slot < columns.size() && !engine.task.allowsUnknownFields() && !layout.isEmpty();
        slot++) {
      if (columns.get(slot).isNamed()
          && layout.column(slot) < 0
          && !summary.seenSlots().get(slot)) {
        throw new IOException(
            Layout.unknownField(columns.get(slot).name(), layout.names(), layout.width()));
      }
    }
  }

  /** Adds to the carry up to the end of its record, and gives the index after that, or -1. */
  private int completeHead(RowStream<S, B> stream, Layout layout, Slice slice) throws IOException {
    ByteList carry = stream.carry;
    for (int at = 0; at < slice.length(); ) {
      int lineEnd = ByteScans.indexOf(slice.bytes(), at, slice.length(), layout.terminator());
      int end = Math.min(lineEnd + 1, slice.length());
      carry.add(slice.bytes(), at, end);
      at = end;
      if (lineEnd < end && !endsInsideQuotes(stream, layout)) {
        return at;
      } else if (carry.size() > RowLimits.MAX_RECORD_BYTES) {
        throw stream.insideQuotes
            ? unclosedQuote(
                stream,
                layout,
                " within " + (RowLimits.MAX_RECORD_BYTES >> 20) + " MiB, the limit of a record")
            : failure(stream.lines + 1, RowReader.TOO_LONG);
      }
    }
    return -1;
  }

  /** The carry must end with a line. */
  private boolean endsInsideQuotes(RowStream<S, B> stream, Layout layout) {
    ByteList carry = stream.carry;
    stream.insideQuotes =
        layout.quoted()
            && reader(layout)
                .quoting()
                .walk(carry.array(), stream.walked, carry.size(), stream.insideQuotes, null);
    stream.walked = carry.size();
    return stream.insideQuotes;
  }

  private IOException unclosedQuote(RowStream<S, B> stream, Layout layout, String where) {
    Quoting quoting = reader(layout).quoting();
    quoting.walk(stream.carry.array(), 0, stream.carry.size(), false, null);
    int lines =
        Kernels.current().count(stream.carry.array(), 0, quoting.lastOpened(), layout.terminator());
    return failure(stream.lines + lines + 1, "a quote never closes" + where);
  }

  private Engine.Progress readHead(RowStream<S, B> stream, RecordWriter out) throws IOException {
    if (stream.pending == null) {
      select(stream, stream.carry.array(), 0, stream.carry.size());
      stream.pending =
          read(stream, stream.carry.array(), stream.carryOffset, 0, stream.carry.size());
      stream.selected = false;
    }
    return deliver(stream, stream.pending, out);
  }

  @SuppressWarnings("ReferenceEquality") // A stream has one layout object.
  private Engine.Progress readBody(
      RowStream<S, B> stream,
      byte[] bytes,
      long arrayOffset,
      int to,
      @Nullable Piece<B> scanned,
      RecordWriter out)
      throws IOException {
    while (true) {
      Piece<B> piece = stream.pending;
      if (piece == null) {
        boolean guessed =
            scanned != null && scanned.layout == stream.layout && scanned.from == stream.bodyFrom;
        select(stream, bytes, stream.bodyFrom, to);
        piece =
            guessed
                ? requireNonNull(scanned)
                : read(stream, bytes, arrayOffset, stream.bodyFrom, to);
        stream.pending = piece;
      }
      Engine.Progress progress = deliver(stream, piece, out);
      if (progress != Engine.Progress.DONE) {
        return progress;
      }
      stream.bodyFrom = piece.to;
      if (!piece.full) {
        break;
      } else if (out.isFull()) {
        return Engine.Progress.PAUSED;
      }
    }
    stream.carry.clear().add(bytes, stream.bodyFrom, to);
    stream.carryOffset = arrayOffset + stream.bodyFrom;
    stream.walked = 0;
    stream.insideQuotes = false;
    stream.selected = false;
    stream.stage = RowStream.Stage.IDLE;
    return Engine.Progress.DONE;
  }

  /** Asks the selector about a run of records, once. */
  private void select(RowStream<S, B> stream, byte[] bytes, int from, int to) throws IOException {
    if (engine.selector != null && !stream.selected) {
      Layout layout = requireNonNull(stream.layout);
      int end = reader(layout).wholeEnd(bytes, from, to);
      Selection selection = new Selection(new BitSet(), new BitSet());
      if (end > from) {
        engine.selector.select(
            layout, bytes, from, end, selection.selected(), selection.undecided());
      }
      stream.selection = selection;
      stream.selected = true;
    }
  }

  private Piece<B> read(RowStream<S, B> stream, byte[] bytes, long arrayOffset, int from, int to) {
    if (spare == null) {
      spare = engine.newPartial();
    }
    reader(requireNonNull(stream.layout))
        .read(bytes, arrayOffset, from, to, stream.lines, stream.selection, spare);
    return spare;
  }

  @SuppressWarnings("ReferenceEquality")
  private Engine.Progress deliver(RowStream<S, B> stream, Piece<B> piece, RecordWriter out)
      throws IOException {
    Engine.Progress progress =
        task.commit(stream.state, piece.batch, stream.lines, stream.rows, out);
    if (progress == Engine.Progress.PAUSED) {
      // Another worker may go on with it, while this one reads for another slice.
      spare = piece == spare ? null : spare;
      return progress;
    }
    stream.pending = null;
    stream.summary.add(piece.summary, stream.lines);
    if (piece.totalsLine >= 0) {
      stream.totalsLine = piece.totalsLine == 0 ? 0 : stream.lines + piece.totalsLine;
    }
    stream.lines += piece.lines;
    stream.rows += piece.rows;
    if (progress == Engine.Progress.STOPPED) {
      stream.stopped = true;
      stream.stage = RowStream.Stage.READ;
    } else if (piece.fault != null) {
      throw failure(stream.lines + 1, piece.fault);
    }
    return progress;
  }

  @Override
  public Engine.Progress finish(RowStream<S, B> stream, ByteSource source, RecordWriter out)
      throws IOException {
    if (stream.layout == null) {
      detect(stream, Detector.More.NONE, out);
    }
    boolean damaged = source.damage() != null;
    if (readRest(stream, requireNonNull(stream.layout), damaged, out) == Engine.Progress.PAUSED) {
      return Engine.Progress.PAUSED;
    }
    if (stream.stage != RowStream.Stage.SUMMED_UP) {
      if (!stream.stopped) {
        requireFields(requireNonNull(stream.layout), stream.summary);
        if (stream.totalsLine > 0 && stream.summary.tally(RowSummary.Remark.TOTALS)) {
          stream.summary.describe(RowSummary.Remark.TOTALS, stream.totalsLine, "");
        }
      }
      BodyWriter message = new BodyWriter();
      stream.summary.write(message);
      RowRecords.write(out, RowRecords.SUMMARY, message);
      stream.stage = RowStream.Stage.SUMMED_UP;
    }
    return task.finish(stream.state, out);
  }

  /**
   * Reads what is still carried: the last record may lack its line end. One that damage has cut
   * within its quotes is left out, as half a line would be.
   */
  private Engine.Progress readRest(
      RowStream<S, B> stream, Layout layout, boolean damaged, RecordWriter out) throws IOException {
    ByteList carry = stream.carry;
    if (stream.stage == RowStream.Stage.BODY
        && readBody(stream, carry.array(), stream.carryOffset, carry.size(), null, out)
            == Engine.Progress.PAUSED) {
      return Engine.Progress.PAUSED;
    }
    if (stream.stage == RowStream.Stage.IDLE && carry.size() > 0) {
      carry.add(layout.terminator());
      if (!endsInsideQuotes(stream, layout)) {
        stream.stage = RowStream.Stage.HEAD;
      } else if (damaged) {
        carry.clear();
      } else {
        throw unclosedQuote(stream, layout, "");
      }
    }
    return stream.stage == RowStream.Stage.HEAD ? readHead(stream, out) : Engine.Progress.DONE;
  }

  private RowReader<S, B> reader(Layout layout) {
    if (reader == null || !reader.reads(layout)) {
      NeedleSet needles = engine.sieve(layout);
      if (needles != null && !needles.equals(sieve)) {
        sieve = needles;
        finder = new NeedleFinder(needles, Kernels.current());
      }
      RowOptions.BadRows badRows = engine.input.options().badRows();
      RecordParser parser =
          pattern == null
              ? RecordParser.of(layout, records, badRows != RowOptions.BadRows.FAIL)
              : new PatternParser(
                  layout, pattern, requireNonNull(engine.input.options().pattern()).names().size());
      reader =
          new RowReader<>(
              task, layout, records, parser, filter, finder, badRows == RowOptions.BadRows.SKIP);
    }
    return reader;
  }

  private static IOException failure(long line, String fault) {
    return new IOException("line " + line + ": " + fault);
  }
}
