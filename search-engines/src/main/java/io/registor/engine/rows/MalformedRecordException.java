package io.registor.engine.rows;

import java.io.IOException;

/** A record is not what its format says. It has no stack trace, since a file may hold millions. */
final class MalformedRecordException extends IOException {
  private static final long serialVersionUID = 1L;

  MalformedRecordException(String fault) {
    super(fault);
  }

  @Override
  public synchronized Throwable fillInStackTrace() {
    return this;
  }
}
