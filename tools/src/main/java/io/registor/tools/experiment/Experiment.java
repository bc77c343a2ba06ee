package io.registor.tools.experiment;

import io.registor.host.Stats;
import io.registor.tools.process.CommandException;
import io.registor.tools.report.Section;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One section of the report. */
@FunctionalInterface
interface Experiment {
  String MODELLED = "modelled";
  String MEASURED = "measured";

  Section run(Lab lab) throws CommandException, IOException;

  /** How far ours is above the paper's figure, to a tenth of a percent; null if it gives none. */
  static @Nullable Double errorPercent(double ours, @Nullable Double paper) {
    return paper == null ? null : Math.round(1000 * (ours / paper - 1)) / 10.0;
  }

  static double gigabytesPerSecond(Stats stats) {
    return stats.bytesSearched() / stats.modelSeconds() / 1e9;
  }

  /** The rate of the engine alone, as the paper's simulations give it. */
  static double engineGigabytesPerSecond(Stats stats, int megahertz) {
    return stats.bytesSearched() * (megahertz / 1e3) / stats.engineCycles().orElseThrow();
  }
}
