package io.registor.host.agreement;

import static org.assertj.core.api.Assertions.assertThat;

import io.registor.engine.BuiltInEngines;
import io.registor.engine.ByteSource;
import io.registor.engine.Engine;
import io.registor.engine.Engine.Progress;
import io.registor.engine.Slice;
import io.registor.protocol.regex.RegexDecoder;
import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.result.RecordReader;
import io.registor.protocol.result.RecordWriter;
import java.io.IOException;
import java.util.List;
import java.util.Random;

/**
 * Steps an engine on one thread, as unkindly as its contract allows: slices of any size, a pause
 * after every record, and another worker for each step.
 */
final class SteppedEngine implements ByteSource {
  private final byte[] text;
  private final Random random;
  private final Transcript transcript = new Transcript();
  private final RecordReader reader = new RecordReader();
  private final RecordWriter out;
  private final RegexDecoder decoder;
  private long released;
  private long fed;

  private SteppedEngine(RegexProgram program, byte[] text, Random random) {
    this.text = text;
    this.random = random;
    this.out = new RecordWriter(random.nextBoolean() ? 1 : 1000);
    this.decoder = new RegexDecoder(program.report(), transcript);
  }

  static String transcript(
      RegexProgram program, byte[] text, int maxSliceBytes, long memoryBytes, Random random)
      throws Exception {
    SteppedEngine stepped = new SteppedEngine(program, text, random);
    stepped.run(BuiltInEngines.LOADER.load(program.toImage()), maxSliceBytes, memoryBytes);
    return stepped.transcript.toString();
  }

  private <S, P> void run(Engine<S, P> engine, int maxSliceBytes, long memoryBytes)
      throws IOException {
    List<Engine.Worker<S, P>> workers =
        List.of(engine.newWorker(memoryBytes), engine.newWorker(memoryBytes));
    S state = engine.newState();
    P partial = engine.newPartial();
    Slice slice = new Slice();
    Progress progress = Progress.DONE;
    while (progress == Progress.DONE && !slice.isLast()) {
      int length = (int) Math.min(text.length - fed, 1 + random.nextInt(maxSliceBytes));
      slice.reset(fed, length, fed + length == text.length && random.nextBoolean());
      fed += length;
      read(slice.offset(), slice.bytes(), 0, length);
      workers.get(random.nextInt(2)).scan(slice, partial);
      do {
        progress = workers.get(random.nextInt(2)).commit(state, slice, partial, this, out);
        decode();
      } while (progress == Progress.PAUSED);
      released = Math.max(released, Math.min(engine.retainedFrom(state), fed));
    }
    assertThat(workers.getFirst().finish(state, this, out)).isEqualTo(Progress.DONE);
    decode();
  }

  private void decode() throws IOException {
    reader.append(out.take());
    while (reader.next()) {
      decoder.accept(reader.type(), reader.payload());
    }
  }

  @Override
  public void read(long offset, byte[] target, int from, int length) {
    assertThat(offset).isBetween(released, fed - length);
    System.arraycopy(text, (int) offset, target, from, length);
  }
}
