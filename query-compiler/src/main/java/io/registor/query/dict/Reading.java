package io.registor.query.dict;

/** A way in which entries are read. The ordinal is its bit in a saved dictionary. */
public enum Reading {
  IGNORE_CASE("-i"),
  /** Any bytes, with escapes. */
  BYTES("--bytes"),
  TOKENS("--tokens"),
  /** With {@link #TOKENS}: each part of an entry is a regex. */
  REGEX("--regex"),
  /**
   * With {@link #TOKENS}: the text's tokens come from outside, and entries split at white space.
   */
  OUTSIDE_TOKENS("--token-offsets");

  private final String option;

  Reading(String option) {
    this.option = option;
  }

  /** How the command spells it. */
  public String option() {
    return option;
  }
}
