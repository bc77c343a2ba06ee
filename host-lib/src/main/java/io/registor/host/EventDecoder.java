package io.registor.host;

import static java.util.Objects.requireNonNull;

import io.registor.host.internal.Results;
import io.registor.host.internal.events.EventResults;
import io.registor.protocol.events.EventProgram;
import io.registor.protocol.result.PayloadReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** Makes {@link EventMatch}es of an event search's records. */
final class EventDecoder implements ResultDecoder<EventMatch> {
  private final EventProgram program;
  private final EventResults results;
  private final ArrayDeque<EventMatch> ready = new ArrayDeque<>();
  private EventResults.@Nullable OfInput input;
  private boolean several;

  EventDecoder(EventProgram program) {
    this.program = program;
    this.results = new EventResults(program);
  }

  @Override
  public void start(Results<?> search) {
    results.start(search);
  }

  @Override
  public void expectSeveralInputs() {
    several = true;
  }

  @Override
  public void open(@Nullable Path file) {
    input =
        results.open(
            (key, first, last, rows) ->
                ready.add(new EventMatch(file, program, key, first, last, rows)),
            several);
  }

  @Override
  public void accept(int type, PayloadReader payload) throws IOException {
    requireNonNull(input).accept(type, payload);
  }

  @Override
  public void finish() throws DriveException {
    results.publishCounts();
    try {
      results.requireFields();
    } catch (IOException unknownField) {
      throw new DriveException(String.valueOf(unknownField.getMessage()), unknownField);
    }
  }

  @Override
  public @Nullable EventMatch poll() {
    return ready.poll();
  }
}
