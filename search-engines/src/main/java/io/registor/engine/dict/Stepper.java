package io.registor.engine.dict;

/** Runs an {@link Automaton} over a block of text. One thread uses it. */
interface Stepper {
  /** The bytes that it likes to take at once. */
  int blockBytes();

  /**
   * Sets {@code states[at - from]} for each place up to {@code to}, to a state with the longest key
   * that starts there and ends by {@code limit}.
   */
  void fill(byte[] bytes, int from, int to, int limit, int[] states);
}
