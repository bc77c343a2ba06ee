package io.registor.host.internal.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.engine.ByteSource;
import io.registor.engine.Engine;
import io.registor.engine.Engine.Progress;
import io.registor.engine.Slice;
import io.registor.engine.query.QueryEngine;
import io.registor.engine.rows.Value;
import io.registor.protocol.query.QueryProgram;
import io.registor.protocol.result.RecordReader;
import io.registor.protocol.result.RecordWriter;
import io.registor.protocol.rows.RowOptions;
import io.registor.query.sql.QueryCompiler;
import io.registor.query.sql.QueryPlan;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;

/**
 * Steps a query on one thread, as unkindly as an engine's contract allows: slices of any size,
 * stale bytes after them, a pause after every record, another worker for each step, and a table
 * that holds few groups. The input is live, so detection swallows only a line or two.
 */
final class SteppedQuery implements ByteSource, Answer {
  private final Random random;
  private final List<String> transcript = new ArrayList<>();
  private final RecordReader reader = new RecordReader();
  private final RecordWriter out;
  private final QueryRun run;
  private final Inbox inbox;

  private SteppedQuery(QueryPlan plan, Random random) {
    this.random = random;
    this.out = new RecordWriter(random.nextBoolean() ? 1 : 1000);
    this.run = new QueryRun(plan, this);
    this.inbox = run.open("file".getBytes(UTF_8), false, true);
  }

  /** The rows, with their values joined by bars, and then any warnings or the failure. */
  static List<String> run(
      String sql, RowOptions options, String text, IntSupplier sliceBytes, Random random)
      throws Exception {
    QueryPlan plan = QueryCompiler.compile(sql, options, _ -> new byte[0]);
    QueryProgram verified = QueryProgram.fromImage(plan.program().toImage());
    SteppedQuery stepped = new SteppedQuery(plan, random);
    try {
      stepped.step(
          QueryEngine.of(verified, random.nextBoolean() ? 200 : 1 << 20, null),
          text.getBytes(UTF_8),
          sliceBytes);
      stepped.run.finish();
      while (stepped.run.drain()) {}
      stepped.transcript.addAll(stepped.inbox.notes().warnings());
    } catch (IOException failure) {
      stepped.decode();
      if (!stepped.run.isSatisfied()) {
        stepped.transcript.add("failed: " + failure.getMessage());
      }
    }
    return stepped.transcript;
  }

  private <S, P> void step(Engine<S, P> engine, byte[] text, IntSupplier sliceBytes)
      throws IOException {
    List<Engine.Worker<S, P>> workers =
        List.of(engine.newWorker(1 << 20), engine.newWorker(1 << 20));
    S state = engine.newState();
    P partial = engine.newPartial();
    Slice slice = new Slice();
    Progress progress = Progress.DONE;
    for (int fed = 0; progress == Progress.DONE && !slice.isLast(); ) {
      int length = Math.min(text.length - fed, sliceBytes.getAsInt());
      slice.reset(fed, length, fed + length == text.length && random.nextBoolean());
      Arrays.fill(slice.bytes(), (byte) "\"\n, 7".charAt(random.nextInt(5)));
      System.arraycopy(text, fed, slice.bytes(), 0, length);
      fed += length;
      slice.inform(engine.knowledge(state));
      workers.get(random.nextInt(2)).scan(slice, partial);
      do {
        progress = workers.get(random.nextInt(2)).commit(state, slice, partial, this, out);
        decode();
      } while (progress == Progress.PAUSED);
    }
    do {
      progress = workers.get(random.nextInt(2)).finish(state, this, out);
      decode();
    } while (progress == Progress.PAUSED);
  }

  private void decode() throws IOException {
    reader.append(out.take());
    while (reader.next()) {
      inbox.record(reader.type(), reader.payload());
    }
  }

  @Override
  public void row(Headings headings, Value[] values, int count) {
    transcript.add(
        Arrays.stream(values, 0, count).map(Value::toString).collect(Collectors.joining("|")));
  }

  @Override
  public void read(long offset, byte[] target, int from, int length) {
    throw new AssertionError("a query promises to read nothing again");
  }

  @Override
  public boolean isLive() {
    return true;
  }
}
