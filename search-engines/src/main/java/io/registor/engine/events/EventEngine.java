package io.registor.engine.events;

import static java.util.Objects.requireNonNull;

import io.registor.engine.ByteSource;
import io.registor.engine.CycleLog;
import io.registor.engine.Engine;
import io.registor.engine.Hardware;
import io.registor.engine.Simulation;
import io.registor.engine.Slice;
import io.registor.engine.rows.RowEngine;
import io.registor.protocol.events.EventProgram;
import io.registor.protocol.result.RecordWriter;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Runs an event rule. Scans parse rows, evaluate each predicate once a row and encode the keys, on
 * all cores. The commit steps each row's key, in file order, in time that grows with the key's
 * active states. Memory grows with the keys that have partial matches, and never with the rows,
 * unless their text is wanted.
 *
 * @param <S> the state of the engine that reads the rows, text or tuples
 * @param <P> its partial
 */
public final class EventEngine<S, P> implements Engine<S, P>, Simulation {
  private final Engine<S, P> reader;
  private final EventProgram program;
  private final @Nullable CircuitClock clock;

  private EventEngine(Engine<S, P> reader, EventProgram program, @Nullable CircuitClock clock) {
    this.reader = reader;
    this.program = program;
    this.clock = clock;
  }

  /** The program must have been verified. */
  public static EventEngine<?, ?> of(EventProgram program) {
    return of(program, Long.MAX_VALUE, null);
  }

  private static EventEngine<?, ?> of(
      EventProgram program, long tableBytes, @Nullable CircuitClock clock) {
    EventTask task = new EventTask(program, tableBytes, clock);
    if (program.tuples() != null) {
      return new EventEngine<>(new TupleEngine(task), program, clock);
    }
    return new EventEngine<>(new RowEngine<>(program.input(), null, task), program, clock);
  }

  @Override
  public Engine<?, ?> inDrive(Hardware hardware) {
    return of(program, hardware.number("events.table_bytes"), null);
  }

  @Override
  public Simulation simulate(Hardware hardware) {
    return of(program, Long.MAX_VALUE, new CircuitClock(CircuitDesign.of(hardware)));
  }

  @Override
  public Engine<?, ?> engine() {
    return this;
  }

  @Override
  public CycleLog takeLog() {
    return requireNonNull(clock).takeLog();
  }

  @Override
  public Worker<S, P> newWorker(long memoryBytes) {
    Worker<S, P> worker = reader.newWorker(memoryBytes);
    return clock == null ? worker : new ClockedWorker<>(worker, clock);
  }

  @Override
  public S newState() {
    return reader.newState();
  }

  @Override
  public P newPartial() {
    return reader.newPartial();
  }

  @Override
  public @Nullable Object knowledge(S state) {
    return reader.knowledge(state);
  }

  @Override
  public boolean learnsFromFirstSlice() {
    return reader.learnsFromFirstSlice();
  }

  @Override
  public boolean chainsStreams() {
    return program.mode().continued() || clock != null;
  }

  @Override
  public void inherit(S state, S previous) {
    reader.inherit(state, previous);
  }

  /** Books the circuit's cycles to the slices that they were spent on. */
  private record ClockedWorker<S, P>(Worker<S, P> worker, CircuitClock clock)
      implements Worker<S, P> {
    @Override
    public void scan(Slice slice, P partial) throws IOException {
      worker.scan(slice, partial);
    }

    @Override
    public Progress commit(S state, Slice slice, P partial, ByteSource source, RecordWriter out)
        throws IOException {
      Progress progress = Progress.DONE;
      try {
        progress = worker.commit(state, slice, partial, source, out);
        return progress;
      } finally {
        if (progress != Progress.PAUSED && slice.length() > 0) {
          clock.endStretch(slice.length());
        }
      }
    }

    @Override
    public Progress finish(S state, ByteSource source, RecordWriter out) throws IOException {
      Progress progress = worker.finish(state, source, out);
      clock.extendStretch();
      return progress;
    }
  }
}
