package io.registor.tools.search;

import io.registor.host.internal.Failures;
import io.registor.host.internal.Results;
import io.registor.host.internal.Session;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.result.MalformedResultException;
import io.registor.tools.inputs.Source;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Invocation;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Runs a program over a command's inputs, and hands its records to a printer. */
public final class SearchLoop {
  private final SearchSettings settings;
  private final Console console;
  private final ResultPrinter printer;
  private boolean namesFailures = true;
  private boolean anyFailed;

  /** Of the current input, unless that has failed. */
  private ResultPrinter.@Nullable OfInput current;

  public SearchLoop(SearchSettings settings, Console console, ResultPrinter printer) {
    this.settings = settings;
    this.console = console;
    this.printer = printer;
  }

  /** The whole of a search command but its parsing. Returns the exit status. */
  public static int run(
      SearchSettings settings,
      ProgramImage program,
      ResultPrinter printer,
      Invocation invocation,
      Console console)
      throws CommandException, IOException {
    try (Session session = settings.openSession()) {
      return new SearchLoop(settings, console, printer)
          .run(settings.inputs().search(session, program, invocation));
    }
  }

  /** Says nothing of the inputs that fail. */
  public void keepSilent() {
    namesFailures = false;
  }

  /** Prints the results and the reports, closes the search and returns the exit status. */
  public int run(Results<Source> results) throws CommandException, IOException {
    try (results) {
      results.beforeWaiting(this::flush);
      printer.start(results);
      while (!printer.isSatisfied() && step(results)) {}
      results.close();
      printer.finish();
      settings.report(results, console);
    }
    if (anyFailed) {
      return ExitStatus.ERROR;
    }
    return printer.foundAny() ? ExitStatus.SUCCESS : ExitStatus.NO_RESULTS;
  }

  private boolean step(Results<Source> results) throws CommandException, IOException {
    Results.Event event = results.next();
    ResultPrinter.OfInput input = current;
    if (event == Results.Event.BEGIN) {
      current = printer.open(results.tag());
    } else if (input != null && event != Results.Event.DONE) {
      try {
        if (event == Results.Event.RECORD) {
          input.record(results.type(), results.payload());
        } else if (event == Results.Event.END) {
          input.close(results.searchedBytes());
        } else {
          fail(results.tag(), input, results.failure());
        }
      } catch (MalformedResultException e) {
        throw e;
      } catch (IOException e) {
        fail(results.tag(), input, e);
      }
    }
    return event != Results.Event.DONE;
  }

  private void fail(Source source, ResultPrinter.OfInput input, IOException failure) {
    current = null;
    input.abandon();
    anyFailed |= source.kind() != Source.Kind.LOOP;
    if (namesFailures) {
      console.complain(source.name() + ": " + Failures.reason(failure));
    }
  }

  private void flush() {
    printer.beforeWaiting();
    console.out().flush();
  }
}
