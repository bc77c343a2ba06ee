package io.registor.host;

import java.io.IOException;

/** The drive refused a search, or failed during one. */
public final class DriveException extends IOException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception with a message for the user. */
  public DriveException(String message) {
    super(message);
  }

  /** Makes an exception with a message for the user, and its cause. */
  public DriveException(String message, Throwable cause) {
    super(message, cause);
  }
}
