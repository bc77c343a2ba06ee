package io.registor.tools;

import io.registor.engine.kernel.Kernels;
import io.registor.host.internal.Failures;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.OutputException;
import io.registor.tools.search.SearchRunner;
import java.io.IOException;
import java.util.List;

/** The {@code registor} command. Every failure ends here, as one line and an exit status. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    if (arguments.length > 0 && arguments[0].equals("grep") && !namesDaemon(arguments)) {
      Kernels.prime();
    }
    Invocation invocation = Invocation.ofProcess(arguments);
    Thread.setDefaultUncaughtExceptionHandler(new LastResort(invocation));
    int status = run(invocation);
    try {
      // The JVM would wait 300 ms for a thread that is still blocked on a pipe.
      invocation.streams().in().close();
    } catch (IOException ignored) {
      // Nothing more was wanted from it.
    }
    // Not exit, which first sets up logging. No output is pending and no file is being written.
    Runtime.getRuntime().halt(status);
  }

  /** Runs a whole command line in this process, and returns its exit status. */
  public static int run(Invocation invocation) {
    List<String> arguments = invocation.arguments();
    SearchRunner search = arguments.isEmpty() ? null : Searches.named(arguments.getFirst());
    Console console =
        new Console(
            search != null ? "registor " + arguments.getFirst() : "registor", invocation.streams());
    try {
      int status;
      try {
        // Picocli takes longer to start than most searches take to finish.
        status =
            search != null
                ? search.run(arguments.subList(1, arguments.size()), invocation, console, null)
                : RootCommand.run(invocation, console);
      } catch (OutputException e) {
        throw e;
      } catch (CommandException | IOException | RuntimeException | Error e) {
        console.complain(describe(e));
        status = ExitStatus.ERROR;
      }
      console.out().flush();
      return status;
    } catch (OutputException e) {
      if (e.isClosedPipe()) {
        return ExitStatus.CLOSED_PIPE;
      }
      console.complain(String.valueOf(e.getMessage()));
      return ExitStatus.ERROR;
    }
  }

  /** A guess, by which only time is lost: a daemon's client will probably search nothing itself. */
  private static boolean namesDaemon(String[] arguments) {
    for (String argument : arguments) {
      if (argument.contains("nvme-tcp://")) {
        return true;
      }
    }
    return false;
  }

  private static String describe(Throwable failure) {
    if (failure instanceof CommandException) {
      return String.valueOf(failure.getMessage());
    }
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return "memory exhausted; REGISTOR_JAVA_OPTS=-Xmx2g allows more";
      }
    }
    if (failure instanceof IOException io) {
      return Failures.reason(io);
    }
    StackTraceElement[] trace = failure.getStackTrace();
    String place = trace.length == 0 ? "" : " in " + trace[0];
    return "internal error: " + failure.toString().replace('\n', ' ') + place;
  }

  /** Ends the process when another thread dies, since the search would wait for it forever. */
  record LastResort(Invocation invocation) implements Thread.UncaughtExceptionHandler {
    @Override
    public void uncaughtException(Thread thread, Throwable failure) {
      try {
        new Console("registor", invocation.streams()).complain(describe(failure));
      } finally {
        Runtime.getRuntime().halt(ExitStatus.ERROR);
      }
    }
  }
}
