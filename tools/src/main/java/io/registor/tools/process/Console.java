package io.registor.tools.process;

import java.io.IOException;
import java.io.OutputStream;

/** A command's output and its messages, kept in order where both go to one place. */
public final class Console {
  private final String command;
  private final Output out;
  private final OutputStream err;

  /** Messages will start with the name of the {@code command}. */
  public Console(String command, Streams streams) {
    this.command = command;
    this.out = new Output(streams.out());
    this.err = streams.err();
  }

  public Output out() {
    return out;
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
