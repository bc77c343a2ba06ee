package io.registor.engine.hawk;

/** SQL's three truth values, and the hardware's admission that it cannot tell. */
enum Verdict {
  FALSE,
  UNKNOWN,
  TRUE,
  UNDECIDED;

  static Verdict of(boolean holds) {
    return holds ? TRUE : FALSE;
  }

  Verdict not() {
    return this == TRUE ? FALSE : this == FALSE ? TRUE : this;
  }

  Verdict and(Verdict other) {
    if (this == FALSE || other == FALSE) {
      return FALSE;
    }
    if (this == UNDECIDED || other == UNDECIDED) {
      return UNDECIDED;
    }
    return this == TRUE ? other : UNKNOWN;
  }

  Verdict or(Verdict other) {
    return not().and(other.not()).not();
  }
}
