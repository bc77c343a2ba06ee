package io.registor.fuzz;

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

/** A plug-in with a parameter of each kind, so that programs and profiles have some to name. */
final class Tally implements Plugin {
  private static final Parameter<Long> UNIT = Parameter.number("unit", 1, 1, 9, "bytes");
  private static final Parameter<String> LABEL = Parameter.text("label", null, "any text");
  private static final Parameter<Boolean> QUIET = Parameter.flag("quiet", false, "no results");
  private static final Parameter<Long> LANES = Parameter.number("lanes", 4, 1, 64, "units");

  static final Plugins LOADED = Plugins.load(Path.of(""), List.of(), List.of(new Tally()));

  @Override
  public String name() {
    return "tally";
  }

  @Override
  public String description() {
    return "gives the length of each slice";
  }

  @Override
  public List<Parameter<?>> arguments() {
    return List.of(UNIT, LABEL, QUIET);
  }

  @Override
  public List<Parameter<?>> profileKeys() {
    return List.of(LANES);
  }

  @Override
  public Computation<?> configure(Settings settings) {
    return new Computation.Sequential() {
      @Override
      public List<Column> columns() {
        return List.of(Column.of("label", Column.Type.TEXT), Column.of("n", Column.Type.INTEGER));
      }

      @Override
      public double cyclesPerByte() {
        return 1.0 / settings.get(LANES);
      }

      @Override
      public Pass<ByteBuffer> begin(Emitter out) {
        return slice -> {
          if (!settings.get(QUIET)) {
            out.emit(settings.get(LABEL), slice.remaining() / settings.get(UNIT));
          }
        };
      }
    };
  }
}
