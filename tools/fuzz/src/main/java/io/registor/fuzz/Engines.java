package io.registor.fuzz;

import io.registor.device.profile.Profile;
import io.registor.engine.ByteSource;
import io.registor.engine.Engine;
import io.registor.engine.Engine.Progress;
import io.registor.engine.Hardware;
import io.registor.engine.Slice;
import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.RecordWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;

/** Runs programs on the fuzzer's own thread, so that a fault comes with its stack. */
final class Engines {
  /** Short, so that lines, characters and quotes span slices. */
  static final int SHORT_SLICE_BYTES = 37;

  static final int LONG_SLICE_BYTES = 1 << 16;

  private static final int CACHE_BYTES = 1 << 20;
  private static final int RESULT_BUFFER_BYTES = 256;
  private static final Hardware HARDWARE =
      new Hardware(Profile.of("default", Path.of(""), List.of(), Tally.LOADED).values(), 1);

  private Engines() {}

  /** What a compiler emits, the verifier must accept. */
  static Engine<?, ?> loadCompiled(ProgramImage image) {
    try {
      return load(image);
    } catch (InvalidProgramException e) {
      throw new AssertionError("the verifier refuses a compiled program", e);
    }
  }

  static Engine<?, ?> load(ProgramImage image) throws InvalidProgramException {
    return Tally.LOADED.load(ProgramImage.parse(image.bytes())).inDrive(HARDWARE);
  }

  /** The result records, or none if the stream failed as an engine may let it. */
  static Optional<byte[]> run(Engine<?, ?> engine, byte[] text, int sliceBytes) {
    try {
      return Optional.of(records(engine, text, sliceBytes));
    } catch (IOException e) {
      return failure(e);
    }
  }

  /** The same on modelled hardware, which the program need not fit. */
  static Optional<byte[]> simulate(Engine<?, ?> engine, byte[] text) {
    try {
      return Optional.of(records(engine.simulate(HARDWARE).engine(), text, LONG_SLICE_BYTES));
    } catch (IOException e) {
      return failure(e);
    }
  }

  private static Optional<byte[]> failure(IOException cause) {
    Oracle.requireDeliberate(cause);
    Oracle.require(!(cause instanceof MalformedResultException), "an engine misreads its own data");
    return Optional.empty();
  }

  private static <S, P> byte[] records(Engine<S, P> engine, byte[] text, int sliceBytes)
      throws IOException {
    ByteSource source =
        (offset, target, from, length) ->
            System.arraycopy(text, Math.toIntExact(offset), target, from, length);
    Engine.Worker<S, P> worker = engine.newWorker(CACHE_BYTES);
    S state = engine.newState();
    P partial = engine.newPartial();
    Slice slice = new Slice();
    RecordWriter out = new RecordWriter(RESULT_BUFFER_BYTES);
    ByteArrayOutputStream records = new ByteArrayOutputStream();
    int step = Math.min(sliceBytes, engine.maxSliceBytes());
    Progress progress = Progress.DONE;
    for (int from = 0; progress == Progress.DONE && !slice.isLast(); from += step) {
      slice.reset(from, Math.min(step, text.length - from), from + step >= text.length);
      source.read(from, slice.bytes(), 0, slice.length());
      slice.inform(from == 0 ? null : engine.knowledge(state));
      worker.scan(slice, partial);
      do {
        progress = settled(engine, state, () -> worker.commit(state, slice, partial, source, out));
        records.writeBytes(out.take());
      } while (progress == Progress.PAUSED);
    }
    do {
      progress = settled(engine, state, () -> worker.finish(state, source, out));
      records.writeBytes(out.take());
    } while (progress == Progress.PAUSED);
    return records.toByteArray();
  }

  private static <S> Progress settled(Engine<S, ?> engine, S state, Step step) throws IOException {
    Progress progress = step.take();
    while (progress == Progress.PENDING) {
      Semaphore ready = new Semaphore(0);
      engine.whenReady(state, ready::release);
      ready.acquireUninterruptibly();
      progress = step.take();
    }
    return progress;
  }

  private interface Step {
    Progress take() throws IOException;
  }
}
