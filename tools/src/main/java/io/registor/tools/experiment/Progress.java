package io.registor.tools.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.tools.process.Console;

/**
 * Says on standard error how far a step is: in one line on a terminal, and otherwise now and then.
 */
final class Progress {
  private static final int BAR_COLUMNS = 24;
  private static final long QUIET_NANOS = 5_000_000_000L;

  private final Console console;
  private final boolean terminal;
  private String step = "";
  private long shownAt;

  Progress(Console console, boolean terminal) {
    this.console = console;
    this.terminal = terminal;
  }

  void begin(String name) {
    step = name;
    print(terminal ? "\r\033[K" + name : name + "...\n");
  }

  void show(int done, int total) {
    if (terminal) {
      int filled = BAR_COLUMNS * done / total;
      print(
          "\r\033[K"
              + step
              + " ["
              + "#".repeat(filled)
              + " ".repeat(BAR_COLUMNS - filled)
              + "] "
              + done
              + " of "
              + total);
    } else if (System.nanoTime() - shownAt > QUIET_NANOS) {
      print(step + ": " + done + " of " + total + "\n");
    }
  }

  /** Makes way for other output. */
  void clear() {
    print(terminal ? "\r\033[K" : "");
  }

  private void print(String text) {
    shownAt = System.nanoTime();
    console.report(text.getBytes(UTF_8));
  }
}
