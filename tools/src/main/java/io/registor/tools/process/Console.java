package io.registor.tools.process;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** A command's output and its messages, kept in order where both go to one place. */
public final class Console {
  private final String command;
  private final Output out;
  private final OutputStream err;
  private final @Nullable StatusLine status;

  /** Messages will start with the name of the {@code command}. */
  public Console(String command, Streams streams) {
    this.command = command;
    this.status = streams.errTerminal() ? new StatusLine(streams.err()) : null;
    this.out =
        new Output(
            status == null ? streams.out() : status.guard(streams.out(), streams.terminal()));
    this.err = status == null ? streams.err() : status.guard(streams.err(), true);
  }

  public Output out() {
    return out;
  }

  /** Null unless standard error is a terminal. */
  public @Nullable StatusLine status() {
    return status;
  }

  /** Writes one line to standard error, after the command's name. */
  public void complain(String message) {
    report(OsText.encode(command + ": " + message + "\n"));
  }

  /** Writes bytes to standard error. */
  public void report(byte[] bytes) {
    out.flush();
    try {
      err.write(bytes);
    } catch (IOException ignored) {
      // There is nowhere left to say so.
    }
  }
}
