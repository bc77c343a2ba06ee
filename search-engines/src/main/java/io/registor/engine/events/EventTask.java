package io.registor.engine.events;

import io.registor.engine.Engine;
import io.registor.engine.rows.Evaluator;
import io.registor.engine.rows.Row;
import io.registor.engine.rows.RowTask;
import io.registor.protocol.events.EventProgram;
import io.registor.protocol.events.EventRecords;
import io.registor.protocol.events.Tally;
import io.registor.protocol.result.RecordWriter;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What an event rule does with rows: scans reduce them, and commits step their keys. */
final class EventTask implements RowTask<EventTask.Stream, Events> {
  /** The rows of one stream or, if they are continued, of all. */
  static final class Log {
    final Tallies tallies = new Tallies();
    final HostKeys hostKeys = new HostKeys();
    final LogClock clock = new LogClock();
    @Nullable Partitions partitions;
    long rows;
  }

  /** Streams share their log, since one that is followed may get rows after the next has begun. */
  static final class Stream {
    Log log = new Log();
    boolean begun;
  }

  final EventProgram program;
  final Evaluator evaluator;

  private final Automaton automaton;
  private final long tableBytes;
  private final @Nullable CircuitClock clock;

  /** With a clock, the keys are stepped by its circuit. */
  EventTask(EventProgram program, long tableBytes, @Nullable CircuitClock clock) {
    this.program = program;
    this.tableBytes = tableBytes;
    this.clock = clock;
    this.evaluator = new Evaluator(program.input().options().year());
    this.automaton = new Automaton(program.wiring(), program.predicates().size());
  }

  @Override
  public Stream newState() {
    return new Stream();
  }

  @Override
  public Events newBatch() {
    return new Events(program);
  }

  @Override
  public Worker<Stream, Events> newWorker(long memoryBytes) {
    return new RowsWorker();
  }

  @Override
  public boolean needsLines() {
    return program.usesLines();
  }

  /** The host tells a field that some inputs lack from one that none has. */
  @Override
  public boolean allowsUnknownFields() {
    return true;
  }

  @Override
  public void inherit(Stream stream, Stream previous) {
    if (program.mode().continued()) {
      stream.log = previous.log;
    }
  }

  Engine.Progress step(Stream stream, Events events, RecordWriter out) throws IOException {
    Log log = stream.log;
    if (!stream.begun && program.mode().continued()) {
      out.begin(EventRecords.RESUMED).number(log.rows).end();
    }
    stream.begun = true;
    if (!partitions(log).step(events, log.rows, new RecordOutput(program, out))) {
      return Engine.Progress.PAUSED;
    }
    log.rows += events.size;
    if (LogClock.suits(program)) {
      log.tallies.add(Tally.BACKWARDS_ROWS, log.clock.countBackwards(events));
    }
    log.tallies.add(Tally.ROWS, events.size);
    log.tallies.add(Tally.ROWS_WITHOUT_KEY, events.withoutKey);
    log.tallies.add(Tally.ROWS_WITHOUT_TIME, events.withoutTime);
    log.tallies.flush(out);
    return Engine.Progress.DONE;
  }

  private Partitions partitions(Log log) {
    if (log.partitions == null) {
      log.partitions =
          clock == null
              ? new TablePartitions(
                  new KeyMatcher(program, automaton, log.tallies), log.hostKeys, tableBytes)
              : new Circuit(program, clock, log.hostKeys, log.tallies);
    }
    return log.partitions;
  }

  private final class RowsWorker implements Worker<Stream, Events> {
    private final RowReducer reducer = new RowReducer(program, evaluator);

    @Override
    public void clear(Events events) {
      events.clear();
    }

    @Override
    public boolean add(Row row, Events events) throws IOException {
      try {
        reducer.reduce(row, events);
        return true;
      } catch (IOException e) {
        // The rows before this one are still committed.
        events.size--;
        throw e;
      }
    }

    @Override
    public Engine.Progress commit(
        Stream stream, Events events, long linesBefore, long rowsBefore, RecordWriter out)
        throws IOException {
      return step(stream, events, out);
    }

    @Override
    public Engine.Progress finish(Stream stream, RecordWriter out) {
      return Engine.Progress.DONE;
    }
  }
}
