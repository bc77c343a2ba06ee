package io.registor.device.store;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A part of a stored drive is damaged that can be rebuilt from its image. */
public final class DamageException extends IOException {
  private static final long serialVersionUID = 1L;

  private final String finding;

  DamageException(String finding, @Nullable Throwable cause) {
    super(finding + "; 'registor drive check --repair' rebuilds it from the image", cause);
    this.finding = finding;
  }

  /** The message without its advice. */
  public String finding() {
    return finding;
  }
}
