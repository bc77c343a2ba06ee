package io.registor.engine.plugin;

import io.registor.engine.ByteSource;
import io.registor.engine.CycleLog;
import io.registor.engine.Engine;
import io.registor.engine.Hardware;
import io.registor.engine.Simulation;
import io.registor.engine.Slice;
import io.registor.protocol.plugin.PluginProgram;
import io.registor.protocol.plugin.PluginRecords;
import io.registor.protocol.result.RecordWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A plug-in as an ordinary engine, for one search. None of the plug-in's code runs on the
 * controller's thread or under the runtime's lock: the first worker that needs it configures it.
 */
final class PluginEngine
    implements Engine<FileRun, PluginEngine.Partial>, Engine.Worker<FileRun, PluginEngine.Partial> {
  private static final String ON_HOST = "an input must be searched on the host: ";

  static final class Partial {
    private @Nullable Object scanned;
  }

  private final Plugins plugins;
  private final PluginProgram program;
  private final Map<String, Object> profile;
  private final String place;
  private final @Nullable CycleMeter meter;
  private @Nullable Setup setup;

  private PluginEngine(
      Plugins plugins,
      PluginProgram program,
      Map<String, Object> profile,
      String place,
      @Nullable CycleMeter meter) {
    this.plugins = plugins;
    this.program = program;
    this.profile = profile;
    this.place = place;
    this.meter = meter;
  }

  static Engine<?, ?> of(Plugins plugins, PluginProgram program) {
    return new PluginEngine(plugins, program, Map.of(), "", null);
  }

  @Override
  public Engine<?, ?> inDrive(Hardware hardware) {
    return new PluginEngine(plugins, program, hardware.values(), "", null);
  }

  @Override
  public Engine<?, ?> onHost(Map<String, Object> driveProfile) {
    return new PluginEngine(plugins, program, driveProfile, ON_HOST, null);
  }

  @Override
  public Simulation simulate(Hardware hardware) {
    CycleMeter cycles = new CycleMeter(hardware.number("engine.bus_bytes"));
    Engine<?, ?> metered = new PluginEngine(plugins, program, hardware.values(), "", cycles);
    return new Simulation() {
      @Override
      public Engine<?, ?> engine() {
        return metered;
      }

      @Override
      public CycleLog takeLog() {
        return cycles.takeLog();
      }
    };
  }

  @Override
  public Worker<FileRun, Partial> newWorker(long memoryBytes) {
    return this;
  }

  @Override
  public FileRun newState() {
    return new FileRun();
  }

  @Override
  public Partial newPartial() {
    return new Partial();
  }

  @Override
  public void scan(Slice slice, Partial partial) throws IOException {
    try {
      if (slice.length() > 0 && setup() instanceof Setup.Ready ready) {
        partial.scanned = scan(ready, slice);
      }
    } finally {
      // A worker that was left interrupted would close the next file that it reads, for everyone.
      Thread.interrupted();
    }
  }

  @Override
  public Progress commit(
      FileRun run, Slice slice, Partial partial, ByteSource source, RecordWriter out)
      throws IOException {
    if (slice.length() == 0) {
      return Progress.DONE;
    }
    if (!(setup() instanceof Setup.Ready ready)) {
      return Progress.STOPPED;
    }
    Progress progress = run.accept(ready, partial.scanned, out);
    if (progress != Progress.DONE) {
      return progress;
    }
    partial.scanned = null;
    return charge(ready, run, slice.length());
  }

  @Override
  public Progress finish(FileRun run, ByteSource source, RecordWriter out) throws IOException {
    return switch (setup()) {
      case Setup.Ready ready -> {
        Progress progress = run.finish(ready, out);
        yield progress == Progress.DONE ? charge(ready, run, 0) : progress;
      }
      case Setup.Refused refused -> {
        PluginRecords.writeRefusal(refused.reason(), out);
        yield Progress.DONE;
      }
    };
  }

  @Override
  public void whenReady(FileRun run, Runnable ready) {
    run.whenReady(ready);
  }

  @Override
  public void abandon(FileRun run) {
    run.abandon();
  }

  private static @Nullable Object scan(Setup.Ready ready, Slice slice) throws IOException {
    // The array goes on with what other files have left in it.
    ByteBuffer bytes = ByteBuffer.wrap(slice.bytes()).slice(0, slice.length()).asReadOnlyBuffer();
    try (ContextLoader _ = ContextLoader.of(ready.computation())) {
      return ready.computation().scan(bytes, slice.offset());
    } catch (Throwable thrown) {
      throw Faults.ofFile(ready.name(), thrown);
    }
  }

  private Progress charge(Setup.Ready ready, FileRun run, int bytes) {
    long charges = run.takeCharges();
    if (meter != null) {
      meter.add(bytes, ready.cyclesPerByte(), charges);
    }
    return Progress.DONE;
  }

  private synchronized Setup setup() {
    if (setup == null) {
      setup = Setup.of(plugins, program, profile, place);
    }
    return setup;
  }
}
