package io.registor.host.internal.events;

import static java.util.Objects.requireNonNull;

import io.registor.engine.events.MatchListener;
import io.registor.engine.events.ResultReader;
import io.registor.engine.events.Tallies;
import io.registor.host.internal.Results;
import io.registor.host.internal.rows.RowNotes;
import io.registor.protocol.events.EventProgram;
import io.registor.protocol.events.EventRecords;
import io.registor.protocol.events.Tally;
import io.registor.protocol.result.PayloadReader;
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
  private @Nullable Results<?> search;
  private @Nullable ResultReader previous;
  private long skippedRows;

  public EventResults(EventProgram program) {
    this.program = program;
  }

  /** Comes before the first input. */
  public void start(Results<?> results) {
    search = results;
  }

  public OfInput open(MatchListener listener) {
    ResultReader reader = new ResultReader(program, listener, tallies, previous);
    previous = program.mode().continued() ? reader : null;
    return new OfInput(reader);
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

  /** One input's records. */
  public final class OfInput {
    private final ResultReader reader;
    private final RowNotes notes = new RowNotes(program.input());
    private boolean shared;
    private long matches;

    private OfInput(ResultReader reader) {
      this.reader = reader;
    }

    public void accept(int type, PayloadReader payload) throws IOException {
      if (type < RowRecords.FIRST_OF_TASK) {
        notes.accept(type, payload);
        skippedRows += type == RowRecords.SUMMARY ? notes.skippedRows() : 0;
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
  }
}
