package io.registor.tools;

import io.registor.host.Stats;
import io.registor.tools.dict.DictCommand;
import io.registor.tools.dict.DictOption;
import io.registor.tools.events.EventOption;
import io.registor.tools.events.EventsCommand;
import io.registor.tools.grep.GrepCommand;
import io.registor.tools.grep.GrepOption;
import io.registor.tools.options.InfoRequest;
import io.registor.tools.options.Manual;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Invocation;
import io.registor.tools.query.QueryCommand;
import io.registor.tools.query.QueryOption;
import io.registor.tools.run.RunCommand;
import io.registor.tools.run.RunOption;
import io.registor.tools.search.SearchRunner;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The search commands, which parse their own arguments. */
enum Searches implements SearchRunner {
  GREP("grep"),
  DICT("dict"),
  QUERY("query"),
  EVENTS("events"),
  RUN("run"),
  ;

  final String command;

  Searches(String command) {
    this.command = command;
  }

  static @Nullable Searches named(String command) {
    for (Searches search : values()) {
      if (search.command.equals(command)) {
        return search;
      }
    }
    return null;
  }

  Manual manual() {
    return switch (this) {
      case GREP -> GrepOption.manual();
      case DICT -> DictOption.manual();
      case QUERY -> QueryOption.manual();
      case EVENTS -> EventOption.manual();
      case RUN -> RunOption.manual();
    };
  }

  @Override
  public int run(
      List<String> arguments,
      Invocation invocation,
      Console console,
      @Nullable Consumer<Stats> observer)
      throws CommandException, IOException {
    try {
      return switch (this) {
        case GREP -> GrepCommand.run(arguments, invocation, console, observer);
        case DICT -> DictCommand.run(arguments, invocation, console, observer);
        case QUERY -> QueryCommand.run(arguments, invocation, console, observer);
        case EVENTS -> EventsCommand.run(arguments, invocation, console, observer);
        case RUN -> RunCommand.run(arguments, invocation, console, observer);
      };
    } catch (InfoRequest request) {
      console.out().line(String.valueOf(request.getMessage()));
      return ExitStatus.SUCCESS;
    }
  }
}
