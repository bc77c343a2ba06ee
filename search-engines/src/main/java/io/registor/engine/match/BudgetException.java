package io.registor.engine.match;

import java.io.IOException;

/** A match could not be decided within a stated limit. */
public final class BudgetException extends IOException {
  private static final long serialVersionUID = 1L;

  public BudgetException(String limit, long offset) {
    super("the pattern exceeds the " + limit + " at byte " + offset);
  }
}
