package io.registor.engine.dict;

/** Runs an {@link Automaton} over a block of text. One thread uses it. */
interface Stepper {
  /** The bytes that it likes to take at once. */
  int blockBytes();

  /**
   * Sets {@code keys[at - from]} to the longest key that starts at each place up to {@code to} and
   * ends by {@code limit}, or to 0.
   */
  void fill(byte[] bytes, int from, int to, int limit, int[] keys);
}
