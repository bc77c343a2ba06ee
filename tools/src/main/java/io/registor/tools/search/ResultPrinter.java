package io.registor.tools.search;

import io.registor.host.internal.Results;
import io.registor.protocol.result.PayloadReader;
import io.registor.tools.inputs.Source;
import io.registor.tools.process.CommandException;
import java.io.IOException;

/** What a kind of search does with its records. A {@link CommandException} ends the command. */
public interface ResultPrinter {
  /**
   * Takes one input's records. An {@link IOException} is reported with the input's name, and ends
   * that input alone. With {@code --follow} several are open at once.
   */
  interface OfInput {
    /** The payload is valid during the call. */
    void record(int type, PayloadReader payload) throws IOException, CommandException;

    /** The input has ended. */
    default void close(long searchedBytes) throws IOException, CommandException {}

    /** The input has failed, perhaps within a result. */
    default void abandon() {}
  }

  /** The search starts. */
  default void start(Results<?> search) {}

  OfInput open(Source source) throws CommandException;

  /** Whether the rest of the inputs cannot change the answer. */
  default boolean isSatisfied() {
    return false;
  }

  /** The search is about to wait: write what is held back. The loop then flushes the output. */
  default void beforeWaiting() {}

  /** No more inputs come. */
  default void finish() throws IOException, CommandException {}

  /** Decides between the exit statuses 0 and 1. */
  boolean foundAny();
}
