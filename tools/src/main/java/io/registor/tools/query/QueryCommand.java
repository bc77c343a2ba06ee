package io.registor.tools.query;

import static java.util.Objects.requireNonNull;

import io.registor.engine.rows.Value;
import io.registor.host.Stats;
import io.registor.host.internal.Results;
import io.registor.host.internal.query.Answer;
import io.registor.host.internal.query.Headings;
import io.registor.host.internal.query.Inbox;
import io.registor.host.internal.query.QueryRun;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.rows.RowRecords;
import io.registor.query.rows.SyntaxException;
import io.registor.query.sql.QueryCompiler;
import io.registor.query.sql.QueryPlan;
import io.registor.tools.inputs.Source;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.OsText;
import io.registor.tools.search.ResultPrinter;
import io.registor.tools.search.SearchLoop;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** {@code registor query}: compiles a query, runs it on the inputs and prints the answer. */
public final class QueryCommand implements ResultPrinter, Answer {
  private final Console console;
  private final AnswerPrinter printer;
  private final QueryRun run;
  private @Nullable Results<?> search;
  private boolean anyRow;
  private boolean anyLive;
  private long skippedRows;

  private QueryCommand(QueryPlan plan, AnswerPrinter printer, Console console) {
    this.console = console;
    this.printer = printer;
    this.run = new QueryRun(plan, this);
  }

  /** The command as a {@link SearchRunner}. */
  public static int run(
      List<String> arguments,
      Invocation invocation,
      Console console,
      @Nullable Consumer<Stats> observer)
      throws CommandException, IOException {
    QuerySettings settings = new QuerySettings(arguments, invocation);
    settings.search.observe(observer);
    QueryPlan plan;
    try {
      plan = QueryCompiler.compile(settings.sql, settings.rows.options(), settings.rows);
    } catch (SyntaxException e) {
      throw new CommandException(String.valueOf(e.getMessage()), e);
    }
    if (settings.explain) {
      return new Explainer(plan, console.out()).run(settings, invocation, console);
    }
    if (!plan.aggregates().isEmpty() || !plan.order().isEmpty()) {
      settings.search.refuseFollowing(plan.order().isEmpty() ? "aggregates" : "ORDER BY");
    }
    QueryCommand command = new QueryCommand(plan, settings.printer(console.out()), console);
    return SearchLoop.run(settings.search, plan.program().toImage(), command, invocation, console);
  }

  @Override
  public void start(Results<?> results) {
    search = results;
  }

  @Override
  public OfInput open(Source source) {
    boolean live = source.sizeBytes() == Source.UNKNOWN_SIZE;
    anyLive |= live;
    return new OneInput(source, run.open(OsText.encode(source.name()), source.showsName(), live));
  }

  @Override
  public void row(Headings headings, Value[] values, int count) {
    anyRow = true;
    printer.row(headings, values, count);
  }

  @Override
  public boolean isSatisfied() {
    return run.isSatisfied();
  }

  @Override
  public void beforeWaiting() {
    if (anyLive) {
      printer.flush();
    }
  }

  @Override
  public void finish() throws IOException {
    String warning = run.finish();
    while (run.drain()) {}
    List<String> late = anyRow || !run.hasFailed() ? printer.finish(run.headings()) : List.of();
    if (!late.isEmpty()) {
      console.complain(
          "columns that came after the header row was written follow it: "
              + TableAnswer.visible(String.join(", ", late)));
    }
    if (warning != null) {
      console.complain(warning);
    }
  }

  @Override
  public boolean foundAny() {
    return anyRow;
  }

  private final class OneInput implements OfInput {
    private final Source source;
    private final Inbox inbox;

    OneInput(Source source, Inbox inbox) {
      this.source = source;
      this.inbox = inbox;
    }

    @Override
    public void record(int type, PayloadReader payload) throws IOException {
      inbox.record(type, payload);
      if (type == RowRecords.SUMMARY) {
        for (String warning : inbox.notes().warnings()) {
          console.complain(source.name() + ": " + warning);
        }
        skippedRows += inbox.notes().skippedRows();
        if (skippedRows > 0) {
          requireNonNull(search).count("skipped_rows", skippedRows);
        }
      }
    }

    @Override
    public void abandon() {
      if (source.kind() != Source.Kind.LOOP) {
        run.fail(inbox);
      }
    }
  }
}
