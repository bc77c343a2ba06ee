package io.registor.protocol.nvme;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A command cannot succeed, or did not. */
public final class StatusException extends IOException {
  private static final long serialVersionUID = 1L;

  private final Status status;

  public StatusException(Status status) {
    this(status, null);
  }

  public StatusException(Status status, @Nullable Throwable cause) {
    this(status, status.description(), cause);
  }

  /** With a message that says more than the status does. */
  public StatusException(Status status, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.status = status;
  }

  /** Throws {@code status} unless the condition holds. */
  public static void require(boolean condition, Status status) throws StatusException {
    if (!condition) {
      throw new StatusException(status);
    }
  }

  public Status status() {
    return status;
  }
}
