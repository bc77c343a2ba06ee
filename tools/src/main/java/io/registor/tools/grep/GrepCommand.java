package io.registor.tools.grep;

import io.registor.host.DriveException;
import io.registor.host.Stats;
import io.registor.host.internal.Failures;
import io.registor.host.internal.Input;
import io.registor.host.internal.Results;
import io.registor.host.internal.Session;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.regex.RegexDecoder;
import io.registor.protocol.regex.RegexSummary;
import io.registor.protocol.regex.Report;
import io.registor.protocol.regex.Report.Binary;
import io.registor.protocol.regex.Scope;
import io.registor.tools.grep.GrepSettings.Mode;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.Version;
import io.registor.tools.search.SearchRunner;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** {@code registor grep}: compiles the patterns, searches the inputs and prints what comes back. */
public final class GrepCommand {
  private final GrepSettings settings;
  private final Invocation invocation;
  private final Console console;
  private final Printer printer;
  private final Report report;
  private boolean anySelected;
  private boolean anyFailed;

  private GrepCommand(GrepSettings settings, Invocation invocation, Console console)
      throws CommandException {
    this.settings = settings;
    this.invocation = invocation;
    this.console = console;
    Palette palette = Palette.of(settings, invocation);
    this.printer =
        switch (settings.mode) {
          case LINES -> new LinePrinter(settings, palette, console);
          case MATCHES -> new MatchPrinter(settings, palette, console);
          case JSON -> new JsonPrinter(settings, console.out());
          case LINE_COUNT, MATCH_COUNT, FILES_WITH_MATCHES, FILES_WITHOUT_MATCH, QUIET ->
              new TotalsPrinter(settings, palette, console.out(), matchesSpanLines());
        };
    this.report = report();
  }

  /** The command as a {@link SearchRunner}. */
  public static int run(
      List<String> arguments,
      Invocation invocation,
      Console console,
      @Nullable Consumer<Stats> observer)
      throws CommandException, IOException {
    GrepSettings settings = GrepSettings.parse(arguments, invocation);
    settings.search.observe(observer);
    if (settings.showVersion) {
      console.out().line(Version.line());
    } else if (settings.showHelp) {
      GrepOption.printHelp(console.out());
    } else {
      return new GrepCommand(settings, invocation, console).search();
    }
    return ExitStatus.SUCCESS;
  }

  private int search() throws CommandException, IOException {
    // GNU grep does not even read the pattern of a futile search. Ours still gives its reports.
    boolean futile = settings.isFutile();
    Patterns patterns = futile ? Patterns.of("") : settings.patterns;
    try (Session session = settings.search.openSession();
        Results<Source> results =
            start(
                session,
                patterns
                    .compile(settings.regexOptions(), report, session.modelsHardware())
                    .toImage())) {
      results.beforeWaiting(console.out()::flush);
      print(results);
      printer.finish();
      settings.search.report(results, console);
    }
    if (anyFailed && !hasQuietAnswer()) {
      return ExitStatus.ERROR;
    }
    return anySelected ? ExitStatus.SUCCESS : ExitStatus.NO_RESULTS;
  }

  private Results<Source> start(Session session, ProgramImage program) throws DriveException {
    if (settings.isFutile()) {
      return session.search(program, Collections.<Input<Source>>emptyIterator());
    }
    return session.hasOwnFiles()
        ? DriveWalker.search(session, program, settings, invocation)
        : session.search(program, new LocalWalker(settings, invocation));
  }

  private void print(Results<Source> results) throws IOException {
    RegexDecoder decoder = new RegexDecoder(report, printer);
    while (!hasQuietAnswer()) {
      switch (results.next()) {
        case BEGIN -> {
          decoder = new RegexDecoder(report, printer);
          printer.open(results.tag());
        }
        case RECORD -> decoder.accept(results.type(), results.payload());
        case END -> close(results.tag(), results.searchedBytes());
        case FAILED -> {
          printer.abandon(results.tag());
          fail(results.tag(), results.failure());
        }
        case DONE -> {
          return;
        }
      }
    }
  }

  private void close(Source source, long searchedBytes) {
    RegexSummary totals = printer.takeTotals();
    anySelected |= totals.selectedLines() > 0;
    try {
      printer.close(source, totals, searchedBytes);
    } catch (IOException e) {
      fail(source, e);
    }
  }

  private void fail(Source source, IOException failure) {
    anyFailed |= source.kind() != Source.Kind.LOOP;
    if (settings.fileMessages) {
      console.complain(source.name() + ": " + Failures.reason(failure));
    }
  }

  private boolean hasQuietAnswer() {
    return anySelected && settings.mode == Mode.QUIET;
  }

  private boolean matchesSpanLines() throws CommandException {
    return settings.multiline
        && settings.patterns.compile(settings.regexOptions(), Report.ALL_MATCHES).scope()
            == Scope.STREAM;
  }

  /** Asks the drive for no more than will be printed. */
  private Report report() {
    boolean text = settings.printsText();
    boolean json = settings.mode == Mode.JSON;
    boolean counts = settings.mode == Mode.LINE_COUNT || settings.mode == Mode.MATCH_COUNT;
    return new Report(
        printer.detail(),
        settings.invert,
        json || (text && settings.lineNumbers),
        text || counts ? settings.maxCount : Math.min(settings.maxCount, 1),
        text ? settings.before : Report.NO_CONTEXT,
        text ? settings.after : Report.NO_CONTEXT,
        // JSON can carry any bytes, and no terminal reads it.
        json && settings.binary == Binary.WITHHOLD ? Binary.TEXT : settings.binary);
  }
}
