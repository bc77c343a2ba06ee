package io.registor.tools.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.plugin.Column;
import io.registor.plugin.Computation;
import io.registor.plugin.Emitter;
import io.registor.plugin.Parameter;
import io.registor.plugin.Pass;
import io.registor.plugin.Plugin;
import io.registor.plugin.Settings;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * A plug-in that gives each line, its length less one, and a key of the profile over its length.
 */
public final class Lines implements Plugin {
  private static final Parameter<String> POISON =
      Parameter.text("poison", "?", "Fail at this line.");
  private static final Parameter<Long> SCALE =
      Parameter.number("scale", 1, 1, 100, "Cycles\nper byte.");

  @Override
  public String name() {
    return "my-lines";
  }

  @Override
  public String description() {
    return "Print lines.";
  }

  @Override
  public List<Parameter<?>> arguments() {
    return List.of(POISON);
  }

  @Override
  public List<Parameter<?>> profileKeys() {
    return List.of(SCALE);
  }

  @Override
  public Computation<?> configure(Settings settings) {
    if (Lines.class.getClassLoader().getResource("picocli/CommandLine.class") != null
        || Thread.currentThread().getContextClassLoader().getResource("library.txt") == null) {
      throw new IllegalArgumentException("it must see its own libraries, and only those");
    }
    return new Splitting(settings.get(POISON), settings.get(SCALE));
  }

  record Splitting(String poison, double cyclesPerByte) implements Computation.Sequential {
    @Override
    public List<Column> columns() {
      return List.of(
          Column.of("text", Column.Type.TEXT),
          Column.of("last", Column.Type.INTEGER),
          Column.of("share", Column.Type.REAL));
    }

    @Override
    public Pass<ByteBuffer> begin(Emitter out) {
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      return bytes -> {
        while (bytes.hasRemaining()) {
          byte next = bytes.get();
          if (next != '\n') {
            line.write(next);
          } else if (line.toString(UTF_8).equals(poison)) {
            throw new IllegalStateException("poisoned");
          } else {
            out.emit(line.toByteArray(), line.size() - 1, cyclesPerByte / line.size());
            line.reset();
          }
        }
      };
    }
  }
}
