package io.registor.protocol.result;

import java.io.IOException;

/** The drive sent bytes that are not results. */
public final class MalformedResultException extends IOException {
  private static final long serialVersionUID = 1L;

  public MalformedResultException(String fault) {
    super("malformed results from the drive: " + fault);
  }
}
