package io.registor.tools.events;

import java.time.Duration;

/** While it is open, SIGINT and SIGTERM do something before the process ends. */
final class SignalStop implements AutoCloseable {
  /** A command whose output nobody reads cannot finish, and must still end. */
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final Thread hook;

  private SignalStop(Runnable action) {
    hook = new Thread(action);
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** A signal runs {@code stop}, and the command then finishes, with its reports and own status. */
  static SignalStop finishing(Runnable stop) {
    return new SignalStop(() -> stopAndWait(stop));
  }

  /** A signal runs {@code lastWords}, and then ends the process as it always would. */
  static SignalStop after(Runnable lastWords) {
    return new SignalStop(lastWords);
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
