package io.registor.engine.kernel;

/**
 * Lists the places where something may start: every true place, and as few others as it can.
 * Immutable.
 *
 * <p>A filter covers a whole block in one call, with no early exit. Its loop is thus the same for
 * every text, is compiled once, and is not left and entered again for every hit.
 */
public interface Filter {
  /** A block and a filter's scratch words fit the first-level cache together. */
  int MAX_BLOCK_BYTES = 16 * 1024;

  /** A filter may list places this far outside its block, and read a needle and a vector beyond. */
  int MAX_OVERRUN_BYTES = 64;

  /** A place that passes costs a mispredicted branch or two, and its check. */
  int CHECK_NANOS = 20;

  /** Appends the indexes of a block's places, ascending. The length is a multiple of 64. */
  void list(byte[] bytes, int from, int length, Places places);

  /** How many times a filter of {@link KernelSet#buckets} reads a block. */
  default int passCount() {
    return 1;
  }
}
