package io.registor.tools.query;

import static java.util.Objects.requireNonNull;

import io.registor.engine.rows.Evaluator;
import io.registor.engine.rows.RowEngine;
import io.registor.host.internal.Results;
import io.registor.host.internal.query.Inbox;
import io.registor.host.internal.query.QueryRun;
import io.registor.protocol.query.QueryProgram;
import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.FinderPlan.Needle;
import io.registor.protocol.rows.ByteList;
import io.registor.protocol.rows.Column;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Format;
import io.registor.protocol.rows.Layout;
import io.registor.protocol.rows.RowRecords;
import io.registor.query.sql.QueryPlan;
import io.registor.tools.inputs.Source;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.Output;
import io.registor.tools.search.ResultPrinter;
import io.registor.tools.search.SearchLoop;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code --explain}: prints a plan, and the layout that the drive detects in each input. */
final class Explainer implements ResultPrinter {
  private final QueryPlan plan;
  private final QueryProgram program;
  private final Output out;

  /** Runs the program without its rows, to check its fields as a real search would. */
  private final QueryRun fields;

  private @Nullable Results<?> search;

  Explainer(QueryPlan plan, Output out) {
    this.plan = plan;
    this.program = plan.program();
    this.out = out;
    this.fields = new QueryRun(plan, (_, _, _) -> {});
  }

  int run(QuerySettings settings, Invocation invocation, Console console)
      throws CommandException, IOException {
    List<String> columns = new ArrayList<>();
    for (Column column : program.input().columns()) {
      columns.add(column.toString());
    }
    ExprText input = new ExprText(columns);
    printDrive(input);
    printHost(input.of(program.values()), input.of(program.aggregates()));
    if (settings.search.inputs().files.isEmpty() && readsKeyboard(invocation)) {
      return ExitStatus.SUCCESS;
    }
    QueryProgram probe =
        new QueryProgram(
            program.input(), program.where(), false, List.of(), false, List.of(), 0, null);
    return SearchLoop.run(settings.search, probe.toImage(), this, invocation, console);
  }

  private static boolean readsKeyboard(Invocation invocation) {
    Path in = invocation.streams().inPath();
    try {
      return in != null && in.toRealPath().toString().matches("/dev/(pts/|tty).*");
    } catch (IOException pipe) {
      return false;
    }
  }

  private void printDrive(ExprText input) {
    out.line("In the drive:");
    Expr where = program.where();
    List<Needle> literals = RowEngine.literals(program.input(), where, new Evaluator(1));
    step(
        "split",
        literals.isEmpty()
            ? "every record"
            : "only the records that hold "
                + describe(literals)
                + ", or an escape that could hide it");
    if (where != null) {
      step("filter", input.of(where));
    }
    List<String> values = input.of(program.values());
    if (program.wholeRows()) {
      values.add("all fields");
    }
    list(program.grouped() ? "group by" : "project", values);
    list("aggregate", input.of(program.aggregates()));
    QueryProgram.Ranking ranking = program.ranking();
    if (ranking != null) {
      step(
          "rank",
          "drop rows that cannot be among the first "
              + ranking.count()
              + " by "
              + values.get(ranking.value()));
    }
    if (program.limit() != QueryProgram.UNLIMITED) {
      step("limit", "stop each file after " + program.limit());
    }
  }

  private void printHost(List<String> delivered, List<String> partials) {
    out.line("On the host:");
    delivered.add("_file");
    ExprText row = new ExprText(delivered);
    if (plan.residual() != null) {
      step("filter", row.of(plan.residual()));
    }
    List<String> group = row.of(plan.keys());
    if (program.grouped()) {
      step(
          "merge",
          group.isEmpty()
              ? "the partial results"
              : "the partial groups, by " + String.join(", ", group));
      List<String> distinct =
          row.of(plan.aggregates().subList(partials.size(), plan.aggregates().size()));
      list("aggregate", distinct);
      group.addAll(partials);
      group.addAll(distinct);
    }
    if (plan.having() != null) {
      step("having", new ExprText(group).of(plan.having()));
    }
    if (plan.distinct()) {
      step("distinct", "drop repeated rows");
    }
    list(
        "order by",
        plan.order().stream().map(key -> key.text() + (key.descending() ? " DESC" : "")).toList());
    if (plan.limit() != QueryProgram.UNLIMITED) {
      step("limit", plan.limit() + (plan.offset() > 0 ? " after " + plan.offset() : ""));
    }
    list("print", plan.outputs().stream().map(QueryPlan.Output::text).toList());
  }

  private static String describe(List<Needle> literals) {
    List<String> texts = new ArrayList<>();
    for (Needle needle : literals) {
      ByteList text = new ByteList();
      for (ByteSet set : needle.positions()) {
        if (set.size() > 2) {
          text.add('?');
        } else if (set.size() == 2) {
          text.add(new byte[] {'[', (byte) set.next(0), (byte) set.next(set.next(0) + 1), ']'});
        } else {
          text.add(set.next(0));
        }
      }
      texts.add(ExprText.quote(text.toArray()));
    }
    return String.join(" or ", texts);
  }

  @Override
  public void start(Results<?> results) {
    search = results;
  }

  @Override
  public void finish() {
    String reason = requireNonNull(search).stats().fallbackReason();
    if (reason != null) {
      out.line("The host does the drive's part: " + reason);
    }
  }

  @Override
  public OfInput open(Source source) {
    Inbox inbox = fields.open(new byte[0], source.showsName(), false);
    return (type, payload) -> {
      try {
        inbox.record(type, payload);
      } finally {
        Layout layout = inbox.notes().layout();
        if (type == RowRecords.LAYOUT && layout != null) {
          printLayout(source.name(), layout);
        }
      }
    };
  }

  private void printLayout(String name, Layout layout) {
    out.line("Input " + name + ":");
    if (layout.isEmpty()) {
      step("format", "no rows");
      return;
    }
    Format format = layout.format();
    step("format", format.label());
    if (format.isDelimited()) {
      String delimiter = ExprText.quote(layout.delimiter());
      step(
          "delimiter",
          delimiter
              + (layout.padded() ? " and a space" : "")
              + (layout.quoted() ? "" : ", without quoting"));
    }
    if (format.isDelimited() || format == Format.SPACE) {
      step("header", layout.names().isEmpty() ? "none" : "line " + layout.dataLine());
    }
    step(
        "fields",
        layout.names().isEmpty() ? "$1 to $" + layout.width() : String.join(", ", layout.names()));
  }

  private void list(String step, List<String> items) {
    if (!items.isEmpty()) {
      step(step, String.join(", ", items));
    }
  }

  private void step(String name, String text) {
    out.line("  " + name + " ".repeat(11 - name.length()) + TableAnswer.visible(text));
  }

  @Override
  public boolean foundAny() {
    return true;
  }
}
