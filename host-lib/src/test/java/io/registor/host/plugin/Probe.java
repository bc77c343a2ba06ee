package io.registor.host.plugin;

import io.registor.plugin.Column;
import io.registor.plugin.Computation;
import io.registor.plugin.Emitter;
import io.registor.plugin.Parameter;
import io.registor.plugin.Pass;
import io.registor.plugin.Plugin;
import io.registor.plugin.Settings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** A plug-in that a test puts together. */
record Probe(
    String name,
    List<Parameter<?>> arguments,
    List<Parameter<?>> profileKeys,
    Probe.Maker<Settings, Computation<?>> computations)
    implements Plugin {
  static final Column NUMBER = Column.of("n", Column.Type.INTEGER);

  interface Maker<A, R> {
    R apply(A argument) throws IOException;
  }

  interface Ending {
    void finish(Emitter out) throws IOException;
  }

  record Simple(List<Column> columns, double cyclesPerByte, Maker<Emitter, Pass<ByteBuffer>> passes)
      implements Computation.Sequential {
    @Override
    public Pass<ByteBuffer> begin(Emitter out) throws IOException {
      return passes.apply(out);
    }
  }

  static Probe of(String name, Computation<?> computation) {
    return new Probe(name, List.of(), List.of(), _ -> computation);
  }

  /** Ignores the bytes, and does this at the end of each file. */
  static Computation<?> atEnd(Ending ending, double cyclesPerByte, Column... columns) {
    return new Simple(
        List.of(columns),
        cyclesPerByte,
        out ->
            new Pass<>() {
              @Override
              public void accept(ByteBuffer slice) {}

              @Override
              public void finish() throws IOException {
                ending.finish(out);
              }
            });
  }

  @Override
  public String description() {
    return "A probe.";
  }

  @Override
  public Computation<?> configure(Settings settings) throws IOException {
    return computations.apply(settings);
  }
}
