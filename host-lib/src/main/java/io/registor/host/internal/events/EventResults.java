package io.registor.host.internal.events;

import static java.util.Objects.requireNonNull;

import io.registor.engine.events.MatchListener;
import io.registor.engine.events.ResultReader;
import io.registor.engine.events.Tallies;
import io.registor.host.internal.Results;
import io.registor.host.internal.query.KnownFields;
import io.registor.host.internal.rows.RowNotes;
import io.registor.protocol.events.EventProgram;
import io.registor.protocol.events.EventRecords;
import io.registor.protocol.events.Tally;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.rows.Layout;
import io.registor.protocol.rows.RowRecords;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads the records of one event search, and keeps its counts. */
public final class EventResults {
  private static final String NO_ROOM = "the drive's key table (events.table_bytes) is full";
  private static final String NO_SLOT =
      "the circuit could not hold every key (events.slots, events.timer_cycles)";

  private final EventProgram program;
  private final Tallies tallies = new Tallies();
  private final KnownFields fields;
  private @Nullable Results<?> search;
  private @Nullable ResultReader previous;
  private long skippedRows;

  /** The inputs that were not read to their end. */
  private long unfinished;

  public EventResults(EventProgram program) {
    this.program = program;
    this.fields = new KnownFields(program.input().columns());
  }

  /** Comes before the first input. */
  public void start(Results<?> results) {
    search = results;
  }

  /** The only input, which fails if it lacks a field. */
  public OfInput open(MatchListener listener) {
    return open(listener, false);
  }

  /** In one of {@code several} inputs, a field that it lacks is NULL. */
  public OfInput open(MatchListener listener, boolean several) {
    unfinished++;
    ResultReader reader = new ResultReader(program, listener, tallies, previous);
    previous = program.mode().continued() ? reader : null;
    return new OfInput(reader, several);
  }

  /** After the last input, fails if none had a field. One that failed has been reported already. */
  public void requireFields() throws IOException {
    if (unfinished == 0) {
      failOnUnknownField();
    }
  }

  /** Of all inputs so far. */
  public long count(Tally tally) {
    return tallies.get(tally);
  }

  /** Puts the counts into the search's statistics. */
  public void publishCounts() {
    for (Tally tally : Tally.values()) {
      requireNonNull(search).count(tally.label(), tallies.get(tally));
    }
    requireNonNull(search).count("skipped_rows", skippedRows);
  }

  private void failOnUnknownField() throws IOException {
    String fault = fields.fault();
    if (fault != null) {
      throw new IOException(fault);
    }
  }

  /** One input's records. */
  public final class OfInput {
    private final ResultReader reader;
    private final RowNotes notes = new RowNotes(program.input());
    private final boolean several;
    private boolean shared;
    private long matches;

    private OfInput(ResultReader reader, boolean several) {
      this.several = several;
      this.reader = reader;
    }

    public void accept(int type, PayloadReader payload) throws IOException {
      if (type < RowRecords.FIRST_OF_TASK) {
        note(type, payload);
        return;
      }
      if (!shared && (type == EventRecords.KEY || type == EventRecords.PASSED)) {
        shared = true;
        Results<?> results = requireNonNull(search);
        results.shareWork(results.stats().engineCycles().isPresent() ? NO_SLOT : NO_ROOM);
      }
      long before = tallies.get(Tally.MATCHES);
      reader.accept(type, payload);
      matches += tallies.get(Tally.MATCHES) - before;
    }

    public long matches() {
      return matches;
    }

    public RowNotes notes() {
      return notes;
    }

    private void note(int type, PayloadReader payload) throws IOException {
      notes.accept(type, payload);
      if (type == RowRecords.LAYOUT) {
        Layout layout = requireNonNull(notes.layout());
        fields.learn(layout);
        if (!several && layout.exhaustive()) {
          failOnUnknownField();
        }
      } else if (type == RowRecords.SUMMARY) {
        skippedRows += notes.skippedRows();
        fields.learn(notes.summary());
        if (!several) {
          failOnUnknownField();
        }
        unfinished--;
      }
    }
  }
}
