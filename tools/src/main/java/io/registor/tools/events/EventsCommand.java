package io.registor.tools.events;

import static java.util.Objects.requireNonNull;

import io.registor.engine.events.KeptRow;
import io.registor.engine.events.MatchListener;
import io.registor.host.Stats;
import io.registor.host.internal.Input;
import io.registor.host.internal.Results;
import io.registor.host.internal.Session;
import io.registor.host.internal.events.EventResults;
import io.registor.protocol.events.EventProgram;
import io.registor.protocol.events.Tally;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.rows.Layout;
import io.registor.protocol.rows.RowRecords;
import io.registor.tools.inputs.Source;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.OsText;
import io.registor.tools.search.ResultPrinter;
import io.registor.tools.search.SearchLoop;
import io.registor.tools.search.SearchSettings;
import io.registor.tools.serve.Endpoint;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** {@code registor events}: compiles a rule, runs it on the inputs and prints its matches. */
public final class EventsCommand implements ResultPrinter {
  private final Console console;
  private final EventResults results;
  private final EventPrinter printer;
  private final Warnings warnings;
  private @Nullable Results<?> search;
  private @Nullable DatagramInput datagrams;
  private final boolean endless;
  private boolean anyLive;
  private boolean onlyInputRefused;

  private EventsCommand(EventProgram program, EventSettings settings, Console console) {
    this.console = console;
    this.endless = settings.listen != null || settings.search.inputs().follows;
    this.results = new EventResults(program);
    this.printer =
        new EventPrinter(program, console.out(), settings.search.json(), settings.rows.safeCsv());
    this.warnings = new Warnings(program, results, console);
  }

  /** The command as a {@link SearchRunner}. */
  public static int run(
      List<String> arguments,
      Invocation invocation,
      Console console,
      @Nullable Consumer<Stats> observer)
      throws CommandException, IOException {
    EventSettings settings = new EventSettings(arguments, invocation);
    settings.search.observe(observer);
    EventProgram program = settings.compile();
    EventsCommand command = new EventsCommand(program, settings, console);
    if (settings.listen != null) {
      return command.listen(settings.listen, program, settings.search);
    }
    // A signal is the usual end of a live input, whose warnings lag behind its counts.
    Console spare = new Console("registor events", invocation.streams());
    try (SignalStop _ = SignalStop.after(() -> command.warnings.tellTotals(spare))) {
      return SearchLoop.run(settings.search, program.toImage(), command, invocation, console);
    }
  }

  @Override
  public void start(Results<?> running) {
    search = running;
    results.start(running);
  }

  @Override
  public OfInput open(Source source) {
    anyLive |= source.sizeBytes() == Source.UNKNOWN_SIZE;
    return new OneInput(source);
  }

  /** The engine does not know of a refusal on the host, and would read a live input for ever. */
  @Override
  public boolean isSatisfied() {
    return onlyInputRefused;
  }

  @Override
  public void beforeWaiting() {
    if (anyLive || endless) {
      warnings.tellSoFar(endless);
    }
  }

  @Override
  public void finish() throws IOException {
    results.requireFields();
    warnings.tellTotals();
    results.publishCounts();
    if (datagrams != null) {
      DatagramInput.Counts counts = datagrams.counts();
      requireNonNull(search).count("datagrams", counts.received());
      search.count("dropped_datagrams", counts.dropped());
      search.count("unreadable_datagrams", counts.unreadable());
      console.complain(
          counts.received()
              + " datagrams received, "
              + counts.dropped()
              + " dropped, "
              + counts.unreadable()
              + " unreadable");
    }
  }

  @Override
  public boolean foundAny() {
    return results.count(Tally.MATCHES) > 0;
  }

  /** A signal ends the datagrams' stream, and so the search, which then gives its reports. */
  private int listen(InetSocketAddress address, EventProgram program, SearchSettings settings)
      throws CommandException, IOException {
    try (Session session = settings.openSession();
        DatagramInput input = bind(address, program);
        SignalStop _ = SignalStop.finishing(input::close)) {
      datagrams = input;
      String name = "udp://" + Endpoint.show(input.address());
      Source source = new Source(Source.Kind.STANDARD_INPUT, name, false, Source.UNKNOWN_SIZE);
      console.report(OsText.encode("listening on " + name + "\n"));
      return new SearchLoop(settings, console, this)
          .run(session.search(program.toImage(), List.of(Input.stream(input, source)).iterator()));
    }
  }

  private static DatagramInput bind(InetSocketAddress address, EventProgram program)
      throws CommandException {
    try {
      return DatagramInput.open(
          address, new DatagramRows(program.tuples()), DatagramInput.QUEUE_BYTES);
    } catch (IOException e) {
      throw new CommandException(
          "cannot listen on udp://" + Endpoint.show(address) + ": " + e.getMessage(), e);
    }
  }

  private final class OneInput implements OfInput, MatchListener {
    private final String name;
    private final byte @Nullable [] shownName;
    private final EventResults.OfInput reader;

    OneInput(Source source) {
      this.name = source.name();
      this.shownName = source.showsName() ? OsText.encode(name) : null;
      this.reader = results.open(this, source.showsName());
    }

    @Override
    public void record(int type, PayloadReader payload) throws IOException {
      try {
        reader.accept(type, payload);
      } catch (IOException e) {
        onlyInputRefused = shownName == null;
        throw e;
      }
      if (type == RowRecords.LAYOUT) {
        Layout layout = requireNonNull(reader.notes().layout());
        warnings.tellIfForeign(name, layout);
        if (datagrams != null) {
          datagrams.rows().learn(layout);
        }
      }
    }

    @Override
    public void match(byte[] key, long firstRow, long lastRow, List<KeptRow> rows) {
      printer.match(shownName, key, firstRow, lastRow, rows);
    }

    @Override
    public void close(long searchedBytes) {
      printer.end(shownName, reader.matches());
      for (String warning : reader.notes().warnings()) {
        console.complain(name + ": " + warning);
      }
    }
  }
}
