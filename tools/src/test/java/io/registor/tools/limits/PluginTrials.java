package io.registor.tools.limits;

import static java.util.stream.Collectors.toMap;

import io.registor.host.PluginResult;
import io.registor.host.Program;
import io.registor.host.Registor;
import io.registor.host.Search;
import io.registor.plugin.Column;
import io.registor.plugin.Computation;
import io.registor.plugin.Emitter;
import io.registor.plugin.Parameter;
import io.registor.plugin.Pass;
import io.registor.plugin.Plugin;
import io.registor.plugin.Settings;
import io.registor.tools.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Plug-in engines that declare, take or emit much. */
final class PluginTrials {
  private static final int LONGEST_NAME = 32;

  static final List<Trial> ALL =
      List.of(
          trial(
              "engines of a drive",
              "at most %d plug-in engines",
              n -> many(n, i -> engine("e" + i))),
          trial(
              "profile keys of all engines",
              "%d profile keys",
              n -> List.of(new Engine(padded("e"), 0, "", n, 1, 0, 1))),
          trial("characters in a name", "up to %d", n -> List.of(engine("e".repeat(n)))),
          trial(
              "arguments of a search",
              "at most %d arguments",
              n -> List.of(new Engine("e", n, "", 0, 1, 0, 1))),
          trial(
              "text of an engine's name and arguments",
              "at most %d bytes",
              n -> List.of(new Engine("e", 1, "v".repeat(n - "ea0".length()), 0, 1, 0, 1))),
          trial("columns", "to %d columns", n -> List.of(new Engine("e", 0, "", 0, n, 0, 1))),
          trial(
              "text of a result",
              "at most %d bytes",
              n -> List.of(new Engine("e", 0, "", 0, 1, n, 1))),
          trial("cycles for a byte", "%d", n -> List.of(new Engine("e", 0, "", 0, 1, 0, n))));

  /** Gives one result for each slice. */
  private record Engine(
      String name,
      int argumentCount,
      String value,
      int keyCount,
      int columnCount,
      int textBytes,
      double cyclesPerByte)
      implements Plugin, Computation.Sequential {
    @Override
    public String description() {
      return name;
    }

    @Override
    public List<Parameter<?>> arguments() {
      return many(argumentCount, i -> Parameter.text("a" + i, null, ""));
    }

    @Override
    public List<Parameter<?>> profileKeys() {
      return many(keyCount, i -> Parameter.number(padded("k" + i), 0, 0, 1, ""));
    }

    @Override
    public Computation<?> configure(Settings settings) {
      return this;
    }

    @Override
    public List<Column> columns() {
      return many(columnCount, i -> Column.of(padded("c" + i), Column.Type.TEXT));
    }

    @Override
    public Pass<ByteBuffer> begin(Emitter out) {
      return _ -> out.emit(Collections.nCopies(columnCount, "t".repeat(textBytes)).toArray());
    }
  }

  private PluginTrials() {}

  private static Engine engine(String name) {
    return new Engine(name, 0, "", 0, 1, 0, 1);
  }

  private static String padded(String name) {
    return name + "_".repeat(LONGEST_NAME - name.length());
  }

  private static <T> List<T> many(int count, IntFunction<T> maker) {
    return IntStream.range(0, count).mapToObj(maker).toList();
  }

  private static Trial trial(String what, String refusal, IntFunction<List<Engine>> engines) {
    return new Trial(
        what,
        refusal,
        (size, folder) -> {
          try {
            return runLast(engines.apply(size), Files.writeString(folder.resolve("input"), "x"));
          } catch (IllegalArgumentException | UncheckedIOException e) {
            return new Run(2, "", String.valueOf(e.getMessage()));
          }
        });
  }

  private static Run runLast(List<Engine> engines, Path input) throws IOException {
    Registor.Builder builder = Registor.builder();
    engines.forEach(builder::plugin);
    Engine last = engines.getLast();
    Program<PluginResult> program =
        Program.plugin(
            last.name, last.arguments().stream().collect(toMap(Parameter::name, _ -> last.value)));
    try (Registor drive = builder.open();
        Search<PluginResult> search = drive.search(program, List.of(input))) {
      String values = String.valueOf(search.iterator().next().values().values());
      return Trial.expecting(
          "" + Collections.nCopies(last.columnCount, "t".repeat(last.textBytes)),
          new Run(0, values, ""));
    }
  }
}
