package io.registor.engine.automata;

import io.registor.protocol.regex.StopRule;

/** Which match ends a DFA reports. The last one before it dies is the answer. */
public enum Goal {
  /** The first place where any match ends. Enough to select a line, and needs the fewest states. */
  EARLIEST,
  LEFTMOST_LONGEST,
  LEFTMOST_SHORTEST,
  LEFTMOST_PRIORITY,
  /** The longest match that starts where the run does. */
  ANCHORED_LONGEST;

  public static Goal of(StopRule rule) {
    return rule == StopRule.LONGEST
        ? LEFTMOST_LONGEST
        : rule == StopRule.SHORTEST ? LEFTMOST_SHORTEST : LEFTMOST_PRIORITY;
  }
}
