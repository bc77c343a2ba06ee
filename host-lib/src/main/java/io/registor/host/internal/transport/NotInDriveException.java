package io.registor.host.internal.transport;

import java.io.IOException;

/** A local file can be read, but its blocks cannot be searched. The message says why. */
public final class NotInDriveException extends IOException {
  private static final long serialVersionUID = 1L;

  NotInDriveException(String reason) {
    super(reason);
  }
}
