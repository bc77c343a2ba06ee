package io.registor.tools.grep;

import io.registor.host.Stats;
import io.registor.host.internal.Input;
import io.registor.host.internal.Session;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.regex.RegexDecoder;
import io.registor.protocol.regex.RegexSummary;
import io.registor.protocol.regex.Report;
import io.registor.protocol.regex.Report.Binary;
import io.registor.protocol.regex.Scope;
import io.registor.protocol.result.PayloadReader;
import io.registor.tools.grep.GrepSettings.Mode;
import io.registor.tools.inputs.Source;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Invocation;
import io.registor.tools.search.ResultPrinter;
import io.registor.tools.search.SearchLoop;
import io.registor.tools.search.SearchRunner;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** {@code registor grep}: compiles the patterns, searches the inputs and prints what comes back. */
public final class GrepCommand implements ResultPrinter {
  private final GrepSettings settings;
  private final Invocation invocation;
  private final Console console;
  private final Printer printer;
  private final Report report;
  private boolean anySelected;

  private GrepCommand(GrepSettings settings, Invocation invocation, Console console)
      throws CommandException {
    this.settings = settings;
    this.invocation = invocation;
    this.console = console;
    this.printer = newPrinter();
    this.report = report();
  }

  private Printer newPrinter() throws CommandException {
    Palette palette = Palette.of(settings, invocation);
    return switch (settings.mode) {
      case LINES -> new LinePrinter(settings, palette, console);
      case MATCHES -> new MatchPrinter(settings, palette, console);
      case JSON -> new JsonPrinter(settings, console.out());
      case LINE_COUNT, MATCH_COUNT, FILES_WITH_MATCHES, FILES_WITHOUT_MATCH, QUIET ->
          new TotalsPrinter(settings, palette, console.out(), matchesSpanLines());
    };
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
    return new GrepCommand(settings, invocation, console).search();
  }

  private int search() throws CommandException, IOException {
    // GNU grep does not even read the pattern of a futile search. Ours still gives its reports.
    boolean futile = settings.isFutile();
    Patterns patterns = futile ? Patterns.of("") : settings.patterns;
    try (Session session = settings.search.openSession()) {
      ProgramImage program =
          patterns.compile(settings.regexOptions(), report, session.modelsHardware()).toImage();
      SearchLoop loop = new SearchLoop(settings.search, console, this);
      if (!settings.fileMessages) {
        loop.keepSilent();
      }
      int status =
          loop.run(
              futile
                  ? session.search(program, Collections.<Input<Source>>emptyIterator())
                  : settings.search.inputs().search(session, program, invocation));
      return isSatisfied() ? ExitStatus.SUCCESS : status;
    }
  }

  @Override
  public OfInput open(Source source) throws CommandException {
    // A printer serves one input at a time, and followed ones take turns.
    Printer own = settings.search.inputs().follows ? newPrinter() : printer;
    own.open(source);
    return new OneInput(source, own);
  }

  /** With {@code -q}, a selected line outweighs any error. */
  @Override
  public boolean isSatisfied() {
    return anySelected && settings.mode == Mode.QUIET;
  }

  @Override
  public void finish() {
    printer.finish();
  }

  @Override
  public boolean foundAny() {
    return anySelected;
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

  private final class OneInput implements OfInput {
    private final Source source;
    private final Printer printer;
    private final RegexDecoder decoder;

    OneInput(Source source, Printer printer) {
      this.printer = printer;
      this.decoder = new RegexDecoder(report, printer);
      this.source = source;
    }

    @Override
    public void record(int type, PayloadReader payload) throws IOException {
      decoder.accept(type, payload);
    }

    @Override
    public void close(long searchedBytes) throws IOException {
      RegexSummary totals = printer.takeTotals();
      anySelected |= totals.selectedLines() > 0;
      printer.close(source, totals, searchedBytes);
    }

    @Override
    public void abandon() {
      printer.abandon(source);
    }
  }
}
