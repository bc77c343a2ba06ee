package io.registor.host.internal;

import io.registor.host.DriveException;
import io.registor.protocol.program.ProgramImage;
import java.util.Iterator;

/** A drive and the host's fallback. Thread-safe. */
public final class Session implements AutoCloseable {
  private Session() {}

  /**
   * Opens an embedded drive.
   *
   * @throws IllegalArgumentException with one line for the user, if an option is wrong
   */
  public static Session open(SessionOptions options) throws DriveException {
    return new Session();
  }

  /** Starts a search. Inputs are pulled as needed, a bounded way ahead of the results. */
  public <T> Results<T> search(ProgramImage program, Iterator<? extends Input<T>> inputs)
      throws DriveException {
    throw new DriveException("no drive is connected");
  }

  @Override
  public void close() {}
}
