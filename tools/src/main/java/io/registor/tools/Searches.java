package io.registor.tools;

import io.registor.host.Stats;
import io.registor.tools.dict.DictCommand;
import io.registor.tools.events.EventsCommand;
import io.registor.tools.grep.GrepCommand;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.Invocation;
import io.registor.tools.query.QueryCommand;
import io.registor.tools.run.RunCommand;
import io.registor.tools.search.SearchRunner;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The search commands, which parse their own arguments. */
enum Searches implements SearchRunner {
  GREP("grep", "Search files, with GNU grep's options and output."),
  DICT("dict", "Find every entry of word lists, as strings or as tokens and phrases."),
  QUERY("query", "Run SQL over CSV, JSON Lines, access logs and other raw logs."),
  EVENTS("events", "Find sequences of rows, in files or on a live stream."),
  RUN("run", "Run a plug-in engine."),
  ;

  final String command;
  final String description;

  Searches(String command, String description) {
    this.command = command;
    this.description = description;
  }

  static @Nullable Searches named(String command) {
    for (Searches search : values()) {
      if (search.command.equals(command)) {
        return search;
      }
    }
    return null;
  }

  @Override
  public int run(
      List<String> arguments,
      Invocation invocation,
      Console console,
      @Nullable Consumer<Stats> observer)
      throws CommandException, IOException {
    return switch (this) {
      case GREP -> GrepCommand.run(arguments, invocation, console, observer);
      case DICT -> DictCommand.run(arguments, invocation, console, observer);
      case QUERY -> QueryCommand.run(arguments, invocation, console, observer);
      case EVENTS -> EventsCommand.run(arguments, invocation, console, observer);
      case RUN -> RunCommand.run(arguments, invocation, console, observer);
    };
  }
}
