package io.registor.host.internal;

import io.registor.engine.ByteSource;
import io.registor.engine.Engine;
import io.registor.engine.Slice;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.result.RecordType;
import io.registor.protocol.result.RecordWriter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Reports CSV rows: a newline ends one only outside quotes, which a slice cannot know alone. The
 * scan notes each newline with the slice's own quote parity; the commit knows the parity before the
 * slice. A row's text is read again from the source, and a row that starts with {@code !} stops the
 * stream.
 */
final class QuoteEngine
    implements Engine<QuoteEngine.State, QuoteEngine.Partial>,
        Engine.Worker<QuoteEngine.State, QuoteEngine.Partial> {
  static final ProgramImage PROGRAM = ProgramImage.of(99, new byte[8]);

  static final class State {
    boolean quoted;
    long rowStart;
    long end;
  }

  record Newline(int index, boolean oddQuotesBefore) {}

  static final class Partial {
    final List<Newline> newlines = new ArrayList<>();
    boolean oddQuotes;
    int committed;
  }

  /** What the engine must report, worked out in one pass. */
  static List<String> rowsOf(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    List<String> rows = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      quoted ^= text.charAt(i) == '"';
      if (text.charAt(i) == '\n' && !quoted) {
        rows.add(start + ":" + text.substring(start, i));
        if (text.charAt(start) == '!') {
          return rows;
        }
        start = i + 1;
      }
    }
    if (start < text.length()) {
      rows.add(start + ":" + text.substring(start));
    }
    return rows;
  }

  static String decode(PayloadReader payload) throws IOException {
    long start = payload.number();
    return start
        + ":"
        + new String(
            payload.bytes(), payload.position(), payload.remaining(), StandardCharsets.ISO_8859_1);
  }

  @Override
  public void scan(Slice slice, Partial partial) {
    partial.newlines.clear();
    partial.oddQuotes = false;
    partial.committed = 0;
    for (int i = 0; i < slice.length(); i++) {
      partial.oddQuotes ^= slice.bytes()[i] == '"';
      if (slice.bytes()[i] == '\n') {
        partial.newlines.add(new Newline(i, partial.oddQuotes));
      }
    }
  }

  @Override
  public Progress commit(
      State state, Slice slice, Partial partial, ByteSource source, RecordWriter out)
      throws IOException {
    while (partial.committed < partial.newlines.size()) {
      if (out.isFull()) {
        return Progress.PAUSED;
      }
      Newline newline = partial.newlines.get(partial.committed++);
      if (newline.oddQuotesBefore == state.quoted) {
        byte[] row = emit(state, slice.offset() + newline.index, source, out);
        if (row.length > 0 && row[0] == '!') {
          state.end = state.rowStart;
          return Progress.STOPPED;
        }
      }
    }
    state.quoted ^= partial.oddQuotes;
    state.end = slice.end();
    return Progress.DONE;
  }

  @Override
  public Progress finish(State state, ByteSource source, RecordWriter out) throws IOException {
    if (state.rowStart < state.end) {
      emit(state, state.end, source, out);
    }
    return Progress.DONE;
  }

  private static byte[] emit(State state, long end, ByteSource source, RecordWriter out)
      throws IOException {
    byte[] row = new byte[(int) (end - state.rowStart)];
    source.read(state.rowStart, row, 0, row.length);
    out.begin(RecordType.FIRST_OF_KIND).number(state.rowStart).bytes(row, 0, row.length).end();
    state.rowStart = end + 1;
    return row;
  }

  @Override
  public Worker<State, Partial> newWorker(long memoryBytes) {
    return this;
  }

  @Override
  public State newState() {
    return new State();
  }

  @Override
  public Partial newPartial() {
    return new Partial();
  }

  @Override
  public long retainedFrom(State state) {
    return state.rowStart;
  }
}
