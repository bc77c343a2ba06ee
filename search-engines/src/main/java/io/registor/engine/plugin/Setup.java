package io.registor.engine.plugin;

import static java.util.Objects.requireNonNull;

import io.registor.plugin.Column;
import io.registor.plugin.Computation;
import io.registor.protocol.plugin.PluginProgram;
import io.registor.protocol.plugin.PluginRecords;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** What has come of configuring a plug-in for one search. */
sealed interface Setup {
  /** The reason goes to the host as a record, since an NVMe status can carry no text. */
  record Refused(String reason) implements Setup {}

  /** The computation's answers about itself are asked once, and checked. */
  record Ready(String name, Computation<?> computation, List<Column> columns, double cyclesPerByte)
      implements Setup {
    private static final int MAX_CYCLES_PER_BYTE = 1_000_000;

    public Ready {
      if (columns.isEmpty()
          || columns.size() > PluginRecords.MAX_COLUMNS
          || columns.stream().map(Column::name).distinct().count() < columns.size()) {
        throw new IllegalArgumentException(
            "it must have from 1 to " + PluginRecords.MAX_COLUMNS + " columns, whose names differ");
      }
      if (!(cyclesPerByte >= 0 && cyclesPerByte <= MAX_CYCLES_PER_BYTE)) {
        throw new IllegalArgumentException(
            "its cycles for a byte must be from 0 to %d, not %s"
                .formatted(MAX_CYCLES_PER_BYTE, cyclesPerByte));
      }
    }
  }

  /** {@code place} starts the reason, if the engine is unknown there. */
  static Setup of(
      Plugins plugins, PluginProgram program, Map<String, Object> profile, String place) {
    Declaration engine;
    Values values;
    try {
      engine = plugins.named(program.engine());
    } catch (IllegalArgumentException e) {
      return new Refused(place + e.getMessage());
    }
    try {
      values = new Values(engine, program.arguments(), profile);
    } catch (IllegalArgumentException e) {
      return new Refused(String.valueOf(e.getMessage()));
    }
    try (ContextLoader _ = ContextLoader.of(engine.plugin())) {
      Computation<?> computation =
          requireNonNull(engine.plugin().configure(values), "configure returned null");
      return new Ready(
          engine.name(),
          computation,
          List.copyOf(computation.columns()),
          computation.cyclesPerByte());
    } catch (Throwable thrown) {
      boolean complains =
          thrown instanceof IllegalArgumentException || thrown instanceof IOException;
      return new Refused(
          complains && thrown.getMessage() != null
              ? engine.name() + ": " + Faults.oneLine(thrown.getMessage())
              : engine.name() + " failed: " + Faults.describe(thrown));
    }
  }
}
