package io.registor.tools.search;

import io.registor.host.Stats;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.Invocation;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A search command, as other commands run it. */
@FunctionalInterface
public interface SearchRunner {
  /**
   * Runs it on the arguments after its name, shows its figures to the observer and returns its
   * status.
   */
  int run(
      List<String> arguments,
      Invocation invocation,
      Console console,
      @Nullable Consumer<Stats> observer)
      throws CommandException, IOException;
}
