package io.registor.host.dict;

import io.registor.engine.ByteSource;
import io.registor.engine.Engine;
import io.registor.engine.Slice;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.result.RecordReader;
import io.registor.protocol.result.RecordWriter;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;

/**
 * Steps a dictionary's engine on one thread, as unkindly as its contract allows: a pause after
 * every record, another worker for each step, and no byte read twice.
 */
final class Stepping {
  private static final ByteSource NO_REREADING =
      (offset, _, _, _) -> {
        throw new AssertionError("byte " + offset + " was read again");
      };

  /** Takes records. */
  interface Sink {
    void accept(int type, PayloadReader payload) throws IOException;
  }

  private Stepping() {}

  static <S, P> void run(
      Engine<S, P> engine, byte[] text, IntSupplier sliceBytes, Random random, Sink sink)
      throws IOException {
    List<Engine.Worker<S, P>> workers =
        List.of(engine.newWorker(1 << 12), engine.newWorker(1 << 20));
    RecordWriter out = new RecordWriter(random.nextBoolean() ? 1 : 1000);
    S state = engine.newState();
    P partial = engine.newPartial();
    Slice slice = new Slice();
    for (int fed = 0; !slice.isLast(); fed += slice.length()) {
      int length = Math.min(text.length - fed, sliceBytes.getAsInt());
      slice.reset(fed, length, fed + length == text.length && random.nextBoolean());
      System.arraycopy(text, fed, slice.bytes(), 0, length);
      workers.get(random.nextInt(2)).scan(slice, partial);
      while (workers.get(random.nextInt(2)).commit(state, slice, partial, NO_REREADING, out)
          == Engine.Progress.PAUSED) {
        empty(out, sink);
      }
    }
    while (workers.getFirst().finish(state, NO_REREADING, out) == Engine.Progress.PAUSED) {
      empty(out, sink);
    }
    empty(out, sink);
  }

  /** Gives what is reported of a stream that has come this far, and may go on. */
  static <S, P> void begin(Engine<S, P> engine, byte[] text, Sink sink) throws IOException {
    Engine.Worker<S, P> worker = engine.newWorker(1 << 20);
    RecordWriter out = new RecordWriter(1);
    S state = engine.newState();
    P partial = engine.newPartial();
    Slice slice = new Slice();
    slice.reset(0, text.length, false);
    System.arraycopy(text, 0, slice.bytes(), 0, text.length);
    worker.scan(slice, partial);
    while (worker.commit(state, slice, partial, NO_REREADING, out) == Engine.Progress.PAUSED) {
      empty(out, sink);
    }
    empty(out, sink);
  }

  private static void empty(RecordWriter out, Sink sink) throws IOException {
    RecordReader reader = new RecordReader();
    reader.append(out.take());
    while (reader.next()) {
      sink.accept(reader.type(), reader.payload());
    }
  }
}
