package io.registor.engine.events;

import static java.util.Objects.requireNonNull;

import io.registor.engine.ByteSource;
import io.registor.engine.Engine;
import io.registor.engine.Slice;
import io.registor.protocol.result.RecordWriter;
import io.registor.protocol.rows.ByteList;
import java.io.IOException;

/**
 * Reads streams of binary tuples. A slice's offset tells where its tuples start, so only the one
 * that crosses its border waits for the commit.
 */
final class TupleEngine implements Engine<TupleEngine.State, Events> {
  /** One stream. */
  static final class State {
    final EventTask.Stream events;

    /** The start of a tuple that has not wholly arrived. */
    final ByteList carry = new ByteList();

    long tuples;
    boolean paused;

    State(EventTask.Stream events) {
      this.events = events;
    }
  }

  private static final int SLICE_TUPLES = 4096;

  private final EventTask task;
  private final int tupleBytes;

  TupleEngine(EventTask task) {
    this.task = task;
    this.tupleBytes = requireNonNull(task.program.tuples()).sizeBytes();
  }

  @Override
  public Worker<State, Events> newWorker(long memoryBytes) {
    return new TupleWorker();
  }

  @Override
  public State newState() {
    return new State(task.newState());
  }

  @Override
  public Events newPartial() {
    return task.newBatch();
  }

  /** A batch takes more room than its tuples, and should still be in the cache at its commit. */
  @Override
  public int maxSliceBytes() {
    return SLICE_TUPLES * tupleBytes;
  }

  @Override
  public void inherit(State state, State previous) {
    task.inherit(state.events, previous.events);
  }

  /** The bytes that the tuple before this slice still lacks. */
  private int headBytes(Slice slice) {
    return Math.floorMod(-slice.offset(), tupleBytes);
  }

  private final class TupleWorker implements Worker<State, Events> {
    private final TupleReader reader = new TupleReader(task.program, task.evaluator);

    /** If a tuple ends here that began before, the batch's first row is left for it. */
    @Override
    public void scan(Slice slice, Events events) throws IOException {
      events.clear();
      int head = headBytes(slice);
      if (head <= slice.length()) {
        events.add(head > 0 ? 1 : 0);
        int count = (slice.length() - head) / tupleBytes;
        reader.read(slice.bytes(), head, count, events, events.add(count));
      }
    }

    @Override
    public Progress commit(
        State state, Slice slice, Events events, ByteSource source, RecordWriter out)
        throws IOException {
      if (!state.paused) {
        join(state, slice, events);
      }
      Progress progress = task.step(state.events, events, out);
      state.paused = progress == Progress.PAUSED;
      return progress;
    }

    @Override
    public Progress finish(State state, ByteSource source, RecordWriter out) throws IOException {
      if (state.carry.size() > 0) {
        throw new IOException(
            "the input ends within tuple "
                + (state.tuples + 1)
                + ", after "
                + state.carry.size()
                + " of its "
                + tupleBytes
                + " bytes");
      }
      return Progress.DONE;
    }

    private void join(State state, Slice slice, Events events) throws IOException {
      int head = Math.min(headBytes(slice), slice.length());
      state.carry.add(slice.bytes(), 0, head);
      if (state.carry.size() == tupleBytes) {
        reader.read(state.carry.array(), 0, 1, events, 0);
        state.carry.clear();
      }
      state.carry.add(
          slice.bytes(), slice.length() - (slice.length() - head) % tupleBytes, slice.length());
      state.tuples += events.size;
    }
  }
}
