package io.registor.protocol.regex;

/** Which of the matches that start leftmost is reported. The ordinal is the wire value. */
public enum StopRule {
  /** POSIX, and the paper's greedy stop. */
  LONGEST,
  /** The paper's lazy stop. */
  SHORTEST,
  /** Perl: the first to accept, taking branches in order. */
  PRIORITY
}
