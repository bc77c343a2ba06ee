package io.registor.tools.events;

import java.time.Duration;

/** While it is open, SIGINT and SIGTERM let the command finish, with its reports and own status. */
final class SignalStop implements AutoCloseable {
  /** A command whose output nobody reads cannot finish, and must still end. */
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final Thread hook;

  SignalStop(Runnable stop) {
    hook = new Thread(() -> stopAndWait(stop));
    Runtime.getRuntime().addShutdownHook(hook);
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException ignored) {
      // The signal has come.
    }
  }

  /** The main thread halts the process meanwhile. */
  private static void stopAndWait(Runnable stop) {
    stop.run();
    try {
      Thread.sleep(PATIENCE);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
