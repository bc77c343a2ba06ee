package io.registor.tools.promises;

import io.registor.engine.plugin.Plugins;
import io.registor.plugin.Column;
import io.registor.plugin.Computation;
import io.registor.plugin.Emitter;
import io.registor.plugin.Parameter;
import io.registor.plugin.Pass;
import io.registor.plugin.Plugin;
import io.registor.plugin.Settings;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;

/** The engine that the stored plug-in program names. It counts a file's bytes, under a label. */
final class ByteCount implements Plugin {
  private static final Parameter<String> LABEL = Parameter.text("label", null, "any text");

  static Plugins loaded() {
    return Plugins.load(Path.of(""), List.of(), List.of(new ByteCount()));
  }

  @Override
  public String name() {
    return "bytes";
  }

  @Override
  public String description() {
    return "Count bytes.";
  }

  @Override
  public List<Parameter<?>> arguments() {
    return List.of(LABEL);
  }

  @Override
  public Computation<?> configure(Settings settings) {
    return new Counting(settings.get(LABEL));
  }

  private record Counting(String label) implements Computation.Sequential {
    @Override
    public List<Column> columns() {
      return List.of(
          Column.of("label", Column.Type.TEXT),
          Column.of("bytes", Column.Type.INTEGER),
          Column.of("kibibytes", Column.Type.REAL));
    }

    @Override
    public double cyclesPerByte() {
      return 1;
    }

    @Override
    public Pass<ByteBuffer> begin(Emitter out) {
      return new Pass<>() {
        private long bytes;

        @Override
        public void accept(ByteBuffer slice) {
          bytes += slice.remaining();
        }

        @Override
        public void finish() {
          out.emit(label, bytes, bytes / 1024.0);
        }
      };
    }
  }
}
