package io.registor.engine.kernel;

/**
 * Turns a byte for each place, 0 or 1, into a list. A filter that marks first and lists afterwards
 * has no store whose address waits for a look-up.
 */
final class Marks {
  /** Gathers the lowest bit of each byte in the top byte. */
  private static final long PACKER = 0x0102040810204080L;

  private Marks() {}

  /** Appends to a list of this size, and returns the new one. It reads 64 marks at a time. */
  static int pass(byte[] marks, int count, int first, int step, int[] places, int size) {
    int listed = size;
    for (int from = 0; from < count; from += Long.SIZE) {
      long bits = 0;
      for (int at = 0; at < Long.SIZE; at += Long.BYTES) {
        bits |= ((Words.load(marks, from + at) * PACKER) >>> 56) << at;
      }
      for (; bits != 0; bits &= bits - 1) {
        places[listed++] = first + (from + Long.numberOfTrailingZeros(bits)) * step;
      }
    }
    return listed;
  }
}
