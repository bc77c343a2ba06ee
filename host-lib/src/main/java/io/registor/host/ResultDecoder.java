package io.registor.host;

import io.registor.host.internal.Results;
import io.registor.protocol.result.PayloadReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns one search's records into the results of a kind of program. After each call its results are
 * taken with {@link #poll}, until there are none: so a payload may be decoded bit by bit.
 */
interface ResultDecoder<R> {
  /** The search starts. */
  default void start(Results<?> search) {}

  /** Comes before the first input, if it is not the only one. */
  default void expectSeveralInputs() {}

  /** An input starts. The one before has been closed, or has failed. */
  void open(@Nullable Path file);

  /** A failure ends this input alone. */
  void accept(int type, PayloadReader payload) throws IOException;

  /** The input has ended. */
  default void close() throws IOException {}

  /** No more inputs come. */
  default void finish() throws IOException {}

  /** The next result that is ready, if any. */
  @Nullable R poll() throws IOException;

  /** May hand over the results that are ready, faster than {@link #poll}, until it is cancelled. */
  default void drain(Consumer<? super R> action) throws IOException {}

  /** The search was closed, perhaps by another thread or within {@link #drain}. */
  default void cancel() {}

  /** Whether the rest of the inputs cannot change the answer. */
  default boolean isSatisfied() {
    return false;
  }
}
