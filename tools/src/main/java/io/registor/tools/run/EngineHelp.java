package io.registor.tools.run;

import io.registor.engine.plugin.Declaration;
import io.registor.engine.plugin.Values;
import io.registor.plugin.Parameter;
import io.registor.tools.process.Output;

/** Prints what a plug-in engine does and takes. */
final class EngineHelp {
  private EngineHelp() {}

  static void print(Declaration engine, Output out) {
    out.line("");
    out.line(engine.name() + ": " + engine.description());
    for (Parameter<?> argument : engine.arguments()) {
      print("--arg " + argument.name(), argument, out);
    }
    for (Parameter<?> key : engine.profileKeys()) {
      print("--set " + engine.labelOf(key), key, out);
    }
  }

  private static void print(String option, Parameter<?> parameter, Output out) {
    String fallback =
        parameter.defaultValue().map(value -> "'" + value + "' by default").orElse("required");
    out.line("  " + option + "=VALUE  (" + Values.rangeOf(parameter) + "; " + fallback + ")");
    out.line("      " + parameter.help());
  }
}
