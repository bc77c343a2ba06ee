package io.registor.engine.dict;

import io.registor.engine.ByteSource;
import io.registor.engine.CycleLog;
import io.registor.engine.Engine;
import io.registor.engine.Simulation;
import io.registor.engine.Slice;
import io.registor.protocol.result.RecordWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One search in cycle fidelity. There is one machine, so each slice is scanned in its commit, and
 * the cycles do not depend on the host's threads. Commits take turns, and a paused one goes on
 * before any other: so all can share one worker.
 */
final class SerialSimulation<S, P> implements Simulation, Engine<S, P> {
  private final Engine<S, P> engine;
  private final Machine<S, P> machine;
  private @Nullable Worker<S, P> shared;
  private boolean paused;
  private List<CycleLog.Stretch> stretches = new ArrayList<>();
  private long loggedCycles;

  SerialSimulation(Engine<S, P> engine, Machine<S, P> machine) {
    this.engine = engine;
    this.machine = machine;
  }

  @Override
  public Engine<?, ?> engine() {
    return this;
  }

  @Override
  public CycleLog takeLog() {
    List<CycleLog.Stretch> taken = stretches;
    stretches = new ArrayList<>();
    return new CycleLog(taken, machine.cycles(), machine.stages(), machine.limit(), List.of());
  }

  @Override
  public Worker<S, P> newWorker(long memoryBytes) {
    return new Worker<>() {
      @Override
      public void scan(Slice slice, P partial) {}

      @Override
      public Progress commit(S state, Slice slice, P partial, ByteSource source, RecordWriter out)
          throws IOException {
        Worker<S, P> worker = shared(memoryBytes);
        if (!paused) {
          worker.scan(slice, partial);
        }
        paused = false;
        Progress progress = worker.commit(state, slice, partial, source, out);
        paused = progress == Progress.PAUSED;
        if (!paused) {
          stretches.add(
              new CycleLog.Stretch(Math.max(1, slice.length()), machine.cycles() - loggedCycles));
          loggedCycles = machine.cycles();
        }
        return progress;
      }

      @Override
      public Progress finish(S state, ByteSource source, RecordWriter out) throws IOException {
        return shared(memoryBytes).finish(state, source, out);
      }
    };
  }

  private Worker<S, P> shared(long memoryBytes) {
    if (shared == null) {
      shared = machine.newWorker(memoryBytes);
    }
    return shared;
  }

  @Override
  public S newState() {
    return engine.newState();
  }

  @Override
  public P newPartial() {
    return engine.newPartial();
  }
}
