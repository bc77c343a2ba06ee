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
import io.registor.tools.process.StatusLine;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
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

  private int currentId;

  /** Those of all open inputs, since followed ones take turns. */
  private final Map<Integer, ResultPrinter.OfInput> open = new HashMap<>();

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
      results.onNotice(console::complain);
      printer.start(results);
      StatusLine line = console.status();
      try (ProgressBar _ = line == null ? null : ProgressBar.start(line, results)) {
        while (!printer.isSatisfied() && step(results)) {}
      }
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
    if (event == Results.Event.DONE) {
      return false;
    }
    if (event == Results.Event.BEGIN) {
      open.put(results.inputId(), printer.open(results.tag()));
    }
    if (event == Results.Event.BEGIN || results.inputId() != currentId) {
      currentId = results.inputId();
      current = open.get(currentId);
    }
    ResultPrinter.OfInput input = current;
    if (input != null && event != Results.Event.BEGIN) {
      try {
        if (event == Results.Event.RECORD) {
          input.record(results.type(), results.payload());
        } else if (event == Results.Event.END) {
          open.remove(currentId);
          input.close(results.searchedBytes());
        } else if (results.isDamaged()) {
          open.remove(currentId);
          input.close(results.searchedBytes());
          complain(results.tag(), results.failure());
        } else {
          fail(results.tag(), input, results.failure());
        }
      } catch (MalformedResultException e) {
        throw e;
      } catch (IOException e) {
        fail(results.tag(), input, e);
      }
    }
    return true;
  }

  private void fail(Source source, ResultPrinter.OfInput input, IOException failure) {
    current = null;
    open.remove(currentId);
    input.abandon();
    complain(source, failure);
  }

  private void complain(Source source, IOException failure) {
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
