package io.registor.tools.process;

import io.registor.host.internal.Failures;
import java.io.IOException;

/** Standard output could not be written. Unchecked, as it passes through result listeners. */
public final class OutputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  OutputException(IOException cause) {
    super("write error: " + Failures.reason(cause), cause);
  }

  /** Java gives only the text of {@code EPIPE}; the launcher's locale keeps that in English. */
  public boolean isClosedPipe() {
    return String.valueOf(getMessage()).endsWith("Broken pipe");
  }
}
