package io.registor.tools.query;

import io.registor.tools.options.Option;
import io.registor.tools.options.OptionParser;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.Output;
import io.registor.tools.rows.CsvWriter;
import io.registor.tools.rows.RowSettings;
import io.registor.tools.search.SearchSettings;
import java.util.List;

/** What one command line of {@code query} asks for. */
final class QuerySettings implements OptionParser.Handler {
  final SearchSettings search;
  final RowSettings rows;
  String sql = "";
  boolean explain;
  private final boolean terminal;
  private String output = "";

  QuerySettings(List<String> arguments, Invocation invocation) throws CommandException {
    search = new SearchSettings(invocation);
    rows = new RowSettings(invocation);
    terminal = invocation.streams().terminal();
    List<String> operands = new OptionParser(QueryOption.manual()).parse(arguments, true, this);
    if (operands.isEmpty()) {
      throw new CommandException("no query was given; see registor query --help");
    }
    sql = operands.getFirst();
    search.inputs().files = operands.subList(1, operands.size());
  }

  @Override
  public void accept(Option option, String value) throws CommandException {
    if (search.accept(option, value) || rows.accept(option, value)) {
      return;
    }
    explain |= option == QueryOption.EXPLAIN;
    if (option == QueryOption.OUTPUT) {
      if (!List.of("csv", "table", "json").contains(value)) {
        throw new CommandException("unknown output '" + value + "'; use csv, table or json");
      }
      output = value;
    }
  }

  AnswerPrinter printer(Output out) {
    if (search.json() || output.equals("json")) {
      return new JsonAnswer(out);
    }
    boolean table = output.isEmpty() ? terminal && !rows.safeCsv() : output.equals("table");
    return table ? new TableAnswer(out) : new CsvAnswer(new CsvWriter(out, rows.safeCsv()));
  }
}
