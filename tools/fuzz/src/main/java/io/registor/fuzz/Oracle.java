package io.registor.fuzz;

/** States what must hold, whatever the input. */
final class Oracle {
  private Oracle() {}

  static void require(boolean holds, String fault) {
    if (!holds) {
      throw new AssertionError(fault);
    }
  }

  /** A refusal must say why, and be no accident that was caught and wrapped. */
  static void requireDeliberate(Exception refusal) {
    for (Throwable cause = refusal; cause != null; cause = cause.getCause()) {
      if (cause instanceof NullPointerException
          || cause instanceof IndexOutOfBoundsException
          || cause instanceof NegativeArraySizeException
          || cause instanceof ClassCastException
          || cause instanceof IllegalStateException
          || cause instanceof OutOfMemoryError
          || cause instanceof AssertionError) {
        throw new AssertionError("an accident was reported as a refusal", cause);
      }
    }
    if (refusal.getMessage() == null || refusal.getMessage().isBlank()) {
      throw new AssertionError("a refusal gives no cause", refusal);
    }
  }
}
