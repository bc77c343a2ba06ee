package io.registor.engine.kernel.vector;

import static io.registor.engine.kernel.vector.VectorKernels.LANES;

/** Joins the masks of vectors of any width into words of 64 marks, without a branch. */
final class Marks {
  private Marks() {}

  /** After 64 places' worth of calls, the word holds just those. */
  static long shiftIn(long word, long laneBits) {
    return LANES == Long.SIZE ? laneBits : word >>> LANES | laneBits << (Long.SIZE - LANES);
  }
}
