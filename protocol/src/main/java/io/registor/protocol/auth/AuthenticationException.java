package io.registor.protocol.auth;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The two sides do not agree on a key, so trying again is pointless. */
public final class AuthenticationException extends IOException {
  private static final long serialVersionUID = 1L;

  public AuthenticationException(String message) {
    super(message);
  }

  public AuthenticationException(@Nullable String message, Throwable cause) {
    super(message, cause);
  }
}
