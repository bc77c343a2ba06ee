package io.registor.engine.regex;

import io.registor.engine.ByteSource;
import io.registor.engine.CycleLog;
import io.registor.engine.Engine;
import io.registor.engine.Hardware;
import io.registor.engine.Simulation;
import io.registor.engine.Slice;
import io.registor.engine.cycle.PipelineMatcher;
import io.registor.engine.text.Text;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.result.RecordWriter;
import java.io.IOException;

/**
 * One search in cycle fidelity. There is one pipeline, so all matching happens in the commits, and
 * a scan only delimits lines. What is reported of the matches is as in fast fidelity.
 */
final class SimulatedRegex implements Simulation, Engine<StreamState, Blocks> {
  private final RegexEngine regex;
  private final PipelineMatcher pipeline;
  private final SliceJoiner joiner;

  SimulatedRegex(RegexEngine regex, Hardware hardware) throws StatusException {
    Text text = regex.newText();
    this.regex = regex;
    this.pipeline = new PipelineMatcher(regex.program(), hardware, text);
    this.joiner = new SliceJoiner(regex, text, pipeline);
  }

  @Override
  public Engine<?, ?> engine() {
    return this;
  }

  @Override
  public CycleLog takeLog() {
    return pipeline.takeLog();
  }

  @Override
  public Worker<StreamState, Blocks> newWorker(long memoryBytes) {
    return new SharingWorker();
  }

  @Override
  public StreamState newState() {
    return regex.newState();
  }

  @Override
  public Blocks newPartial() {
    return regex.newPartial();
  }

  @Override
  public long retainedFrom(StreamState state) {
    return regex.retainedFrom(state);
  }

  /**
   * Commits take turns, and a paused one goes on before any other: so they can share the pipeline.
   */
  private final class SharingWorker implements Worker<StreamState, Blocks> {
    private final Text scanned = regex.newText();

    @Override
    public void scan(Slice slice, Blocks blocks) throws IOException {
      SliceScanner.delimit(scanned, slice, blocks);
    }

    @Override
    public Progress commit(
        StreamState state, Slice slice, Blocks blocks, ByteSource source, RecordWriter out)
        throws IOException {
      try {
        Progress progress = joiner.commit(state, slice, blocks, source, out);
        if (progress != Progress.PAUSED) {
          pipeline.drain();
        }
        return progress;
      } catch (IOException e) {
        pipeline.abandon();
        throw e;
      }
    }

    @Override
    public Progress finish(StreamState state, ByteSource source, RecordWriter out) {
      return SliceJoiner.finish(state, out);
    }
  }
}
